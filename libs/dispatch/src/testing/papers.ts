// A simulated shift with its events stamped as a journal would, and the papers made from them.
import { BLANK_PICTURE, EntryBook, fold, iso, ShiftReportPaper, startEvents, TrainSheetPaper } from '..';
import { Shift } from './shift';

export class LoggedShift {
  readonly journal = [];
  readonly shift: Shift;
  private readonly startMs: number;

  constructor(mode: string, start: string, territory?) {
    this.startMs = Date.parse(start);
    const shift = (this.shift = new Shift(mode, { speed: 1, pollMs: 300, seed: 1 }, territory));
    this.log([...startEvents(shift.territory, BLANK_PICTURE), ...shift.events], start);
    const take = shift.take.bind(shift);
    shift.take = (events) => (this.log(events), take(events));
  }

  get now() {
    return iso(this.startMs + this.shift.railroad.nowMs);
  }

  log(bodies, time = this.now) {
    for (const body of bodies) {
      const raisedAt = body.change === 'raised' && { alarm: { ...body.alarm, raisedAt: time } };
      this.journal.push({ seq: this.journal.length + 1, time, ...body, ...raisedAt });
    }
  }

  enter(entryId: string, note, more = {}) {
    this.log([{ type: 'sheet-entry', entryId, user: 'pat', at: this.now, note, ...more }]);
  }

  sheet(from: string, to: string, options = {}) {
    return sheetOf(this.shift.territory, this.journal, { from, to, asOf: this.now }, options);
  }

  report(from: string, to: string) {
    return reportOf(this.shift.territory, this.journal, { from, to, asOf: this.now });
  }
}

function fed(Paper, territory, journal, span, { afterSeq = 0, territories = undefined } = {}) {
  const picture = fold(BLANK_PICTURE, journal.slice(0, afterSeq));
  const paper = new Paper(span, { picture, time: journal[Math.max(afterSeq - 1, 0)].time, territory });
  for (let seq = afterSeq; seq < journal.length; seq += 50)
    paper.feed(journal.slice(seq, seq + 50), territories);
  return paper;
}

export function sheetOf(territory, journal, span, options = {}) {
  const book = new EntryBook();
  for (const event of journal) if (event.type === 'sheet-entry') book.take(event);
  return fed(TrainSheetPaper, territory, journal, span, options).finish(book);
}

export const reportOf = (territory, journal, span, options = {}) =>
  fed(ShiftReportPaper, territory, journal, span, options).finish();

/** Rows of a time and an event's body. */
export const journalOf = (...rows: [string, object][]) =>
  rows.map(([time, body], index) => ({ seq: index + 1, time, ...body }));
