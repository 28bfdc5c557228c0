// A circuit tells only when a train came onto it and when it went on. This draws the likeliest line between.
import type { DescribedTrain } from '@highball/contracts';
import { headOf } from '@highball/dispatch';
import { find, limitsOn, type Territory } from '@highball/territory';
import { figuresOf } from '../running';
import type { ChartPoint } from './chart';
import { milepostsOf } from './ground';

const HOUR_MS = 3_600_000;
/** Braking and starting cost about this, so a train that lost less is not drawn as stopped. */
const LEAST_STAND_MS = 20_000;

/** The head's way over one circuit. */
export interface Passage {
  /** The mileposts of the ends, as the train meets them. */
  near: number;
  far: number;
  /** Where a passenger train stops on it. */
  station?: number;
  /** The signal at the far end. */
  signal?: string;
  msPerMile: number;
}

/** Nothing for a track that the territory no longer has. */
export function passageOf(territory: Territory, train: DescribedTrain): Passage | undefined {
  const [track, { heading, class: trainClass = 'freight' }] = [headOf(train), train];
  if (!find(territory.tracks, track)) return undefined;
  const [low, high] = milepostsOf(territory, [track]);
  if (!heading) return { near: (low + high) / 2, far: (low + high) / 2, msPerMile: 0 };
  const [near, far] = heading === territory.headings.increasing ? [low, high] : [high, low];
  const posted = limitsOn(territory, track, near, far, heading).map(({ mph }) => mph[trainClass]);
  const { maxMph } = figuresOf(territory, { class: trainClass });
  const station = territory.landmarks.find(
    ({ kind, tracks }) => kind === 'station' && tracks.includes(track),
  );
  return {
    ...{ near, far },
    station: trainClass === 'passenger' ? station?.milepost : undefined,
    signal: Object.values(territory.signals).find(
      ({ approach, governs }) => approach === track && governs === heading,
    )?.id,
    msPerMile: HOUR_MS / Math.min(maxMph, posted.length > 0 ? Math.max(...posted) : maxMph),
  };
}

/** When a train at `from` gets to a milepost, if nothing slows it. */
export const arrivalMs = ({ msPerMile }: Passage, from: ChartPoint, milepost: number) =>
  Math.round(from[0] + Math.abs(milepost - from[1]) * msPerMile);

/** The points after `from` of a train that is known to have got to `to`, and lost any time at `stand`. */
export function wayTo(passage: Passage, from: ChartPoint, to: ChartPoint, stand?: number): ChartPoint[] {
  if (stand === undefined) return [to];
  const arrivesMs = arrivalMs(passage, from, stand);
  const leavesMs = Math.round(to[0] - Math.abs(to[1] - stand) * passage.msPerMile);
  if (leavesMs - arrivesMs < LEAST_STAND_MS) return [to];
  return [[arrivesMs, stand], ...(leavesMs < to[0] ? [[leavesMs, stand] as const] : []), to];
}

/** The points after `from` of a train that is still on the circuit, and can have got no further than `limit`. */
export function waySoFar(passage: Passage, from: ChartPoint, timeMs: number, limit: number): ChartPoint[] {
  const arrivesMs = arrivalMs(passage, from, limit);
  if (timeMs <= from[0]) return [];
  if (timeMs < arrivesMs)
    return [[timeMs, from[1] + ((limit - from[1]) * (timeMs - from[0])) / (arrivesMs - from[0])]];
  return [...(arrivesMs > from[0] ? [[arrivesMs, limit] as const] : []), [timeMs, limit]];
}
