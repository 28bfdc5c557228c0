import { MAX_TIMETABLE_DAYS, TimetableView } from '@highball/contracts';
import { localDay, timetableIn } from '@highball/dispatch';
import type { JournalReader } from '@highball/journal';
import { Controller, Get, Inject } from '@nestjs/common';
import * as z from 'zod';
import { badField, QueryOf } from '../http/input';
import { inEra, OUT_OF_ERA, Time } from '../http/query';
import { API, Route } from '../http/route';
import { Present } from '../record/present';
import { READER } from '../tokens';

const DAY_MS = 86_400_000;

const Moment = Time.refine(inEra, OUT_OF_ERA).optional();
const query = z.object({
  from: Moment.describe('The start of the day of `to`, or of today, if left out'),
  to: Moment.describe(`At most ${MAX_TIMETABLE_DAYS} days after \`from\`; the end of its day if left out`),
});

@Controller(`${API}/timetable`)
export class TimetableController {
  constructor(
    @Inject(READER) private readonly journal: JournalReader,
    private readonly present: Present,
  ) {}

  @Get()
  @Route('watch', 'The trips of a period, as they were journalled', { query, answer: TimetableView })
  read(@QueryOf(query) asked: z.infer<typeof query>): Promise<TimetableView> {
    const { timeMs, territory } = this.present;
    const [from, to] = [asked.from, asked.to].map((time) =>
      time === undefined ? undefined : Date.parse(time),
    );
    const day = localDay(from ?? to ?? timeMs, territory.timeZone);
    const [fromMs, toMs] = [from ?? day.fromMs, to ?? day.toMs - 1];
    if (toMs < fromMs) throw badField('to', 'It is before `from`. Make it later.');
    if (toMs - fromMs > MAX_TIMETABLE_DAYS * DAY_MS)
      throw badField('to', `The period is longer than ${MAX_TIMETABLE_DAYS} days. Ask for it in parts.`);
    return timetableIn(this.journal, fromMs, toMs);
  }
}
