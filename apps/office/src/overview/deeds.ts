import type { EventBody, Identity } from '@highball/contracts';
import { Inject, Injectable } from '@nestjs/common';
import { Desks } from '../desks/desks';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';

/** What concerns a person, and so every territory. It is plain data, as another office may have to record it. */
export interface Deed {
  bodies: EventBody[];
  /** Someone who takes a desk in that territory, if one is to be had. */
  arrival?: Identity & { territory: string; deskId?: string };
  /** Someone whose desks are freed, and on whose word. */
  departure?: { holder: string; user: string; reason: string };
}

@Injectable()
export class Deeds {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly desks: Desks,
  ) {}

  /** A journal that is down is owed it. */
  async record({ bodies, arrival, departure }: Deed): Promise<void> {
    await this.recorder.recordOrOwe([
      ...bodies,
      ...(arrival?.territory === this.options.territory.id
        ? this.desks.arrival(arrival, arrival.deskId)
        : []),
      ...(departure ? this.desks.departure(departure.holder, departure.user, departure.reason) : []),
    ]);
  }
}
