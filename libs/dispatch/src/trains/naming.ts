import type { Announced, DescribedTrain, TrainClass, Trip } from '@highball/contracts';
import { get, reservedIn, type Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { modeAt, trackIn } from '../reading';
import { boundTo } from '../timetable/roster';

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
  private number = 0;

  /** `serial` is the journal's length: each id given since it began took an event, so none is given twice. */
  constructor(private serial: number) {}

  newId(): string {
    return `T${++this.serial}`;
  }

  /** What a train takes from its trip. It keeps its own name while another train has the trip's. */
  timetabled(trip: Trip, trains: readonly DescribedTrain[]): Partial<DescribedTrain> {
    return { ...boundTo(trip), ...(!trains.some(({ name }) => name === trip.name) && { name: trip.name }) };
  }

  /** The announced train on this track, unless another has its name. */
  announcedOn(track: string, trains: readonly DescribedTrain[]): Announced | undefined {
    return this.announced.find(
      (entry) => entry.track === track && !trains.some(({ name }) => name === entry.train),
    );
  }

  automatic(trainClass: TrainClass | undefined, trains: readonly DescribedTrain[]): string {
    for (;;) {
      this.number = (this.number % NUMBERS) + 1;
      const name = `${LETTERS[trainClass ?? 'unknown']}${String(this.number).padStart(3, '0')}`;
      if (!trains.some((train) => train.name === name)) return name;
    }
  }
}
