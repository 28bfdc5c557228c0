import type { Alarm, AlarmChange, Shelving } from '@highball/contracts';
import { acknowledged, Annunciator, iso, unshelved } from '@highball/dispatch';
import { find } from '@highball/territory';
import { Inject, Injectable, NotFoundException } from '@nestjs/common';
import { Desks } from '../desks/desks';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { Moments } from '../watch/moments';

@Injectable()
export class Alarms {
  private readonly annunciator: Annunciator;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly moments: Moments,
    private readonly desks: Desks,
  ) {
    this.annunciator = new Annunciator(options.territory, options.pollMs);
  }

  look(): undefined {
    this.recorder.note(this.annunciator.look(this.recorder.ahead, this.moments.now()));
  }

  acknowledge(user: string, alarmId: string): Promise<void> {
    return this.change(user, alarmId, 'acknowledged', (alarm) => acknowledged(alarm, user));
  }

  shelve(user: string, alarmId: string, { minutes, reason }: Shelving): Promise<void> {
    const shelved = { until: iso(this.options.clock.nowMs() + minutes * 60_000), user, reason };
    return this.change(user, alarmId, 'shelved', (alarm) => ({ ...alarm, shelved }));
  }

  unshelve(user: string, alarmId: string): Promise<void> {
    return this.change(user, alarmId, 'unshelved', (alarm) => alarm.shelved && unshelved(alarm));
  }

  /** Where `next` gives nothing, it is already so, and nothing is logged. */
  private async change(
    user: string,
    alarmId: string,
    change: AlarmChange,
    next: (alarm: Alarm) => Alarm | undefined,
  ): Promise<void> {
    const before = find(this.recorder.ahead.alarms, alarmId);
    if (!before)
      throw new NotFoundException('alarmId: There is no such alarm now. Use an id from GET /api/v1/state.');
    this.desks.require(user, before.controlPoints);
    const alarm = next(before);
    await this.recorder.record(alarm ? [{ type: 'alarm', change, alarm, user }] : []);
  }
}
