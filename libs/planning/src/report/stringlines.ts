// A stringline for each day of a simulation. A busy day is cut into strips, so that its lines stay apart.
import { html, type Markup } from '@highball/markup';
import type { Territory } from '@highball/territory';
import { DateTime } from 'luxon';
import type { SimulationResult, TripResult } from '../simulate/result';
import {
  groundOf,
  layStringline,
  milepostsOf,
  stringlineLegend,
  stringlineSvg,
  type Chart,
  type ChartRun,
  type ChartView,
} from '../stringline';
import { modeBands } from './modes';
import { sum, type Report } from './report';
import { clockOf, counted, sayDate, sayLength, type Clock } from './words';

const WIDTH_PX = 1216;
const TRIPS_PER_STRIP = 24;
const HALF_HOUR_MS = 1_800_000;

type Span = Pick<ChartView, 'fromMs' | 'toMs'>;

function runsOf(trip: TripResult, clock: Clock): ChartRun[] {
  const who = `${trip.train}, ${trip.heading}ward ${trip.class}`;
  const stoodS = sum(trip.delays.map(({ seconds }) => seconds));
  const end = trip.lateSeconds < 1 ? 'on time' : `${sayLength(trip.lateSeconds)} late`;
  const facts = [
    trip.departedS !== undefined && `left ${clock.time(trip.departedS)}`,
    trip.completed && trip.arrivedS !== undefined
      ? `arrived ${clock.time(trip.arrivedS)}, ${end}`
      : 'did not finish',
    stoodS > 0 && `held ${sayLength(stoodS)}`,
    trip.sidings.length > 0 && `by ${trip.sidings.map(({ name }) => name).join(', ')}`,
  ];
  const titles = {
    planned: `${who}: planned ${clock.time(trip.dueOutS)} to ${clock.time(trip.dueInS)}`,
    actual: `${who}: ${facts.filter(Boolean).join('; ')}`,
  };
  return (['planned', 'actual'] as const).map((kind) => ({
    ...{ trip: trip.id, train: trip.train, class: trip.class, kind, title: titles[kind] },
    points: trip[kind].map(([seconds, milepost]) => [clock.ms(seconds), milepost] as const),
  }));
}

/** Equal strips of a day. Several share only the hours in which trains run; a single one shows it all. */
function stripsOf(runs: ChartRun[], day: Span, count: number): Span[] {
  const times = runs.flatMap(({ points }) => {
    const [firstMs, lastMs] = [points[0]?.[0] ?? NaN, points.at(-1)?.[0] ?? NaN];
    return firstMs < day.toMs && lastMs > day.fromMs ? [firstMs, lastMs] : [];
  });
  if (count === 1 || times.length === 0) return [day];
  const [firstMs, lastMs] = [
    Math.max(day.fromMs, Math.min(...times)),
    Math.min(day.toMs, Math.max(...times)),
  ];
  const startMs = firstMs - ((firstMs - day.fromMs) % HALF_HOUR_MS);
  const lengthMs = Math.ceil((lastMs - startMs) / count / (HALF_HOUR_MS / 2)) * (HALF_HOUR_MS / 2);
  return Array.from({ length: count }, (_, index) => ({
    fromMs: startMs + index * lengthMs,
    toMs: startMs + (index + 1) * lengthMs,
  }));
}

/** Gives the drawing of any of the report's dates. */
export function stringlines(
  territory: Territory,
  result: SimulationResult,
  report: Report,
): (date: string) => Markup {
  const clock = clockOf(result);
  const chart: Chart = {
    ...groundOf(
      territory,
      report.sidingUse.map(({ track }) => track),
    ),
    runs: result.trips.flatMap((trip) => runsOf(trip, clock)),
    bands: modeBands(territory, result, clock),
    boxes: [],
  };
  const mileposts = milepostsOf(territory);
  const heightPx = Math.min(680, Math.max(330, 60 + 24 * chart.places.length));
  const lastMs = chart.runs.reduce((last, { points }) => Math.max(last, points.at(-1)?.[0] ?? 0), 0);

  return (date) => {
    const midnight = DateTime.fromISO(date, { zone: result.timeZone });
    const nextMs = midnight.plus({ days: 1 }).startOf('day').toMillis();
    // The last day runs on until its trains are in.
    const endMs = date === report.dates.at(-1) ? Math.max(nextMs, lastMs) : nextMs;
    const count = result.trips.filter((trip) => trip.date === date).length;
    const strips = Math.max(1, Math.ceil(count / TRIPS_PER_STRIP));
    const layouts = stripsOf(chart.runs, { fromMs: midnight.toMillis(), toMs: endMs }, strips)
      .map((span) => layStringline(chart, { ...span, mileposts, widthPx: WIDTH_PX, heightPx }))
      .filter(({ lines }) => lines.length > 0);
    const day = sayDate(date, 'cccc d LLLL yyyy');
    return html`<h3>${day}: ${counted(count, 'trip')}</h3>
      ${layouts.length > 0 && html`<div class="legend">${stringlineLegend(layouts, WIDTH_PX)}</div>`}
      ${layouts.map((layout, index) => stringlineSvg(layout, `Stringline of ${day}, part ${index + 1} of ${layouts.length}`))}`;
  };
}
