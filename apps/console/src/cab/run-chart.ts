// A train's speed against what is enforced, by distance: its run to the left of its head, the curve to the right.
import type { CabReport } from '@highball/contracts';

const FEET_PER_MILE = 5280;
const MAX_SAMPLES = 600;
/** The plot within the chart's viewBox. */
export const PLOT = { left: 30, right: 392, top: 16, bottom: 146 };

export type Sample = Pick<CabReport, 'milepost' | 'heading' | 'speedMph' | 'enforcedMph' | 'overspeedMph'>;

/** The run so far. It starts afresh when the train turns, since the chart is drawn the way that it heads. */
export function withSample(run: readonly Sample[], report: CabReport): Sample[] {
  const { milepost, heading, speedMph, enforcedMph, overspeedMph } = report;
  const last = run.at(-1);
  const kept = last?.heading === heading ? run : [];
  const standing = kept.at(-2)?.milepost === milepost && last?.milepost === milepost;
  const sample = { milepost, heading, speedMph, enforcedMph, overspeedMph };
  return [...(standing ? kept.slice(0, -1) : kept), sample].slice(-MAX_SAMPLES);
}

const multiples = (step: number, from: number, to: number) => {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, nth) => (first + nth) * step);
};

/** `sign` is 1 for a train that runs with the mileposts. The scales follow the line's speed, and so keep still. */
export function chartOf(report: CabReport, run: readonly Sample[], sign: 1 | -1, lineMph: number) {
  const fast = lineMph > 80;
  const [behindMi, aheadMi, stepMi, stepMph] = fast ? [2, 3, 1, 50] : [1, 1.5, 0.5, 20];
  const topMph = Math.max(lineMph, report.speedMph) * 1.12;
  const x = (miles: number) =>
    PLOT.left + ((miles + behindMi) / (behindMi + aheadMi)) * (PLOT.right - PLOT.left);
  const y = (mph: number) => PLOT.bottom - (Math.min(mph, topMph) / topMph) * (PLOT.bottom - PLOT.top);
  const from = ({ milepost }: { milepost: number }) => (milepost - report.milepost) * sign;
  const line = (points: number[][]) =>
    points.map(([miles = 0, mph = 0]) => `${x(miles).toFixed(1)},${y(mph).toFixed(1)}`).join(' ');

  const behind = run.filter((sample) => from(sample) <= 0);
  const past = (key: 'speedMph' | 'enforcedMph' | 'overspeedMph') =>
    [...behind, report].map((sample) => [from(sample), sample[key]]);
  const ahead = (aboveMph: number) => report.curve.map(({ ft, mph }) => [ft / FEET_PER_MILE, mph + aboveMph]);
  const first = behind[0] ?? report;
  const earlier = report.records.filter((record) => from(record) < from(first));
  const ends = [report.milepost - sign * behindMi, report.milepost + sign * aheadMi];
  return {
    // Before the display was opened, only the recorder's entries tell of the run.
    recorded: line([...earlier, first].map((each) => [from(each), each.speedMph])),
    speed: line(past('speedMph')),
    enforced: line([...past('enforcedMph'), ...ahead(0)]),
    overspeed: line([...past('overspeedMph'), ...ahead(report.overspeedMph - report.enforcedMph)]),
    head: { x: x(0), y: y(report.speedMph) },
    penalties: report.records
      .filter((record) => record.kind === 'penalty' && from(record) <= 0 && from(record) >= -behindMi)
      .map((record) => `translate(${x(from(record))} ${y(record.speedMph)})`),
    speeds: multiples(stepMph, 0, topMph).map((mph) => ({ mph, y: y(mph) })),
    posts: multiples(stepMi, Math.min(...ends), Math.max(...ends)).map((milepost) => ({
      label: milepost.toFixed(fast ? 0 : 1),
      x: x(from({ milepost })),
    })),
  };
}

export function sayChart({ speedMph, enforcedMph, curve }: CabReport): string {
  const now = `${speedMph.toFixed(0)} mph against an enforced ${enforcedMph.toFixed(0)}`;
  const [lowest] = curve.toSorted((a, b) => a.mph - b.mph || a.ft - b.ft);
  return lowest && lowest.mph < enforcedMph
    ? `${now}, falling to ${lowest.mph.toFixed(0)} in ${lowest.ft.toFixed(0)} ft`
    : `${now}, with nothing lower ahead`;
}
