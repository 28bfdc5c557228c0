import { Inject, Injectable } from '@nestjs/common';
import type { OfficeOptions } from '../options';
import { OPTIONS } from '../tokens';
import type { Present } from './present';
import { Recorder } from './recorder';

@Injectable()
export class LivePresent implements Present {
  readonly file = undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
  ) {}

  get territory() {
    return this.options.territory;
  }

  get picture() {
    return this.recorder.picture;
  }

  get shown() {
    return this.recorder.shown;
  }

  get timeMs() {
    return Math.max(this.options.clock.nowMs(), this.recorder.lastTimeMs);
  }

  get blindSinceMs() {
    return this.recorder.downSinceMs;
  }
}
