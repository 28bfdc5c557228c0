// An exported event is its stored text with `hash` added as the last field. Taking that off again gives
// back the very bytes that were hashed.
import type { SealedEvent } from '@highball/journal';

export const eventLine = ({ json, hash }: SealedEvent) => `${json.slice(0, -1)},"hash":"${hash}"}\n`;

const TAIL = /^,"hash":"([0-9a-f]{64})"\}$/;
const TAIL_LENGTH = ',"hash":""}'.length + 64;

export function splitEventLine(line: string): SealedEvent | undefined {
  const seq = /^\{"seq":(\d{1,15}),/.exec(line)?.[1];
  const hash = TAIL.exec(line.slice(-TAIL_LENGTH))?.[1];
  if (seq === undefined || hash === undefined) return undefined;
  return { seq: Number(seq), json: `${line.slice(0, -TAIL_LENGTH)}}`, hash };
}
