import { Throttle } from '@highball/accounts';
import type { EventBody } from '@highball/contracts';
import { EventEmitter } from 'node:events';
import type { Desks } from '../desks/desks';
import type { OfficeOptions } from '../options';
import type { Recorder } from '../record/recorder';
import type { Metrics } from '../status/metrics';

export const pathOf = (territoryId: string) => `/t/${territoryId}/`;

/** As much of a territory as the others may reach. */
export interface ServedTerritory {
  options: OfficeOptions;
  recorder: Recorder;
  desks: Desks;
  metrics: Metrics;
}

/** What the territories of one office have in common, beside the accounts. */
export class Center extends EventEmitter<{ 'session-ended': [] }> {
  readonly territories: ServedTerritory[] = [];
  /** One for all, or each territory would give a guesser a fresh allowance. */
  readonly throttle = new Throttle();
  /** By the hash of a link's key. Never stored, so a link dies with the process. */
  readonly links = new Map<string, { user: string; deskId?: string }>();

  constructor(readonly size: number) {
    super();
    this.setMaxListeners(size);
  }

  /** For what concerns a person, and so every journal. One that is down is owed it. */
  async recordEverywhere(bodiesFor: (territory: ServedTerritory) => EventBody[]): Promise<void> {
    await Promise.all(this.territories.map((each) => each.recorder.recordOrOwe(bodiesFor(each))));
  }
}
