import { remindersDue } from '@highball/dispatch';
import type { Journal } from '@highball/journal';
import { Inject, Injectable, NotFoundException } from '@nestjs/common';
import type { Logger } from 'pino';
import type { OfficeOptions } from '../options';
import { JournalDownError, Recorder } from '../record/recorder';
import { repeat } from '../repeat';
import { JOURNAL, LOG, OPTIONS } from '../tokens';

const LOOK_MS = 250;

/** Raises each scheduled mode change's reminder once. The clock never changes a mode. */
@Injectable()
export class Reminders {
  private lastLookMs: number | undefined;
  private readonly acknowledging = new Map<string, Promise<void>>();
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
    if (!(await this.journal.hasReminder(reminderId))) {
      throw new NotFoundException(
        'reminderId: No such reminder was raised. Use an id from GET /api/v1/state.',
      );
    }
    if (!this.recorder.picture.reminders.some((open) => open.reminderId === reminderId)) return;
    const recorded =
      this.acknowledging.get(reminderId) ??
      this.recorder
        .record([{ type: 'reminder-acknowledged', reminderId, user }])
        .finally(() => this.acknowledging.delete(reminderId));
    this.acknowledging.set(reminderId, recorded);
    await recorded;
  }

  private async look(): Promise<void> {
    if (this.recorder.down) return;
    const { territory, clock } = this.options;
    const nowMs = clock.nowMs();
    try {
      for (const reminder of remindersDue(territory, nowMs, this.lastLookMs)) {
        if (await this.journal.hasReminder(reminder.reminderId)) continue;
        await this.recorder.record([{ type: 'reminder', ...reminder }]);
      }
      this.lastLookMs = nowMs;
    } catch (error) {
      // The first look after the journal recovers raises it.
      if (!(error instanceof JournalDownError)) throw error;
    }
  }
}
