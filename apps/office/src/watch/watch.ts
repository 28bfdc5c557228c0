import { rowCount } from '@highball/dispatch';
import { Inject, Injectable } from '@nestjs/common';
import type { Logger } from 'pino';
import { Alarms } from '../alarms/alarms';
import { AutomaticRoutes } from '../automatic/automatic-routes';
import { AutomaticSettings } from '../automatic/automatic-settings';
import { BlockAudit } from '../blocks/block-audit';
import { ModeBlocks } from '../blocks/mode-blocks';
import { Cabs } from '../cab/cabs';
import { DirectiveAudit } from '../directives/directive-audit';
import { Recorder } from '../record/recorder';
import { repeat } from '../repeat';
import { StandingRoutes } from '../routing/standing-routes';
import { LOG } from '../tokens';
import { Trains } from '../trains/trains';

const TICK_MS = 100;
/**
 * A look costs by the trains and alarms that stand. Once this many have been looked over in one tick, further
 * changes wait for the next, so that a flood takes a bounded share of the office.
 */
const ROWS_PER_TICK = 1200;
/** What a look costs with none, counted as rows. */
const ROWS_PER_LOOK = 8;

/** Looks over the picture after each change, and as time passes, for what the office must do unasked. */
@Injectable()
export class Watch {
  private state: 'off' | 'idle' | 'busy' = 'off';
  private failing = false;
  private rowsThisTick = 0;
  private rowsLastLook = 0;
  private stopTicking: (() => Promise<void>) | undefined;

  constructor(
    @Inject(LOG) private readonly log: Logger,
    private readonly recorder: Recorder,
    private readonly trains: Trains,
    private readonly audit: BlockAudit,
    private readonly modeBlocks: ModeBlocks,
    private readonly directives: DirectiveAudit,
    private readonly standing: StandingRoutes,
    private readonly settings: AutomaticSettings,
    private readonly automatic: AutomaticRoutes,
    private readonly cabs: Cabs,
    private readonly alarms: Alarms,
  ) {}

  start(): void {
    this.state = 'idle';
    this.recorder.on('changed', () => {
      if (this.rowsThisTick + this.rowsLastLook <= ROWS_PER_TICK) this.wake();
    });
    this.stopTicking = repeat(TICK_MS, this.log, () => {
      this.rowsThisTick = 0;
      this.wake();
    });
  }

  async stop(): Promise<void> {
    this.state = 'off';
    await this.stopTicking?.();
  }

  /** What a look itself records wakes no other, so this cannot spin. */
  private wake(): void {
    if (this.state !== 'idle') return;
    this.state = 'busy';
    queueMicrotask(() => {
      if (this.state === 'off') return;
      this.look();
      this.state = 'idle';
    });
  }

  private look(): void {
    const failures: unknown[] = [];
    // Blocks and protections wait for the journal, because their controls could not be logged.
    const blocks = this.recorder.down ? [] : [this.directives, this.audit, this.modeBlocks];
    const routing = [this.standing, this.settings, this.automatic];
    // A fault in one must not silence the alarms.
    for (const watcher of [this.trains, ...blocks, ...routing, this.cabs, this.alarms]) {
      try {
        for (const work of watcher.look() ?? [])
          work.catch((err: unknown) => this.log.error({ err }, 'A control failed'));
      } catch (err) {
        failures.push(err);
      }
    }
    if (failures.length > 0 && !this.failing)
      this.log.error({ err: failures[0] }, 'The picture could not be checked');
    this.failing = failures.length > 0;
    const { trains, alarms } = this.recorder.ahead;
    this.rowsLastLook = ROWS_PER_LOOK + rowCount(trains) + rowCount(alarms);
    this.rowsThisTick += this.rowsLastLook;
  }
}
