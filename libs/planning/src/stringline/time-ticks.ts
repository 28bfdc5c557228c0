// Ticks on the territory's own clock. D3's time scale knows only UTC and the zone of the machine.
import { DateTime } from 'luxon';

const MINUTE_MS = 60_000;
const DAY_MIN = 1440;
const STEPS_MIN = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, DAY_MIN];
/** Every time zone is a whole number of these from UTC. */
const OFFSET_GRAIN_MIN = 15;

export interface TimeTick {
  timeMs: number;
  label: string;
}

/** About `most` ticks or fewer. Where the clocks change, each says which time it is in. */
export function timeTicks(fromMs: number, toMs: number, timeZone: string, most: number): TimeTick[] {
  const at = (timeMs: number) => DateTime.fromMillis(timeMs, { zone: timeZone, locale: 'en-US' });
  const leastMin = (toMs - fromMs) / MINUTE_MS / Math.max(1, most);
  const stepMin = STEPS_MIN.find((step) => step >= leastMin) ?? DAY_MIN;
  const strideMs = MINUTE_MS * (stepMin % OFFSET_GRAIN_MIN === 0 ? OFFSET_GRAIN_MIN : 1);
  const moments: DateTime[] = [];
  for (let timeMs = Math.ceil(fromMs / strideMs) * strideMs; timeMs <= toMs; timeMs += strideMs) {
    const moment = at(timeMs);
    if ((moment.hour * 60 + moment.minute) % stepMin === 0) moments.push(moment);
  }
  const clock = at(fromMs).offset === at(toMs).offset ? 'HH:mm' : 'HH:mm ZZZZ';
  return moments
    .filter((_, index) => index % Math.ceil(leastMin / stepMin) === 0)
    .map((moment) => ({
      timeMs: moment.toMillis(),
      label: moment.toFormat(moment.hour + moment.minute === 0 ? 'ccc d LLL' : clock),
    }));
}
