import type { DescribedTrain, EventBody, TrainChange } from '@highball/contracts';
import type { Picture } from '../picture';
import type { Circuits } from './circuits';

export const headOf = ({ tracks }: DescribedTrain) => tracks.at(-1) ?? '';

const NONE: readonly DescribedTrain[] = [];
const isPresent = ({ lost, inSpur }: DescribedTrain) => !lost && !inSpur;
const doubtOf = (train: DescribedTrain) =>
  Number(!isPresent(train) || train.irregular?.kind === 'unexplained');

interface Entry {
  train: DescribedTrain;
  /** Settles the order of two that are otherwise alike. */
  arrival: number;
}

const inOrder = (a: Entry, b: Entry) =>
  doubtOf(a.train) - doubtOf(b.train) ||
  Number(a.train.since > b.train.since) - Number(a.train.since < b.train.since) ||
  a.arrival - b.arrival;

function sortedPlace(entries: readonly Entry[], entry: Entry): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (inOrder(entries[middle] ?? entry, entry) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The trains as the describer has them, and the events that have changed them in this look. */
export class Board {
  events: EventBody[] = [];
  private readonly byId = new Map<string, Entry>();
  private readonly byTrack = new Map<string, readonly DescribedTrain[]>();
  private readonly entries: Entry[] = [];
  private listed: readonly DescribedTrain[] | undefined;
  private workedTracks = new Set<string>();
  private arrivals = 0;

  /** `onMove` hears of each train as it is taken off the board, and as it is put on. */
  constructor(
    public picture: Picture,
    private readonly circuits: Circuits,
    private readonly onMove: (train: DescribedTrain) => void,
  ) {}

  /** Begins a look. The picture has the last word on where the trains are. */
  observe(picture: Picture): void {
    this.picture = picture;
    this.events = [];
    for (const id of this.byId.keys()) if (!Object.hasOwn(picture.trains, id)) this.lift(id);
    for (const train of Object.values(picture.trains))
      if (this.byId.get(train.trainId)?.train !== train) this.place(train);
    this.workedTracks = new Set(
      Object.values(picture.directives).flatMap(({ state, terms }) =>
        state === 'in-effect' && 'holder' in terms ? terms.tracks : [],
      ),
    );
  }

  /** Of two in one block, the one that came first leaves first. Ids that are in doubt come last. */
  get trains(): readonly DescribedTrain[] {
    return (this.listed ??= this.entries.map(({ train }) => train));
  }

  get size(): number {
    return this.byId.size;
  }

  has(trainId: string): boolean {
    return this.byId.has(trainId);
  }

  /** Those of these ids that are on the board, in its order. */
  among(trainIds: Iterable<string>): DescribedTrain[] {
    const entries = [...trainIds].map((id) => this.byId.get(id)).filter((entry) => entry !== undefined);
    return entries.sort(inOrder).map(({ train }) => train);
  }

  put(change: TrainChange, train: DescribedTrain): void {
    if (change === 'left' || change === 'removed') this.lift(train.trainId);
    else this.place(train);
    this.events.push({ type: 'train', change, train });
  }

  /** A stale track is neither occupied nor clear. */
  readonly occupied = (track: string) => this.circuits.shows(track) === 'occupied';
  readonly clear = (track: string) => this.circuits.shows(track) === 'clear';
  readonly stale = (track: string) => this.circuits.shows(track) === undefined;

  /** Workers hold it, and their equipment comes and goes as it likes. */
  readonly worked = (track: string) => this.workedTracks.has(track);

  /** The trains that account for a track's occupancy. */
  on(track: string): readonly DescribedTrain[] {
    const over = this.byTrack.get(track) ?? NONE;
    return over.every(isPresent) ? over : over.filter(isPresent);
  }

  /** The trains whose head is there, or was when they were last seen. */
  headedOn(track: string): readonly DescribedTrain[] {
    const over = this.byTrack.get(track);
    return over ? this.among(over.flatMap((train) => (headOf(train) === track ? train.trainId : []))) : NONE;
  }

  private place(train: DescribedTrain): void {
    const entry = { train, arrival: this.lift(train.trainId)?.arrival ?? ++this.arrivals };
    this.byId.set(train.trainId, entry);
    this.entries.splice(sortedPlace(this.entries, entry), 0, entry);
    for (const track of new Set(train.tracks))
      this.byTrack.set(track, [...(this.byTrack.get(track) ?? []), train]);
    this.listed = undefined;
    this.onMove(train);
  }

  private lift(trainId: string): Entry | undefined {
    const entry = this.byId.get(trainId);
    if (!entry) return undefined;
    this.byId.delete(trainId);
    this.entries.splice(this.entries.indexOf(entry), 1);
    for (const track of entry.train.tracks) {
      const others = this.byTrack.get(track)?.filter((train) => train !== entry.train) ?? [];
      if (others.length > 0) this.byTrack.set(track, others);
      else this.byTrack.delete(track);
    }
    this.listed = undefined;
    this.onMove(entry.train);
    return entry;
  }
}
