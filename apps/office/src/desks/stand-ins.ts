import { isSimulated, simulatedAt, type Command } from '@highball/contracts';
import { handshakeRoutes, unusedWaysOut } from '@highball/dispatch';
import { find, MAIN_DESK } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import { Alarms } from '../alarms/alarms';
import { Requests } from '../commands/requests';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { repeat } from '../repeat';
import { LOG, OPTIONS } from '../tokens';
import { Desks } from './desks';
import { WantedSignals } from './wanted-signals';

const LOOK_MS = 200;

/** Both clocks must have run this far, as a person keeps real time however fast the demo goes. */
interface Span {
  realMs: number;
  railroadMs: number;
}
const ASKS_AGAIN_AFTER: Span = { realMs: 1000, railroadMs: 20_000 };
const TAKES_BACK_AFTER: Span = { realMs: 60_000, railroadMs: 10 * 60_000 };

/** In a demo, simulated dispatchers work the declared desks that no person holds, by ordinary commands. */
@Injectable()
export class StandIns {
  private readonly askedAt = new Map<string, Span>();
  private readonly unusedSince = new Map<string, Span>();
  private stopLooking: (() => Promise<void>) | undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    @Inject(LOG) private readonly log: Logger,
    private readonly recorder: Recorder,
    private readonly desks: Desks,
    private readonly requests: Requests,
    private readonly alarms: Alarms,
    private readonly wanted: WantedSignals,
  ) {}

  async start(): Promise<void> {
    await this.staff();
    if (this.options.demo) this.stopLooking = repeat(LOOK_MS, this.log, () => this.look());
  }

  async stop(): Promise<void> {
    await this.stopLooking?.();
  }

  /** It also frees a desk that is no longer simulated, which would otherwise look worked. */
  private async staff(): Promise<void> {
    const { demo, territory } = this.options;
    for (const desk of Object.values(this.recorder.ahead.desks)) {
      const { deskId, holder } = desk;
      if (demo && deskId !== MAIN_DESK && find(territory.desks, deskId)) {
        if (holder !== simulatedAt(desk) && this.desks.isVacant(this.desks.find(deskId)))
          await this.desks.take(simulatedAt(desk), deskId);
      } else if (holder !== undefined && isSimulated(holder)) {
        await this.recorder.recordOrOwe(this.desks.departure(holder, holder, 'It is no longer simulated.'));
      }
    }
  }

  private async look(): Promise<void> {
    await this.staff();
    const desks = Object.values(this.recorder.ahead.desks).filter(
      (desk) => desk.holder === simulatedAt(desk),
    );
    const controlPoints = desks.flatMap((desk) => desk.controlPoints);
    const unused = unusedWaysOut(this.options.territory, this.recorder.ahead, controlPoints);
    for (const id of this.unusedSince.keys()) if (!unused.includes(id)) this.unusedSince.delete(id);
    for (const id of unused) this.unusedSince.set(id, this.unusedSince.get(id) ?? this.now());
    for (const desk of desks) await this.work(simulatedAt(desk), desk.controlPoints);
  }

  private async work(user: string, controlPoints: string[]): Promise<void> {
    const { territory } = this.options;
    for (const { alarmId, state, controlPoints: concerned } of Object.values(this.recorder.ahead.alarms)) {
      const isOwn = concerned.every((id) => controlPoints.includes(id));
      if (isOwn && state !== 'acknowledged' && state !== 'normal')
        await this.alarms.acknowledge(user, alarmId);
    }
    if (this.recorder.down) return;

    const cancels = unusedWaysOut(territory, this.recorder.ahead, controlPoints)
      .filter((id) => this.hasPassed(TAKES_BACK_AFTER, this.unusedSince.get(id) ?? this.now()))
      .map((entrance): Command => ({ type: 'cancel', entrance }));
    const routes = handshakeRoutes(territory, this.recorder.ahead, controlPoints, this.wanted.list());
    for (const command of [...cancels, ...routes]) {
      const key = JSON.stringify(command);
      const asked = this.askedAt.get(key);
      if (asked && !this.hasPassed(ASKS_AGAIN_AFTER, asked)) continue;
      this.askedAt.set(key, this.now());
      await this.requests.submit(user, { id: randomUUID(), ...command });
    }
  }

  private now(): Span {
    return { realMs: performance.now(), railroadMs: this.options.clock.nowMs() };
  }

  private hasPassed(span: Span, since: Span): boolean {
    const { realMs, railroadMs } = this.now();
    return realMs - since.realMs >= span.realMs && railroadMs - since.railroadMs >= span.railroadMs;
  }
}
