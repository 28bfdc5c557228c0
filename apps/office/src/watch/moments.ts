import type { Moment } from '@highball/dispatch';
import { Inject, Injectable } from '@nestjs/common';
import type { OfficeOptions } from '../options';
import { OPTIONS } from '../tokens';

/** An office that was frozen heard nothing meanwhile, so no more of a pause than this counts as waiting. */
const MAX_STEP_MS = 200;

@Injectable()
export class Moments {
  private realMs = 0;
  private readMs = performance.now();

  constructor(@Inject(OPTIONS) private readonly options: OfficeOptions) {}

  now(): Moment {
    const readMs = performance.now();
    this.realMs += Math.min(readMs - this.readMs, MAX_STEP_MS);
    this.readMs = readMs;
    return { nowMs: this.options.clock.nowMs(), realMs: this.realMs };
  }
}
