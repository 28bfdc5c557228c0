// Reads many points in few requests, and learns which spans a device refuses.
import type { ChartedPoint } from '../chart/model';
import { EXCEPTION, ModbusException, mostInARead, type TableName } from '../modbus/protocol';

export interface Request {
  table: TableName;
  address: number;
  count: number;
}
export type Read = (request: Request) => Promise<number[]>;

/** Of one table, in order of address, and never empty. */
type Span = [ChartedPoint, ...ChartedPoint[]];

function requestFor(span: Span): Request {
  const [{ table, address }] = span;
  return { table, address, count: (span.at(-1)?.address ?? address) - address + 1 };
}

/** 02 is a gap, and 03 a device whose limit is below that of Modbus. */
const isRefusal = (fault: unknown): fault is ModbusException =>
  fault instanceof ModbusException &&
  (fault.code === EXCEPTION.illegalAddress || fault.code === EXCEPTION.illegalValue);

export class ReadPlan {
  private spans: Span[] = [];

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

  /** Every point's bit as it is on the wire, or a throw: never a part. */
  async read(read: Read): Promise<Map<ChartedPoint, boolean>> {
    const bits = new Map<ChartedPoint, boolean>();
    const attempt = async (span: Span): Promise<ModbusException | undefined> => {
      const request = requestFor(span);
      try {
        const words = await read(request);
        for (const point of span) bits.set(point, bitIn(words[point.address - request.address] ?? 0, point));
        return undefined;
      } catch (fault) {
        if (isRefusal(fault)) return fault;
        throw fault;
      }
    };
    const learned: Span[] = [];
    for (const span of this.spans) {
      for (let [first, ...rest]: (ChartedPoint | undefined)[] = span; first; [first, ...rest] = rest) {
        const others = rest.filter((point) => point !== undefined);
        const taken = await longestStart(first, others, attempt);
        learned.push([first, ...others.slice(0, taken)]);
        rest = others.slice(taken);
      }
    }
    // Kept only now, so that a device which refuses everything for a while teaches nothing.
    this.spans = learned;
    return bits;
  }
}

export const bitIn = (word: number, { bit }: ChartedPoint) =>
  (bit === undefined ? word : (word >> bit) & 1) !== 0;

/** How many of the others can be read together with the first, found by halving. */
async function longestStart(
  first: ChartedPoint,
  others: ChartedPoint[],
  attempt: (span: Span) => Promise<ModbusException | undefined>,
): Promise<number> {
  if (!(await attempt([first, ...others]))) return others.length;
  const refusal = await attempt([first]);
  if (refusal) {
    const { name, table, address, line } = first;
    throw new Error(`${refusal.message} for ${name}, at ${table} ${address} (line ${line} of the chart)`);
  }
  let [good, bad] = [0, others.length];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (await attempt([first, ...others.slice(0, middle)])) bad = middle;
    else good = middle;
  }
  return good;
}
