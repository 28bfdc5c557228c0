import type { EventBody, JournalEvent } from '@highball/contracts';
import { chainHash, FIRST_HASH, sha256 } from './chain';
import type { Batch } from './journal';

/** The last event, as far as the next one depends on it. */
export interface Tail {
  seq: number;
  time_ms: number;
  hash: string;
}

export interface Sealed {
  event: JournalEvent;
  json: string;
  hash: string;
}

export const BEFORE_FIRST: Tail = { seq: 0, time_ms: -Infinity, hash: FIRST_HASH };

export const iso = (timeMs: number) => new Date(timeMs).toISOString();

type KeptTerritory = (fingerprint: string) => string | undefined;

/** Numbers, times and chains the events that are to follow `tail`. */
export function seal(tail: Tail, batches: readonly Batch[], kept: KeptTerritory): Sealed[] {
  let { seq, time_ms: timeMs, hash } = tail;
  const sealed: Sealed[] = [];
  for (const { bodies, clockMs, gapSinceMs } of batches) {
    if (bodies.length === 0) continue;
    const readMs = Math.floor(clockMs);
    timeMs = Math.max(readMs, timeMs);
    const times = { time: iso(timeMs), ...(readMs < timeMs && { clockTime: iso(readMs) }) };
    for (const [index, body] of bodies.entries()) {
      const gap = index === 0 && gapSinceMs !== undefined && { gapSince: iso(Math.min(gapSinceMs, timeMs)) };
      const event = { seq: ++seq, ...times, ...gap, ...withTerritorySealed(body, kept) };
      const json = JSON.stringify(event);
      hash = chainHash(hash, json);
      sealed.push({ event, json, hash });
    }
  }
  return sealed;
}

/** A fingerprint is only a CRC, which anyone can match. */
function withTerritorySealed(body: EventBody, kept: KeptTerritory): EventBody {
  if (body.type !== 'office-started') return body;
  const json = kept(body.fingerprint);
  return json === undefined ? body : { ...body, territorySha256: sha256(json) };
}
