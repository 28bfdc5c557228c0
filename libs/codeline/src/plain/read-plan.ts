// Reads many points in few requests, and learns which spans a device refuses.
import type { ChartedPoint } from '../chart/model';
import { sameWords } from '../map/registers';
import { EXCEPTION, ModbusException, mostInARead, type TableName } from '../modbus/protocol';

export interface Request {
  table: TableName;
  address: number;
  count: number;
}
export type Read = (request: Request) => Promise<number[]>;

/** Of one table, in order of address, and never empty. */
type Span = [ChartedPoint, ...ChartedPoint[]];

interface Reading {
  span: Span;
  words: number[];
}

function requestFor(span: Span): Request {
  const [{ table, address }] = span;
  return { table, address, count: (span.at(-1)?.address ?? address) - address + 1 };
}

/** 02 is a gap, and 03 a device whose limit is below that of Modbus. */
const isRefusal = (fault: unknown): fault is ModbusException =>
  fault instanceof ModbusException &&
  (fault.code === EXCEPTION.illegalAddress || fault.code === EXCEPTION.illegalValue);

export class ReadPlan {
  /** The points that the last good read found otherwise than the one before. */
  changed: ChartedPoint[] = [];
  private spans: Span[] = [];
  private readonly bits = new Map<ChartedPoint, boolean>();
  /** What each span last read as. */
  private readonly words = new WeakMap<Span, number[]>();

  constructor(points: ChartedPoint[]) {
    for (const point of points.toSorted((a, b) => a.table.localeCompare(b.table) || a.address - b.address)) {
      const span = this.spans.at(-1);
      const fits =
        span?.[0].table === point.table && point.address - span[0].address < mostInARead(point.table);
      if (fits) span.push(point);
      else this.spans.push([point]);
    }
  }

  get requests(): Request[] {
    return this.spans.map(requestFor);
  }

  /** Every point's bit as it is on the wire, or a throw: never a part. The next good read alters the same map. */
  async read(read: Read): Promise<ReadonlyMap<ChartedPoint, boolean>> {
    const readings: Reading[] = [];
    for (const span of this.spans) {
      for (let rest: Span | undefined = span; rest;) {
        const reading: Reading = await longestStart(rest, read);
        readings.push(reading);
        const [next, ...others]: ChartedPoint[] = rest.slice(reading.span.length);
        rest = next && [next, ...others];
      }
    }
    // Kept only now, so that a device which refuses everything for a while teaches nothing.
    this.spans = readings.map(({ span }) => span);
    this.changed = [];
    for (const reading of readings) this.take(reading);
    return this.bits;
  }

  private take({ span, words }: Reading): void {
    const before = this.words.get(span);
    if (before && sameWords(before, words)) return;
    this.words.set(span, words);
    for (const point of span) {
      const at = point.address - span[0].address;
      if (before && before[at] === words[at]) continue;
      const on = bitIn(words[at] ?? 0, point);
      if (on !== this.bits.get(point)) this.changed.push(point);
      this.bits.set(point, on);
    }
  }
}

export const bitIn = (word: number, { bit }: ChartedPoint) =>
  (bit === undefined ? word : (word >> bit) & 1) !== 0;

function refusalIn(fault: unknown): ModbusException {
  if (isRefusal(fault)) return fault;
  throw fault;
}

/** Reads as much of a span's start as the device takes at once, found by halving. */
async function longestStart(whole: Span, read: Read): Promise<Reading> {
  const attempt = (span: Span) => read(requestFor(span)).then((words) => ({ span, words }), refusalIn);
  const all = await attempt(whole);
  if (!(all instanceof ModbusException)) return all;
  const [first, ...others] = whole;
  const alone = await attempt([first]);
  if (alone instanceof ModbusException) {
    const { name, table, address, line } = first;
    throw new Error(`${alone.message} for ${name}, at ${table} ${address} (line ${line} of the chart)`);
  }
  let [best, good, bad] = [alone, 0, others.length];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    const reading = await attempt([first, ...others.slice(0, middle)]);
    if (reading instanceof ModbusException) bad = middle;
    else [best, good] = [reading, middle];
  }
  return best;
}
