import { MAX_REPORT_DAYS, MAX_SHEET_DAYS, type ShiftReport, type TrainSheet } from '@highball/contracts';
import { iso, localDay, ShiftReportPaper, timetableIn, TrainSheetPaper } from '@highball/dispatch';
import type { Opening, Paper, Span } from '@highball/dispatch';
import type { JournalReader } from '@highball/journal';
import type { Territory } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { badField } from '../http/input';
import { History } from '../record/history';
import { Present } from '../record/present';
import { Shifts } from '../shifts/shifts';
import { READER } from '../tokens';
import { Entries } from './entries';

const HOUR_MS = 3_600_000;
/** Reading starts this long before a span, so that a train or a mode that is carried in has its beginning. */
const LEAD_IN_MS = 24 * HOUR_MS;
/** The code line is polled between pages. */
const PAGE = 1000;
export const MAX_EVENTS_PER_PAPER = 5_000_000;

/** One of: a local `date`, a `shift`, or `from` and perhaps `to`. With none, today. */
export type Asked = Partial<Record<'date' | 'shift' | 'from' | 'to', string>>;

@Injectable()
export class Papers {
  constructor(
    @Inject(READER) private readonly journal: JournalReader,
    private readonly history: History,
    private readonly present: Present,
    private readonly shifts: Shifts,
    private readonly entries: Entries,
  ) {}

  async trainSheet(asked: Asked): Promise<TrainSheet> {
    const span = await this.spanOf(asked, MAX_SHEET_DAYS);
    const paper = await this.read(TrainSheetPaper, span);
    return paper.finish(await this.entries.current(), (await this.timetableOf(span)).sources);
  }

  async shiftReport(asked: Asked): Promise<ShiftReport> {
    const span = await this.spanOf(asked, MAX_REPORT_DAYS);
    return (await this.read(ShiftReportPaper, span)).finish(await this.timetableOf(span));
  }

  private timetableOf({ from, to }: Span) {
    return timetableIn(this.journal, Date.parse(from), Date.parse(to) - 1);
  }

  private async spanOf(asked: Asked, maxDays: number): Promise<Span> {
    const { timeMs, territory } = this.present;
    const { from, to } = asked.shift === undefined ? asked : await this.shifts.find(asked.shift);
    const { fromMs, toMs } =
      from === undefined
        ? localDay(asked.date ?? timeMs, territory.timeZone)
        : {
            fromMs: Date.parse(from),
            toMs: to === undefined ? Math.max(timeMs, Date.parse(from)) + 1 : Date.parse(to),
          };
    // The hour is that of a change from daylight saving.
    if (toMs - fromMs > (maxDays * 24 + 1) * HOUR_MS) {
      const field = asked.shift === undefined ? 'to' : 'shift';
      throw badField(field, `The span is longer than ${maxDays} days. Ask for it in parts, by from and to.`);
    }
    return { from: iso(fromMs), to: iso(toMs), asOf: iso(timeMs) };
  }

  private async read<Kind extends Paper>(
    Made: new (span: Span, opening: Opening) => Kind,
    span: Span,
  ): Promise<Kind> {
    const opening = await this.openingOf(Date.parse(span.from));
    // The first event beyond the span tells whether its end was recorded.
    const lastSeq = Math.max(await this.journal.seqAt(Date.parse(span.to)), opening.picture.seq) + 1;
    if (lastSeq - opening.picture.seq > MAX_EVENTS_PER_PAPER) {
      throw badField('to', `The span needs more than ${MAX_EVENTS_PER_PAPER} events. Make it shorter.`);
    }
    const paper = new Made(span, opening);
    const territories = new Map<string, Territory>();
    for (let { seq } = opening.picture; seq < lastSeq;) {
      const events = await this.journal.read(seq, Math.min(PAGE, lastSeq - seq));
      for (const event of events) {
        if (event.type !== 'office-started' || territories.has(event.fingerprint)) continue;
        territories.set(event.fingerprint, await this.history.territoryOf(event.fingerprint));
      }
      paper.feed(events, territories);
      seq = events.at(-1)?.seq ?? lastSeq;
      await nextTurn();
    }
    return paper;
  }

  private async openingOf(fromMs: number): Promise<Opening> {
    const { history, journal } = this;
    const [first, least] = [await journal.first(), await history.seqBeforeFirst()];
    const seq = Math.max(await journal.seqAt(fromMs - LEAD_IN_MS), least);
    const picture = first ? await history.afterEvent(seq) : history.now();
    const time = seq > least ? iso(fromMs - LEAD_IN_MS) : picture.time;
    return { picture, time, territory: await history.territoryOf(picture.fingerprint) };
  }
}
