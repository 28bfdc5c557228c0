import type { Mileposts } from '@highball/contracts';

export type {
  Chart,
  ChartArea,
  ChartBox,
  ChartConflict,
  ChartPlace,
  ChartPoint,
  ChartRun,
  ChartSiding,
  Mileposts,
  ModeBand,
} from '@highball/contracts';

/** To zoom or pan, lay the same chart out through another view. */
export interface ChartView {
  fromMs: number;
  toMs: number;
  mileposts: Mileposts;
  widthPx: number;
  heightPx: number;
  /** An upright line that marks the present. */
  now?: { timeMs: number; label: string };
}
