// The rule by which a soak is flat.

export interface Reading {
  rssMb: number;
  heapMb: number;
  sockets: number;
  descriptors: number;
}

/** How much each may grow from the second quarter of the run to the last. The first is for warming up. */
const ALLOWED: Record<keyof Reading, (from: number) => number> = {
  rssMb: (from) => from * 0.1,
  heapMb: (from) => from * 0.1,
  sockets: () => 2,
  descriptors: () => 2,
};

/** The heap is at its lowest just after a collection, when it holds only what is kept. Of the rest, the median. */
export function level(readings: Reading[]): Reading {
  const at = (key: keyof Reading, fraction: number) => {
    const values = readings.map((reading) => reading[key]).sort((a, b) => a - b);
    return Math.round(values[Math.floor(values.length * fraction)] ?? NaN);
  };
  return {
    rssMb: at('rssMb', 0.5),
    heapMb: at('heapMb', 0),
    sockets: at('sockets', 0.5),
    descriptors: at('descriptors', 0.5),
  };
}

export function judge(readings: Reading[]) {
  const quarter = Math.floor(readings.length / 4);
  const [from, to] = [level(readings.slice(quarter, quarter * 2)), level(readings.slice(quarter * 3))];
  const keys = Object.keys(ALLOWED) as (keyof Reading)[];
  // Written so that a figure which could not be read fails.
  const grown = keys.filter((key) => !(to[key] - from[key] <= ALLOWED[key](from[key])));
  return { from, to, faults: grown.map((key) => `${key} went from ${from[key]} to ${to[key]}`) };
}
