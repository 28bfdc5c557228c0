import { Chart, MAX_STRINGLINE_HOURS } from '@highball/contracts';
import { iso } from '@highball/dispatch';
import { layStringline, milepostsOf, stringlineFile } from '@highball/planning';
import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import * as z from 'zod';
import { QueryOf } from '../http/input';
import { inEra, OUT_OF_ERA, Time } from '../http/query';
import { API, Route } from '../http/route';
import { MAX_WAITING, Stringlines, type Period } from './stringlines';

const HOUR_MS = 3_600_000;
const SIZE = { widthPx: 1600, heightPx: 800 };

const Moment = Time.refine(inEra, OUT_OF_ERA);
const hoursOf = ({ from, to }: { from: string; to: string }) => (Date.parse(to) - Date.parse(from)) / HOUR_MS;

const query = z
  .object({
    from: Moment,
    to: Moment.describe(`At most ${MAX_STRINGLINE_HOURS} hours after \`from\``),
    at: Moment.optional().describe('Only what was known at this moment is shown; now if left out'),
  })
  .refine((asked) => !(hoursOf(asked) <= 0), {
    path: ['to'],
    error: 'It is not after `from`. Make it later.',
  })
  .refine((asked) => !(hoursOf(asked) > MAX_STRINGLINE_HOURS), {
    path: ['to'],
    error: `The period is longer than ${MAX_STRINGLINE_HOURS} hours. Ask for it in parts.`,
  });
type Asked = z.infer<typeof query>;
const errors = { 429: `${MAX_WAITING} stringlines are being drawn already` };

const periodOf = ({ from, to, at }: Asked): Period => ({
  fromMs: Date.parse(from),
  toMs: Date.parse(to),
  atMs: at === undefined ? undefined : Date.parse(at),
});

@Controller(API)
export class StringlineController {
  constructor(private readonly stringlines: Stringlines) {}

  @Get('stringline')
  @Route('watch', 'Planned, actual and predicted lines, with modes, blocks and directives', {
    query,
    answer: Chart,
    errors,
  })
  async chart(@QueryOf(query) asked: Asked): Promise<Chart> {
    return (await this.stringlines.chart(periodOf(asked))).chart;
  }

  @Get('stringline.svg')
  @Route('watch', 'The stringline as a drawing', {
    query,
    answer: z.string(),
    contentType: 'image/svg+xml',
    errors,
  })
  async drawing(@QueryOf(query) asked: Asked, @Res() response: Response): Promise<void> {
    const { fromMs, toMs, atMs } = periodOf(asked);
    const { chart, territory } = await this.stringlines.chart({ fromMs, toMs, atMs });
    const now = { timeMs: chart.asOfMs ?? toMs, label: 'As of' };
    const layout = layStringline(chart, { ...SIZE, fromMs, toMs, now, mileposts: milepostsOf(territory) });
    const about = `Stringline of ${territory.name} from ${iso(fromMs)} to ${iso(toMs)}, as of ${iso(now.timeMs)}`;
    response.type('image/svg+xml').send(stringlineFile(layout, about));
  }
}
