// The stretch of time that the timeline shows, and the ticks along it.
import { DateTime } from 'luxon';

export interface Span {
  fromMs: number;
  toMs: number;
}

const [SECOND_MS, MINUTE_MS, HOUR_MS, DAY_MS] = [1000, 60_000, 3_600_000, 86_400_000];
const NARROWEST_MS = 10 * SECOND_MS;
const MOST_TICKS = 12;
const STEPS_MS = [
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * SECOND_MS, count * MINUTE_MS]),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR_MS),
].sort((a, b) => a - b);

export const lengthOf = ({ fromMs, toMs }: Span) => toMs - fromMs;
export const fractionOf = (span: Span, timeMs: number) => (timeMs - span.fromMs) / lengthOf(span);

/** As nearly that span as the record allows. */
export function within(record: Span, fromMs: number, lengthMs: number): Span {
  const length = Math.round(Math.max(NARROWEST_MS, Math.min(lengthMs, lengthOf(record))));
  const from = Math.round(Math.max(record.fromMs, Math.min(fromMs, record.toMs - length)));
  return { fromMs: from, toMs: from + length };
}

/** `aboutMs` stays where it is on the screen. */
export function zoomed(record: Span, span: Span, factor: number, aboutMs: number): Span {
  const lengthMs = Math.max(NARROWEST_MS, lengthOf(span) / factor);
  return within(record, aboutMs - fractionOf(span, aboutMs) * lengthMs, lengthMs);
}

/** On round times of the territory's clocks. Where those change within the span, each tick names its zone. */
export function ticksOf(span: Span, zone: string): { timeMs: number; label: string }[] {
  const at = (timeMs: number) => DateTime.fromMillis(timeMs, { zone, locale: 'en-US' });
  const start = at(span.fromMs);
  const stepMs = STEPS_MS.find((step) => step * MOST_TICKS >= lengthOf(span));
  const days = Math.ceil(lengthOf(span) / MOST_TICKS / DAY_MS);
  const tick = (index: number) =>
    stepMs === undefined
      ? start.startOf('day').plus({ days: index * days })
      : at(span.fromMs - ((span.fromMs + start.offset * MINUTE_MS) % stepMs) + index * stepMs);
  const clock = stepMs !== undefined && stepMs < MINUTE_MS ? 'HH:mm:ss' : 'HH:mm';
  const format = start.offset === at(span.toMs).offset ? clock : `${clock} ZZZZ`;
  return Array.from({ length: MOST_TICKS + 2 }, (_, index) => tick(index))
    .map((time) => ({
      timeMs: time.toMillis(),
      label: time.toFormat(time.equals(time.startOf('day')) ? 'EEE MMM d' : format),
    }))
    .filter(({ timeMs }) => timeMs >= span.fromMs && timeMs <= span.toMs);
}
