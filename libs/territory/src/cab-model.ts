// Speed limits and cab signals, as part of a checked territory. Vital logic borrows no code, so what it needs of
// the track is worked out here in advance.
import type { Heading, TrainClass } from '@highball/contracts';

export type ByClass<T = number> = Record<TrainClass, T>;

/** A permanent limit on part of one track. `fromMilepost` is the lower. */
export interface SpeedLimit {
  name?: string;
  track: string;
  fromMilepost: number;
  toMilepost: number;
  /** Without one, it binds both ways. */
  heading?: Heading;
  curve?: boolean;
  /** A class that it does not slow has its own top speed here. */
  mph: ByClass;
}

/** Across all tracks. It rises with the mileposts where `percent` is positive. */
export interface Grade {
  fromMilepost: number;
  toMilepost: number;
  percent: number;
}

export type OnBoardMode =
  'normal' | 'eob-proceed' | 'restricted' | 'no-code-proceed' | 'yard' | 'freight-non-cab';

/** What one class makes of a row. A target of 0 tells it to stop at the end of the block. */
export interface Reading {
  limitMph: number | 'end-of-block';
  targetMph?: number;
  overspeedMph: number;
}

export interface ChartRow extends ByClass<Reading> {
  /** The code rate, or `none`, or `invalid` for any rate that the chart lacks. */
  code: string;
  mode: OnBoardMode;
  aspect: string;
  /** The code puts a unit into this mode. It marks the way out of the territory, and no block is fed it. */
  enters?: OnBoardMode;
  /** It is fed only to track that has ACSES. */
  acsesOnly?: boolean;
}

export interface CabSignals {
  system: 'e-atc' | 'nine-aspect';
  /** From a downgrade until the brakes act, at the latest. */
  reactionS: number;
  /** Braking distances are multiplied by this. */
  safetyFactor: number;
  /** The most by which an overspeed point lies above its limit. */
  overspeedMarginMph: number;
  chart: ChartRow[];
  /** By `Feed.id`. */
  feeds: Record<string, Feed>;
}

/** Plain track up to a signal or an edge, on one heading. One control point feeds all of it. */
export interface Feed {
  /** Its first track and its heading. */
  id: string;
  controlPoint: string;
  heading: Heading;
  /** In the order that a train meets them. */
  blocks: CabBlock[];
  /** The signal at its far end, unless that is an edge. */
  signal?: string;
}

/** One track circuit, as a train on one heading runs through it. */
export interface CabBlock {
  track: string;
  lengthFt: number;
  entryMilepost: number;
  exitMilepost: number;
  /** The service brake on its worst grade, less the safety factor. */
  brakeMphPerS: ByClass;
  /** The permanent limits that its code must enforce, each with how far into the block it starts. */
  limits: { ft: number; mph: ByClass }[];
  /** A time code change point, and the track from which a train comes up to it. */
  change?: { delayS: number; behind: string };
}

export interface Acses {
  /** The tracks that have transponders. */
  tracks: string[];
  /** Which end of the corridor this is: it sets the speed of a train whose ACSES is out. */
  end: 'north' | 'south';
}
