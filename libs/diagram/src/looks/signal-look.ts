import type { Aspect, SignalStatus } from '@highball/contracts';
import { isStale } from './statuses';

/** Minutes and seconds to go, never less than none. */
export function countdown(endsAt: string, nowMs: number): string {
  const seconds = Math.max(0, Math.ceil((Date.parse(endsAt) - nowMs) / 1000));
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

export function shownAspect(status: SignalStatus): Aspect | 'stale' {
  if (isStale(status)) return 'stale';
  return status.aspect ?? (status.state === 'clear' ? 'clear' : 'stop');
}

/** What is written behind the signal: a running timer, or that its route is held. */
export function signalNote(status: SignalStatus, nowMs: () => number): string | undefined {
  if (isStale(status)) return undefined;
  if (status.releaseEndsAt) return `REL ${countdown(status.releaseEndsAt, nowMs())}`;
  if (status.state === 'time') return status.timeEndsAt ? countdown(status.timeEndsAt, nowMs()) : 'TIME';
  return status.state === 'stop' && status.exit !== undefined && !status.requested ? 'HELD' : undefined;
}
