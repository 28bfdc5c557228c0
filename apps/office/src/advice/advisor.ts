import type { Advice } from '@highball/contracts';
import { iso } from '@highball/dispatch';
import { ADVICE_MS, advisingFreights } from '@highball/planning';
import { Injectable } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { Present } from '../record/present';
import { Forecast } from './forecast';
import { inSlices } from './slices';

/** While nothing changes, an answer is good for this long on the railroad's clock. */
const KEEPS_MS = 5000;
/** After each answer it rests for this many times as long as that took, so advice never has most of a core. */
const REST = 4;
const LONGEST_REST_MS = 1000;

/** Works only when it is asked, and gives everyone who asks the same answer. */
@Injectable()
export class Advisor {
  private last:
    { advice: Advice; picture: Present['shown']; timeMs: number; restsUntilMs: number } | undefined;
  private working: Promise<Advice> | undefined;

  constructor(
    private readonly present: Present,
    private readonly forecast: Forecast,
  ) {}

  now(): Promise<Advice> {
    const { last, present } = this;
    if (last?.picture === present.shown && Math.abs(present.timeMs - last.timeMs) < KEEPS_MS)
      return Promise.resolve(last.advice);
    return (this.working ??= this.work().finally(() => (this.working = undefined)));
  }

  private async work(): Promise<Advice> {
    await sleep(Math.max(0, (this.last?.restsUntilMs ?? 0) - performance.now()));
    const startMs = performance.now();
    const situation = this.forecast.situation();
    const { picture, nowMs } = situation;
    const { conflicts } = await this.forecast.of(situation);
    const freights = await inSlices(advisingFreights(this.present.territory, situation));
    const advice = { time: iso(nowMs), seq: picture.seq, until: iso(nowMs + ADVICE_MS), freights, conflicts };
    const restMs = Math.min(LONGEST_REST_MS, REST * (performance.now() - startMs));
    this.last = { advice, picture, timeMs: nowMs, restsUntilMs: performance.now() + restMs };
    return advice;
  }
}
