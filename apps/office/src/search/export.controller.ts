import { EXPORT_FORMATS, exportJournal } from '@highball/archive';
import type { EventFilter } from '@highball/contracts';
import { iso } from '@highball/dispatch';
import { InputError } from '@highball/documents';
import type { JournalReader } from '@highball/journal';
import { BadRequestException, Controller, Get, HttpException, Inject, Res } from '@nestjs/common';
import type { Response } from 'express';
import { pipeline } from 'node:stream/promises';
import * as z from 'zod';
import { QueryOf } from '../http/input';
import { inOrder, Name, OUT_OF_ORDER } from '../http/query';
import { API, Route } from '../http/route';
import { Present } from '../record/present';
import { Shifts } from '../shifts/shifts';
import { READER } from '../tokens';
import { filterOf, FilterQuery } from './filter';

export const MAX_EXPORTS = 4;
/** A client that takes nothing for this long gives up its place. */
const STALL_MS = 60_000;

const ExportQuery = FilterQuery.extend({
  format: z.enum(['csv', 'jsonl', 'shift']).default('csv'),
  shift: Name.optional().describe("A shift's id, in place of `from` and `to`"),
})
  .refine(inOrder, OUT_OF_ORDER)
  .refine(({ shift, from, to }) => shift === undefined || (from ?? to) === undefined, {
    path: ['shift'],
    error: 'It cannot go with `from` or `to`. Give the shift or the times.',
  });
type ExportQuery = z.infer<typeof ExportQuery>;

@Controller(`${API}/journal`)
export class ExportController {
  private running = 0;

  constructor(
    @Inject(READER) private readonly journal: JournalReader,
    private readonly present: Present,
    private readonly shifts: Shifts,
  ) {}

  @Get('export')
  @Route('watch', 'Download the events that meet every filter, oldest first, or a shift file', {
    query: ExportQuery,
    answer: z.string(),
    contentType: 'application/octet-stream',
    errors: { 404: 'There is no such shift', 429: 'Too many exports are running; see Retry-After' },
  })
  async export(@QueryOf(ExportQuery) query: ExportQuery, @Res() response: Response): Promise<void> {
    if (this.running >= MAX_EXPORTS) {
      response.set('Retry-After', '10');
      throw new HttpException(`${MAX_EXPORTS} exports are running already. Try again when one ends.`, 429);
    }
    this.running += 1;
    try {
      await this.send(query, response);
    } catch (error) {
      if (error instanceof InputError) throw new BadRequestException(error.message);
      if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
    } finally {
      this.running -= 1;
    }
  }

  private async send({ format, shift, ...query }: ExportQuery, response: Response): Promise<void> {
    const { from, to } = shift === undefined ? query : await this.shifts.find(shift);
    const filter = filterOf({ ...query, from, to });
    // The journal's watch mark runs a little ahead of the present.
    const toMs = Math.min(filter.toMs ?? Infinity, this.present.timeMs);
    const chunks = await exportJournal(this.journal, format, { ...filter, toMs });

    const { extension, mediaType } = EXPORT_FORMATS[format];
    response.attachment(`${this.nameFor(filter)}.${extension}`).type(mediaType);
    if (response.req.method === 'HEAD') return void response.end();
    response.setTimeout(STALL_MS, () => response.destroy());
    await pipeline(chunks, response);
  }

  /** Nothing that a user typed goes into it. */
  private nameFor({ fromMs = this.present.timeMs }: EventFilter): string {
    const name = `${this.present.territory.id}-${iso(fromMs).slice(0, 16).replace(':', '')}Z`;
    return name.replace(/[^\w-]/g, '_');
  }
}
