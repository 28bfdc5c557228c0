import type { DescribedTrain, EventBody, TrainChange } from '@highball/contracts';
import type { Picture } from '../picture';
import { trackIn } from '../reading';

export const headOf = ({ tracks }: DescribedTrain) => tracks.at(-1) ?? '';

/** The trains during one look, and the events that have changed them. */
export class Board {
  readonly events: EventBody[] = [];
  private readonly byId: Map<string, DescribedTrain>;

  constructor(readonly picture: Picture) {
    this.byId = new Map(Object.entries(picture.trains));
  }

  /** Of two in one block, the one that came first leaves first. Ids that are in doubt come last. */
  get trains(): DescribedTrain[] {
    const doubt = ({ lost, inSpur, irregular }: DescribedTrain) =>
      Number(!!lost || !!inSpur || irregular?.kind === 'unexplained');
    return [...this.byId.values()].sort((a, b) => doubt(a) - doubt(b) || a.since.localeCompare(b.since));
  }

  put(change: TrainChange, train: DescribedTrain): void {
    if (change === 'left' || change === 'removed') this.byId.delete(train.trainId);
    else this.byId.set(train.trainId, train);
    this.events.push({ type: 'train', change, train });
  }

  /** A stale track is neither occupied nor clear. */
  readonly occupied = (track: string) => this.shows(track) === 'occupied';
  readonly clear = (track: string) => this.shows(track) === 'clear';
  readonly stale = (track: string) => this.shows(track) === undefined;

  /** Workers hold it, and their equipment comes and goes as it likes. */
  readonly worked = (track: string) =>
    Object.values(this.picture.directives).some(
      ({ state, terms }) => state === 'in-effect' && 'holder' in terms && terms.tracks.includes(track),
    );

  /** The trains that account for a track's occupancy. */
  on(track: string): DescribedTrain[] {
    return [...this.byId.values()].filter(
      ({ tracks, lost, inSpur }) => !lost && !inSpur && tracks.includes(track),
    );
  }

  private shows(track: string): string | undefined {
    const status = trackIn(this.picture, track);
    return status?.stale === false ? status.state : undefined;
  }
}
