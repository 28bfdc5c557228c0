import type { Chart } from '@highball/contracts';
import { iso, tripsIn } from '@highball/dispatch';
import type { JournalReader } from '@highball/journal';
import { FORECAST_MS, forecasting, Tracer, type Prediction } from '@highball/planning';
import type { Territory } from '@highball/territory';
import { HttpException, Inject, Injectable } from '@nestjs/common';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { badField } from '../http/input';
import { History } from '../record/history';
import { Present } from '../record/present';
import { READER } from '../tokens';
import { Turns } from '../turns';

const HOUR_MS = 3_600_000;
/** A train may be running this long behind its trip. */
const LATEST_MS = 6 * HOUR_MS;
/** The code line is polled between pages. */
const PAGE = 500;
const MAX_EVENTS = 1_000_000;
export const MAX_WAITING = 32;
/** Readings that are kept, so that a console which asks again costs only the events since. */
const KEPT = 8;
/** While no event comes, one forecast serves every console for this long, by the railroad's clock. */
const FORECAST_KEEPS_MS = 2000;
/** The longest that a forecast keeps the office from its other work, but for one step. */
const SLICE_MS = 5;

export interface Period {
  fromMs: number;
  toMs: number;
  /** The present, if left out or still to come. */
  atMs?: number;
}

/** Draws one chart at a time, however many are asked for. */
@Injectable()
export class Stringlines {
  private readonly turns = new Turns();
  private waiting = 0;
  /** The latest used first. */
  private kept: { startMs: number; tracer: Tracer }[] = [];
  private foreseen?: { seq: number; atMs: number; prediction: Prediction };

  constructor(
    @Inject(READER) private readonly journal: JournalReader,
    private readonly history: History,
    private readonly present: Present,
  ) {}

  async chart(period: Period): Promise<{ chart: Chart; territory: Territory }> {
    if (this.waiting >= MAX_WAITING) {
      throw new HttpException(`${MAX_WAITING} stringlines are being drawn already. Try again shortly.`, 429);
    }
    this.waiting += 1;
    try {
      return await this.turns.take('', () => this.draw(period));
    } finally {
      this.waiting -= 1;
    }
  }

  private async draw({ fromMs, toMs, atMs = Infinity }: Period) {
    await nextTurn();
    const { journal, present } = this;
    const asOfMs = Math.min(atMs, present.timeMs);
    // An hour on each side gives a line that crosses an end of the period its slope there.
    const untilMs = Math.min(asOfMs, toMs + HOUR_MS);
    const startMs = (Math.floor(Math.min(fromMs, asOfMs) / HOUR_MS) - 1) * HOUR_MS;
    const lastSeq = Math.max(await journal.seqAt(untilMs), await this.history.seqBeforeFirst());
    const tracer = await this.readTo(startMs, lastSeq);
    // A gap is recorded by the event that ends it.
    const [next] = await journal.read(lastSeq, 1);
    const blindMs = next ? Date.parse(next.gapSince ?? next.time) : (present.blindSinceMs ?? untilMs);
    const seenMs = Math.min(untilMs, blindMs);
    const trips = await tripsIn(journal, fromMs, toMs);
    const prediction = seenMs === asOfMs && asOfMs < toMs ? await this.foresee(tracer, asOfMs) : undefined;
    const chart = tracer.chart({ fromMs, toMs, asOfMs, seenMs }, trips, prediction);
    return { chart, territory: tracer.territory };
  }

  private async foresee({ territory, picture }: Tracer, nowMs: number): Promise<Prediction> {
    const last = this.foreseen;
    if (last?.seq === picture.seq && last.atMs <= nowMs && nowMs < last.atMs + FORECAST_KEEPS_MS)
      return last.prediction;
    const trips = await tripsIn(this.journal, nowMs - LATEST_MS, nowMs + FORECAST_MS);
    const steps = forecasting(territory, { picture, nowMs, trips });
    for (let sliceEndsMs = 0; ;) {
      if (performance.now() >= sliceEndsMs)
        sliceEndsMs = await nextTurn().then(() => performance.now() + SLICE_MS);
      const step = steps.next();
      if (!step.done) continue;
      this.foreseen = { seq: picture.seq, atMs: nowMs, prediction: step.value };
      return step.value;
    }
  }

  private async readTo(startMs: number, lastSeq: number): Promise<Tracer> {
    const [nearest] = this.kept
      .filter((each) => each.startMs === startMs && each.tracer.picture.seq <= lastSeq)
      .sort((one, other) => other.tracer.picture.seq - one.tracer.picture.seq);
    // A reading that fails halfway is not kept.
    this.kept = this.kept.filter((each) => each !== nearest);
    const tracer = nearest?.tracer ?? (await this.open(startMs));
    if (lastSeq - tracer.picture.seq > MAX_EVENTS) {
      throw badField('to', `The period needs more than ${MAX_EVENTS} events. Make it shorter.`);
    }
    const territories = new Map<string, Territory>();
    while (tracer.picture.seq < lastSeq) {
      const events = await this.journal.read(
        tracer.picture.seq,
        Math.min(PAGE, lastSeq - tracer.picture.seq),
      );
      if (events.length === 0) break;
      for (const event of events) {
        if (event.type !== 'office-started' || territories.has(event.fingerprint)) continue;
        territories.set(event.fingerprint, await this.history.territoryOf(event.fingerprint));
      }
      tracer.feed(events, territories);
      await nextTurn();
    }
    this.kept = [{ startMs, tracer }, ...this.kept].slice(0, KEPT);
    return tracer;
  }

  private async open(startMs: number): Promise<Tracer> {
    const { history, journal } = this;
    const [first, least] = [await journal.first(), await history.seqBeforeFirst()];
    const seq = Math.max(await journal.seqAt(startMs), least);
    const picture = first ? await history.afterEvent(seq) : history.now();
    const time = seq > least ? iso(startMs) : picture.time;
    return new Tracer({ picture, time, territory: await history.territoryOf(picture.fingerprint) });
  }
}
