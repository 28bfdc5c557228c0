import type { PaperHead } from '@highball/contracts';
import { onClock } from './wording';

const STEPS_MINUTES = [1, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 5760];
const MOST_TICKS = 13;

/** Where a stretch of time lies across a paper's span, in percent. */
export function placeOf({ from, to }: { from: string; to: string }, head: PaperHead) {
  const startMs = Date.parse(head.from);
  const percent = (time: string) =>
    (100 * (Date.parse(time) - startMs)) / (Date.parse(head.to) - startMs || 1);
  return { left: percent(from), width: percent(to) - percent(from) };
}

/** Round times of the local clock. */
export function ticksOf(head: PaperHead): { left: number; label: string }[] {
  const [start, end] = [onClock(head.from, head), onClock(head.to, head)];
  const minutes = end.diff(start).as('minutes');
  const step = STEPS_MINUTES.find((each) => minutes / each <= MOST_TICKS) ?? minutes;
  const ticks = [];
  for (let sum = 0; ; sum += step) {
    const [days, hour, minute] = [Math.floor(sum / 1440), Math.floor((sum % 1440) / 60), sum % 60];
    const tick = start.startOf('day').plus({ days }).set({ hour, minute });
    if (tick > end) return ticks;
    const time = tick.toISO() ?? '';
    const label = tick.toFormat(hour + minute === 0 ? 'LLL d' : 'HH:mm');
    if (tick >= start) ticks.push({ left: placeOf({ from: time, to: time }, head).left, label });
  }
}
