// The code of one block, and how fast a train may enter it. The rails cannot tell a commuter car from a
// locomotive, so a code must be safe for both.
import type { TrainClass } from '@highball/contracts';
import type { ByClass, CabBlock, CabSignals, ChartRow, Reading, Territory } from '@highball/territory';

const CLASSES: TrainClass[] = ['passenger', 'freight'];

export const each = (mphOf: (trainClass: TrainClass) => number): ByClass => ({
  passenger: mphOf('passenger'),
  freight: mphOf('freight'),
});

export const STOP = each(() => 0);

interface Coding {
  /** Absent where no row of the chart is safe. */
  code?: string;
  /** The higher code that a time code change point may hold first. */
  held?: string;
  entryMph: ByClass;
}

const stops = ({ limitMph, targetMph }: Reading) => limitMph === 'end-of-block' || targetMph === 0;
const limitOf = ({ limitMph }: Reading) => (limitMph === 'end-of-block' ? 0 : limitMph);
const stopsIn = (row: ChartRow) => CLASSES.filter((trainClass) => stops(row[trainClass])).length;

/** A row that stops a class is the last resort. After that, the faster for passengers, and then for freight. */
const byMerit = (one: ChartRow, other: ChartRow) =>
  stopsIn(one) - stopsIn(other) ||
  limitOf(other.passenger) - limitOf(one.passenger) ||
  limitOf(other.freight) - limitOf(one.freight);

export class BlockCoder {
  /** What may be fed to a block, best first. */
  private readonly rows: ChartRow[];

  constructor(
    private readonly territory: Territory,
    private readonly cab: CabSignals,
  ) {
    this.rows = cab.chart
      .filter(
        ({ code, mode, enters }) => mode === 'normal' && !enters && code !== 'none' && code !== 'invalid',
      )
      .sort(byMerit);
  }

  /** `limits` are the block's own and its temporary ones. `exitMph` is how fast a train may leave it. */
  code(block: CabBlock, limits: CabBlock['limits'], exitMph: ByClass): Coding {
    const withinMph = each((trainClass) => Math.min(...limits.map(({ mph }) => mph[trainClass])));
    const row = this.best(block, withinMph, exitMph);
    if (!row) return { entryMph: STOP };

    const entryAfter = (delayS: number) =>
      each((trainClass) => {
        const reading = row[trainClass];
        const from = (ft: number, mph: number) => this.entryMph(block, trainClass, ft, mph, delayS);
        return Math.min(
          this.territory.trains[trainClass].maxMph,
          from(block.lengthFt, stops(reading) ? 0 : exitMph[trainClass]),
          // "Stop at end of block" names no speed, so the code before it must have enforced the block's limits.
          ...limits.map(({ ft, mph }) =>
            from(reading.limitMph === 'end-of-block' ? 0 : ft, this.enforcedMph(trainClass, mph[trainClass])),
          ),
        );
      });
    const plain = { code: row.code, entryMph: entryAfter(0) };
    const higher = block.change && this.best(block, plain.entryMph, plain.entryMph);
    if (!block.change || !higher || stopsIn(higher) > 0 || byMerit(higher, row) >= 0) return plain;

    // The timer starts only when the circuit shows the train, which may be late.
    const safeMph = entryAfter(block.change.delayS + this.territory.timing.shuntLossS);
    const heldMph = each((trainClass) => this.runsAt(higher, trainClass));
    const isSafe = CLASSES.every((trainClass) => heldMph[trainClass] <= safeMph[trainClass]);
    return isSafe ? { code: row.code, held: higher.code, entryMph: heldMph } : plain;
  }

  /** Whether a code lets some class run on to the end of the block at more than this speed. */
  hides(code: string | undefined, mph: number): boolean {
    const row = this.rows.find((candidate) => candidate.code === code);
    return CLASSES.some(
      (trainClass) =>
        row?.[trainClass].limitMph === 'end-of-block' && mph < this.territory.trains[trainClass].maxMph,
    );
  }

  /** For a train that is called on. A chart that has no such row restricts a train by no code. */
  get restricted(): string | undefined {
    return this.rows.find((row) => CLASSES.every((trainClass) => row[trainClass].limitMph === 'end-of-block'))
      ?.code;
  }

  private best({ track }: CabBlock, withinMph: ByClass, exitMph: ByClass): ChartRow | undefined {
    const suits = (row: ChartRow, trainClass: TrainClass) =>
      this.runsAt(row, trainClass) <=
      Math.min(withinMph[trainClass], stops(row[trainClass]) ? Infinity : exitMph[trainClass]);
    return this.rows.find(
      (row) =>
        CLASSES.every((trainClass) => suits(row, trainClass)) &&
        (!row.acsesOnly || this.territory.acses?.tracks.includes(track)),
    );
  }

  private runsAt(row: ChartRow, trainClass: TrainClass): number {
    return Math.min(limitOf(row[trainClass]), this.territory.trains[trainClass].maxMph);
  }

  /** A limit is enforced at the next lower code, and one below them all by a stop. */
  private enforcedMph(trainClass: TrainClass, mph: number): number {
    const speeds = this.rows.map((row) => this.runsAt(row, trainClass));
    return Math.max(0, ...speeds.filter((speed) => speed <= mph));
  }

  /**
   * The highest limit from which a train is down to `toMph` within `ft`, though it runs at its overspeed point
   * until the penalty brake acts.
   */
  private entryMph(
    block: CabBlock,
    trainClass: TrainClass,
    ft: number,
    toMph: number,
    delayS: number,
  ): number {
    const brake = block.brakeMphPerS[trainClass];
    const lost = brake * (this.cab.reactionS + delayS);
    const mphSeconds = (ft * 3600) / 5280;
    const fromMph = Math.sqrt(lost ** 2 + toMph ** 2 + 2 * brake * mphSeconds) - lost;
    return Math.max(toMph, Math.floor(fromMph - this.cab.overspeedMarginMph));
  }
}
