// Matches what the consoles are told with what the field did.
import { Histogram, type Latency } from './histogram';
import type { Schedule } from './schedule';

/** The changes start at `startMs`. Those that are measured lie between two offsets from it. */
export interface Period {
  startMs: number;
  fromMs: number;
  toMs: number;
}

export class Stopwatch {
  private readonly histogram = new Histogram();
  private readonly places: Map<string, number>;
  /** For each console and circuit, the next change that is due. */
  private readonly due: Float64Array[];
  private readonly first: number;
  private readonly end: number;

  constructor(
    private readonly schedule: Schedule,
    private readonly period: Period,
    consoles: number,
  ) {
    this.places = new Map(schedule.circuits.map(({ id }, place) => [id, place]));
    this.due = Array.from({ length: consoles }, () => Float64Array.from(schedule.circuits.keys()));
    this.first = schedule.countBefore(period.fromMs);
    this.end = schedule.countBefore(period.toMs);
  }

  /** Put down to the oldest change that the console has yet to see, so a doubt never shortens a latency. */
  saw(console: number, track: string, occupied: boolean, atMs: number): void {
    const [place = -1, due] = [this.places.get(track), this.due[console]];
    const change = due?.[place];
    if (!due || change === undefined || this.schedule.occupiedAfter(change) !== occupied) return;
    const latencyMs = atMs - this.period.startMs - this.schedule.offsetMs(change);
    if (latencyMs < 0) throw new Error(`${track} was shown to change before it did`);
    due[place] = change + due.length;
    if (change >= this.first && change < this.end) this.histogram.add(latencyMs);
  }

  get hasSeenAll(): boolean {
    return this.histogram.count === this.expected;
  }

  summary(): Latency {
    return this.histogram.summary(this.expected);
  }

  private get expected(): number {
    return (this.end - this.first) * this.due.length;
  }
}
