// What a stringline shows, in time and mileposts. It knows nothing of the window through which it is seen.
import type { TrainClass } from '@highball/contracts';
import type { Mode } from '@highball/territory';

export type ChartPoint = readonly [timeMs: number, milepost: number];
export type Mileposts = readonly [low: number, high: number];

export interface ChartPlace {
  name: string;
  milepost: number;
  kind: 'station' | 'control-point';
}

export interface ChartSiding {
  name: string;
  mileposts: Mileposts;
}

export interface ChartRun {
  /** The same for the planned, actual and predicted lines of one trip, which is named once. */
  trip: string;
  train: string;
  class: TrainClass;
  kind: 'planned' | 'actual' | 'predicted';
  /** In the order of time. */
  points: readonly ChartPoint[];
  /** Shown on hover. */
  title: string;
}

export interface ChartArea {
  fromMs: number;
  toMs: number;
  mileposts: Mileposts;
  label: string;
  title: string;
}

export interface ModeBand extends ChartArea {
  zone: string;
  mode: string;
  traffic: Mode['traffic'];
}

export interface ChartBox extends ChartArea {
  kind: 'block' | 'directive';
}

export interface Chart {
  timeZone: string;
  places: ChartPlace[];
  sidings: ChartSiding[];
  runs: ChartRun[];
  bands: ModeBand[];
  boxes: ChartBox[];
}

/** To zoom or pan, lay the same chart out through another view. */
export interface ChartView {
  fromMs: number;
  toMs: number;
  mileposts: Mileposts;
  widthPx: number;
  heightPx: number;
}
