// A page of local records as input registers: its check, its length, then a JSON array in UTF-8.
import { LocalRecord } from '@highball/contracts';
import { createHash } from 'node:crypto';
import { longAt, PAGE, splitLong, wordAt } from './registers';

export interface Page {
  /** Shows that the parts of a read belong together, and serves as the receipt. Never 0. */
  check: number;
  records: LocalRecord[];
}

const checkOf = (text: Buffer): number => createHash('sha256').update(text).digest().readUInt32BE() || 1;

/** As many of the oldest as fit. One record, with the longest reason allowed, is under half a page. */
export function encodePage(waiting: readonly LocalRecord[]): Page & { words: number[] } {
  const records: LocalRecord[] = [];
  let bytes = '[]'.length;
  for (const record of waiting) {
    bytes += Buffer.byteLength(`${JSON.stringify(record)},`);
    if (bytes > PAGE.maxBytes) break;
    records.push(record);
  }
  const text = Buffer.from(JSON.stringify(records));
  const check = checkOf(text);
  const words = [...splitLong(check), text.length];
  for (let at = 0; at < text.length; at += 2) words.push(((text[at] ?? 0) << 8) | (text[at + 1] ?? 0));
  return { check, records, words };
}

/** In registers, going by the head of a page. */
export const pageLength = (head: readonly number[]): number =>
  PAGE.text + Math.ceil(Math.min(wordAt(head, PAGE.bytes), PAGE.maxBytes) / 2);

/** Undefined unless the text agrees with its check. Throws if it does, and is no list of records. */
export function decodePage(words: readonly number[]): Page | undefined {
  const bytes = words.slice(PAGE.text).flatMap((word) => [word >> 8, word & 0xff]);
  const text = Buffer.from(bytes.slice(0, wordAt(words, PAGE.bytes)));
  const check = longAt(words, PAGE.check);
  if (check !== checkOf(text)) return undefined;
  return { check, records: LocalRecord.array().parse(JSON.parse(text.toString())) };
}
