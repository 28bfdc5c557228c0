import type { Alarm, AlarmChange, EventBody, Shelving } from '@highball/contracts';
import { acknowledged, Annunciator, iso, shelvesMovedBack, unshelved } from '@highball/dispatch';
import { find } from '@highball/territory';
import { Inject, Injectable, NotFoundException } from '@nestjs/common';
import { Cabs } from '../cab/cabs';
import { Desks } from '../desks/desks';
import { WantedSignals } from '../desks/wanted-signals';
import type { OfficeOptions } from '../options';
import { Disk } from '../record/disk';
import { Recorder } from '../record/recorder';
import { Mandate } from '../standby/mandate';
import { Timetable } from '../timetable/timetable';
import { OPTIONS } from '../tokens';
import { Moments } from '../watch/moments';

/** A smaller step back is over before anyone could act on it. */
const CLOCK_SLACK_MS = 2000;

@Injectable()
export class Alarms {
  private readonly annunciator: Annunciator;
  private lastLookMs: number | undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly moments: Moments,
    private readonly desks: Desks,
    private readonly disk: Disk,
    private readonly wanted: WantedSignals,
    private readonly cabs: Cabs,
    private readonly timetable: Timetable,
    private readonly mandate: Mandate,
  ) {
    this.annunciator = new Annunciator(options.territory, options.pollMs);
  }

  look(): undefined {
    const moment = this.moments.now();
    this.followClock(moment.nowMs);
    const { ahead, lastTimeMs } = this.recorder;
    const behind = lastTimeMs - moment.nowMs > CLOCK_SLACK_MS * Math.max(1, ahead.speed);
    const health = {
      diskLow: this.disk.low,
      recordAheadMs: behind ? lastTimeMs : undefined,
      timetableTrouble: this.timetable.trouble,
      standbyLost: this.mandate.standbyLost,
      shared: this.options.dbUrl !== undefined,
    };
    this.recorder.note(
      this.annunciator.look(ahead, moment, health, this.wanted.list(), this.cabs.conditions()),
    );
  }

  acknowledge(user: string, alarmId: string): Promise<void> {
    return this.change(user, alarmId, 'acknowledged', (alarm) => acknowledged(alarm, user));
  }

  shelve(user: string, alarmId: string, { minutes, reason }: Shelving): Promise<void> {
    const nowMs = this.options.clock.nowMs();
    this.followClock(nowMs);
    const shelved = { until: iso(nowMs + minutes * 60_000), user, reason };
    return this.change(user, alarmId, 'shelved', (alarm) => ({ ...alarm, shelved }));
  }

  unshelve(user: string, alarmId: string): Promise<void> {
    return this.change(user, alarmId, 'unshelved', (alarm) => alarm.shelved && unshelved(alarm));
  }

  private followClock(nowMs: number): void {
    const stepMs = (this.lastLookMs ?? this.recorder.inheritedClockMs ?? nowMs) - nowMs;
    this.lastLookMs = nowMs;
    if (stepMs > CLOCK_SLACK_MS) this.recorder.note(shelvesMovedBack(this.recorder.ahead, stepMs));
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
    const bodies: EventBody[] = alarm ? [{ type: 'alarm', change, alarm, user }] : [];
    // An alarm that sounds must be answerable with the journal down. Hiding one needs a record.
    await (change === 'shelved' ? this.recorder.record(bodies) : this.recorder.recordOrOwe(bodies));
  }
}
