import { NewSheetEntry, SheetEntry, type Session } from '@highball/contracts';
import { iso, type EntryBook } from '@highball/dispatch';
import { ConflictException, Controller, NotFoundException, Post } from '@nestjs/common';
import { Caller } from '../access/access.guard';
import { badField, JsonBody } from '../http/input';
import { API, Route } from '../http/route';
import { Present } from '../record/present';
import { Recorder } from '../record/recorder';
import { Turns } from '../turns';
import { checkTimes, checkTrain, inUtc } from './check-entry';
import { Entries } from './entries';
import { Papers } from './papers';

@Controller(`${API}/train-sheet/entries`)
export class EntriesController {
  private readonly turns = new Turns();

  constructor(
    private readonly recorder: Recorder,
    private readonly present: Present,
    private readonly entries: Entries,
    private readonly papers: Papers,
  ) {}

  @Post()
  @Route('keep-sheet', 'Make an entry on the train sheet, or correct one. The same id again does nothing', {
    body: NewSheetEntry,
    answer: SheetEntry,
    errors: {
      404: 'There is no such entry to correct',
      409: 'That entry is already corrected, or the id was used for another',
      503: 'The journal cannot be written',
    },
  })
  enter(@Caller() { user }: Session, @JsonBody(NewSheetEntry) given: NewSheetEntry): Promise<SheetEntry> {
    // One at a time, so that neither an id nor an entry to correct is taken twice.
    return this.turns.take('entry', () => this.record(user, given));
  }

  private async record(user: string, given: NewSheetEntry): Promise<SheetEntry> {
    const book = await this.entries.current();
    const { id: entryId, corrects } = given;
    const [note, stated] = [inUtc(given.note), given.at && iso(Date.parse(given.at))];
    const made = book.find(entryId);
    if (made) {
      const again = JSON.stringify([user, corrects, stated ?? made.at, note]);
      if (again === JSON.stringify([made.user, made.corrects, made.at, made.note])) return made;
      throw new ConflictException('id: Another entry has that id. Give this one its own.');
    }

    const old = corrected(book, given);
    const at = stated ?? old?.at ?? iso(this.present.timeMs);
    checkTimes({ at, note }, this.present.timeMs);
    if (note.kind === 'train') {
      checkTrain(note, await this.papers.trainSheet({ from: at, to: iso(Date.parse(at) + 1) }));
    }
    await this.recorder.record([{ type: 'sheet-entry', entryId, user, at, corrects, note }]);
    const entry = (await this.entries.current()).find(entryId);
    if (!entry) throw new Error('An entry that was committed is not in the journal');
    return entry;
  }
}

function corrected(book: EntryBook, { corrects, note }: NewSheetEntry): SheetEntry | undefined {
  if (corrects === undefined) {
    if (note.kind === 'void') throw badField('corrects', 'It is missing. Name the entry to strike out.');
    return undefined;
  }
  const [old, first] = [book.find(corrects), book.firstOf(corrects)?.note];
  if (!old || !first)
    throw new NotFoundException('corrects: There is no such entry. Use an entryId from the sheet.');
  if (old.correctedBy !== undefined) {
    throw new ConflictException(
      'That entry has been corrected already. Read the correction, and correct that.',
    );
  }
  if (note.kind !== 'void' && note.kind !== first.kind) {
    throw badField('note.kind', `A correction keeps the kind of its entry. Make it ${first.kind}, or void.`);
  }
  if (note.kind === 'train' && first.kind === 'train' && note.trainId !== first.trainId) {
    throw badField(
      'note.trainId',
      'A correction stays with its train. Strike this entry out, and make another.',
    );
  }
  return old;
}
