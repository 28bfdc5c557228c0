import type { JournalEvent } from '@highball/contracts';
import { ConflictException, Injectable } from '@nestjs/common';
import { JournalDownError, Recorder } from '../record/recorder';
import { Turns } from '../turns';
import { DirectiveBook } from './directive-book';

export const idTaken = () => new ConflictException('id: Another request had that id. Give this one its own.');

/** Lets a caller whose answer was lost ask again, at the same moment or after a restart. */
@Injectable()
export class Once {
  private readonly turns = new Turns();

  constructor(
    private readonly recorder: Recorder,
    private readonly book: DirectiveBook,
  ) {}

  /** `work` is given the event that has answered this id before, if one has. */
  run<Answer>(
    requestId: string,
    work: (earlier: JournalEvent | undefined) => Promise<Answer>,
  ): Promise<Answer> {
    return this.turns.take(requestId, async () => {
      if (this.recorder.down) throw new JournalDownError();
      return work(await this.book.answerTo(requestId));
    });
  }
}
