import type { Announced, Departure, DescribedTrain, TrainClass } from '@highball/contracts';
import { get, reservedIn, type Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { modeAt, trackIn } from '../reading';

/** A timetabled train is at its platform no sooner than this before it is due out. */
const EARLY_MS = 180_000;
/** A train may have left its platform, and so the list, before a poll has shown it there. */
const LINGER_MS = 60_000;
const LETTERS = { passenger: 'P', freight: 'F', unknown: 'U' };
const NUMBERS = 999;

/** What the field, the track or the mode says that a train here must be. */
export function classOn(territory: Territory, picture: Picture, track: string): TrainClass | undefined {
  const plan = get(territory.tracks, track);
  const mode = modeAt(territory, picture, plan.controlPoint);
  const outside = plan.zone === undefined;
  const known = (outside ? undefined : trackIn(picture, track)?.stored) ?? reservedIn(plan, mode?.id);
  if (known !== undefined || !mode) return known;
  if (mode.traffic !== 'shared') return mode.traffic;
  const entering = mode.moves.filter(({ entrance }) =>
    get(territory.signals, entrance).approaches.includes(track),
  );
  const [only, other] = new Set(entering.map((move) => move.class));
  return outside && other === undefined ? only : undefined;
}

/** Gives new trains their ids and names. */
export class Naming {
  announced: readonly Announced[] = [];
  private readonly departures = new Map<string, Departure & { listedMs: number; used: boolean }>();
  private number = 0;

  /** `serial` is the journal's length: each id given since it began took an event, so none is given twice. */
  constructor(private serial: number) {}

  newId(): string {
    return `T${++this.serial}`;
  }

  readTimetable(departures: readonly Departure[], nowMs: number): void {
    for (const departure of departures) {
      const used = this.departures.get(departure.train)?.used ?? false;
      this.departures.set(departure.train, { ...departure, listedMs: nowMs, used });
    }
    for (const [name, { listedMs }] of this.departures)
      if (nowMs - listedMs > LINGER_MS) this.departures.delete(name);
  }

  /** The timetable's train for this track, each given once. A train that is known to be `only` takes no other's trip. */
  timetabled(
    track: string,
    nowMs: number,
    trains: DescribedTrain[],
    only?: string,
  ): { name: string; dueAt: string } | undefined {
    const due = [...this.departures.values()].find(
      (entry) =>
        entry.track === track &&
        (only ?? entry.train) === entry.train &&
        !entry.used &&
        Date.parse(entry.time) - nowMs <= EARLY_MS &&
        !trains.some(({ name }) => name === entry.train),
    );
    if (!due) return undefined;
    due.used = true;
    return { name: due.train, dueAt: due.time };
  }

  /** The announced train on this track, unless another has its name. */
  announcedOn(track: string, trains: DescribedTrain[]): Announced | undefined {
    return this.announced.find(
      (entry) => entry.track === track && !trains.some(({ name }) => name === entry.train),
    );
  }

  automatic(trainClass: TrainClass | undefined, trains: DescribedTrain[]): string {
    for (;;) {
      this.number = (this.number % NUMBERS) + 1;
      const name = `${LETTERS[trainClass ?? 'unknown']}${String(this.number).padStart(3, '0')}`;
      if (!trains.some((train) => train.name === name)) return name;
    }
  }
}
