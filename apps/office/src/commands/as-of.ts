import { randomBytes } from 'node:crypto';

/** A request or a control that has been held up for longer than this is no longer what the dispatcher wants. */
export const MAX_WAIT_MS = 5000;

/** The monotonic clock starts again with each process, so a stamp names its own. */
const PROCESS = randomBytes(6).toString('hex');

export const asOfNow = () => `${PROCESS}.${Math.floor(performance.now())}`;

/** A stamp that this process did not give counts as expired. */
export function hasExpired(asOf: string): boolean {
  const [process, stampMs] = asOf.split('.');
  const ageMs = performance.now() - Number(stampMs);
  return !(process === PROCESS && ageMs >= 0 && ageMs <= MAX_WAIT_MS);
}
