// Reads one controller's input registers over one connection.
import { annexLength, decodeAnnex } from '../map/annex';
import type { AnswerCodec, Posting } from '../map/answers';
import type { Chart } from '../map/chart';
import { pageLength } from '../map/page';
import { pictureLength } from '../map/picture';
import {
  ANNEXES,
  IDENTITY,
  longAt,
  MAP_VERSION,
  PAGE,
  RING,
  slotAddress,
  STATUS,
  wordAt,
  type Stamp,
} from '../map/registers';
import type { Connection } from '../modbus/connection';
import { MAX_READ_REGISTERS } from '../modbus/protocol';

const SLOTS_A_READ = Math.floor(MAX_READ_REGISTERS / RING.slotLength);
const PICTURE_ATTEMPTS = 10;

/** The controller answers, but its bits would be misread. */
export class Mismatch extends Error {}

export interface Poll {
  stamp: Stamp;
  changes: number;
  /** The number of the latest answer, which is no newer than the picture. */
  answers: number;
  /** How many local records wait. */
  records: number;
  /** Moves when another claim stands. */
  claims: number;
  picture: number[];
  /** Each is the same object for as long as it is unchanged. */
  protections: Annex;
  codes: Annex;
}

interface Annex {
  check: number;
  words: number[];
}

const EMPTY: Annex = { check: 0, words: [] };

/** A table whose head tells its length. */
export async function readWhole(
  connection: Connection,
  address: number,
  lengthOf: (head: readonly number[]) => number,
): Promise<number[]> {
  const words = await connection.readInputs(address, MAX_READ_REGISTERS);
  const length = lengthOf(words);
  while (words.length < length) {
    const count = Math.min(length - words.length, MAX_READ_REGISTERS);
    words.push(...(await connection.readInputs(address + words.length, count)));
  }
  return words;
}

const hex = (fingerprint: number) => fingerprint.toString(16).padStart(8, '0');

export function checkFingerprint(words: number[], fingerprint: number): void {
  const theirs = longAt(words, IDENTITY.fingerprint);
  if (theirs !== fingerprint) {
    throw new Mismatch(
      `The field has territory fingerprint ${hex(theirs)} and the office ${hex(fingerprint)}`,
    );
  }
}

export class Reader {
  private last: Poll | undefined;

  private constructor(
    private readonly connection: Connection,
    private readonly chart: Chart,
    private readonly run: number,
  ) {}

  /** Throws a `Mismatch` unless this is the controller that the chart describes. */
  static async identify(connection: Connection, chart: Chart, fingerprint: number): Promise<Reader> {
    const words = await connection.readInputs(0, IDENTITY.length);
    const version = wordAt(words, IDENTITY.version);
    if (version !== MAP_VERSION) {
      throw new Mismatch(`The field has point map version ${version} and the office ${MAP_VERSION}`);
    }
    checkFingerprint(words, fingerprint);
    if (wordAt(words, IDENTITY.controller) !== chart.number) {
      throw new Mismatch('Another control point answers at its port and unit');
    }
    return new Reader(connection, chart, longAt(words, IDENTITY.run));
  }

  /** The indications of one moment, however many requests they take. */
  async poll(): Promise<Poll> {
    const length = STATUS.length + pictureLength(this.chart);
    for (let attempt = 0; attempt < PICTURE_ATTEMPTS; attempt++) {
      const words = await this.readFrom(0, length);
      const status = this.statusIn(words);
      if (words.length < length) {
        if (status.changes === this.last?.changes) return { ...this.last, ...status };
        while (words.length < length) words.push(...(await this.readFrom(words.length, length)));
        if (this.statusIn(await this.readFrom(0, STATUS.length)).changes !== status.changes) continue;
      }
      const protections = this.known('protections', words) ?? (await this.annex('protections', words));
      const codes = this.known('codes', words) ?? (await this.annex('codes', words));
      if (!protections || !codes) continue;
      // Not a spread, which is many times slower, at every poll.
      const { stamp, changes, answers, records, claims } = status;
      const picture = words.slice(STATUS.length);
      return (this.last = { stamp, changes, answers, records, claims, picture, protections, codes });
    }
    throw new Error('The indications change faster than they can be read');
  }

  /** The answers numbered from just past `after` up to `latest`, as far as the ring still has them. */
  async answers(after: number, latest: number, codec: AnswerCodec): Promise<Posting[]> {
    const postings: Posting[] = [];
    let left = Math.min((latest - after) & 0xffff, RING.slots);
    while (left > 0) {
      const first = (latest - left + 1) & 0xffff;
      const slots = Math.min(left, SLOTS_A_READ, RING.slots - (first % RING.slots));
      const words = await this.connection.readInputs(slotAddress(first), slots * RING.slotLength);
      for (let slot = 0; slot < slots; slot++) {
        const posting = codec.decode(words.slice(slot * RING.slotLength), this.chart.plant.id);
        // One posted since the poll is newer than the picture, and waits for the next.
        if (posting.number === first + slot) postings.push(posting);
      }
      left -= slots;
    }
    return postings;
  }

  /** The registers of the page of local records. Another office's receipt may turn it between two reads. */
  page(): Promise<number[]> {
    return readWhole(this.connection, PAGE.address, pageLength);
  }

  /** The table that the poll names, if it need not be read. */
  private known(name: keyof typeof ANNEXES, polled: number[]): Annex | undefined {
    const check = longAt(polled, STATUS[name]);
    if (check === 0) return EMPTY;
    return check === this.last?.[name].check ? this.last[name] : undefined;
  }

  /** The table as it stood at that poll, or undefined if it has changed since. */
  private async annex(name: keyof typeof ANNEXES, polled: number[]): Promise<Annex | undefined> {
    const check = longAt(polled, STATUS[name]);
    const annex = decodeAnnex(await readWhole(this.connection, ANNEXES[name], annexLength));
    return annex?.check === check ? annex : undefined;
  }

  private readFrom(offset: number, end: number): Promise<number[]> {
    return this.connection.readInputs(STATUS.address + offset, Math.min(end - offset, MAX_READ_REGISTERS));
  }

  private statusIn(words: number[]): Omit<Poll, 'picture' | keyof typeof ANNEXES> {
    // Behind a gateway, a connection can outlive the controller that was identified on it.
    if (longAt(words, STATUS.run) !== this.run) throw new Error('The controller has been started again');
    return {
      stamp: { run: this.run, clockMs: longAt(words, STATUS.clock) },
      changes: wordAt(words, STATUS.changes),
      answers: wordAt(words, STATUS.answers),
      records: wordAt(words, STATUS.records),
      claims: wordAt(words, STATUS.claims),
    };
  }
}
