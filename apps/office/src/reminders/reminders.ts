import { remindersDue } from '@highball/dispatch';
import type { Journal } from '@highball/journal';
import { Inject, Injectable, NotFoundException } from '@nestjs/common';
import type { Logger } from 'pino';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { repeat } from '../repeat';
import { JOURNAL, LOG, OPTIONS } from '../tokens';

const LOOK_MS = 250;

/** Raises each scheduled mode change's reminder once. The clock never changes a mode. */
@Injectable()
export class Reminders {
  private lastLookMs: number | undefined;
  /** By this office, since the journal may not have them yet. A few a day. */
  private readonly raised = new Set<string>();
  private stopLooking: (() => Promise<void>) | undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    @Inject(JOURNAL) private readonly journal: Journal,
    @Inject(LOG) private readonly log: Logger,
    private readonly recorder: Recorder,
  ) {}

  async start(): Promise<void> {
    await this.look();
    this.stopLooking = repeat(LOOK_MS, this.log, () => this.look());
  }

  async stop(): Promise<void> {
    await this.stopLooking?.();
  }

  /** A second acknowledgement, from another console perhaps, succeeds and adds nothing. */
  async acknowledge(reminderId: string, user: string): Promise<void> {
    if (!(await this.wasRaised(reminderId))) {
      throw new NotFoundException(
        'reminderId: No such reminder was raised. Use an id from GET /api/v1/state.',
      );
    }
    const open = this.recorder.ahead.reminders.some((each) => each.reminderId === reminderId);
    await this.recorder.recordOrOwe(open ? [{ type: 'reminder-acknowledged', reminderId, user }] : []);
  }

  private async look(): Promise<void> {
    const { territory, clock } = this.options;
    const nowMs = clock.nowMs();
    for (const reminder of remindersDue(territory, nowMs, this.lastLookMs)) {
      if (await this.wasRaised(reminder.reminderId)) continue;
      this.raised.add(reminder.reminderId);
      await this.recorder.recordOrOwe([{ type: 'reminder', ...reminder }]);
    }
    this.lastLookMs = nowMs;
  }

  private async wasRaised(reminderId: string): Promise<boolean> {
    return this.raised.has(reminderId) || this.journal.hasReminder(reminderId);
  }
}
