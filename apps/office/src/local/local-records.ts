import {
  describeCommand,
  explainRefusal,
  MAX_BLOCKS_PER_OBJECT,
  OFFICE_USER,
  type EventBody,
  type LocalAction,
  type LocalRecord,
} from '@highball/contracts';
import { blocksOn } from '@highball/dispatch';
import type { Journal } from '@highball/journal';
import { find } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Recorder } from '../record/recorder';
import { JOURNAL } from '../tokens';
import { Turns } from '../turns';

/** Journals what was done at the local panels, each record once. */
@Injectable()
export class LocalRecords {
  private readonly turns = new Turns();

  constructor(
    @Inject(JOURNAL) private readonly journal: Journal,
    private readonly recorder: Recorder,
  ) {}

  /** Rejects if they cannot be committed, so that the field keeps them. */
  take(controlPoint: string, records: LocalRecord[]): Promise<void> {
    return this.turns.take(controlPoint, async () => {
      for (const record of records) {
        const { id: recordId, time: doneAt, user, action: detail } = record;
        if (await this.journal.hasLocalRecord(controlPoint, recordId)) continue;
        await this.recorder.record([
          { type: 'local-action', controlPoint, recordId, doneAt, user, action: inWords(detail), detail },
          ...this.blockIn(controlPoint, record),
        ]);
      }
    });
  }

  /** A maintainer's block gets its own record, so that a dispatcher's unblock cannot free it by the way. */
  private blockIn(controlPoint: string, { action, user, time }: LocalRecord): EventBody[] {
    if (action.type !== 'command' || action.command.type !== 'block' || action.outcome !== 'accepted')
      return [];
    const { target, reason = `Put on at the local panel of ${controlPoint}` } = action.command;
    const others = blocksOn(this.recorder.ahead, target);
    if (!find(this.recorder.ahead.objects, target) || others.length >= MAX_BLOCKS_PER_OBJECT) return [];
    // Its indication may have come first, and been recorded with no name.
    const found = others.find(
      ({ kind, owner }) => kind === 'field' && (owner === OFFICE_USER || owner === user),
    );
    const blockId = found?.blockId ?? randomUUID();
    return [
      { type: 'block-on', block: { blockId, target, kind: 'field', owner: user, reason, placedAt: time } },
    ];
  }
}

function inWords(action: LocalAction): string {
  if (action.type !== 'command')
    return action.type === 'take' ? 'took local control' : 'gave back local control';
  const { command, outcome, refusal } = action;
  return `${describeCommand(command)}: ${outcome}${refusal ? `. ${explainRefusal(refusal)}` : ''}`;
}
