import { Throttle } from '@highball/accounts';
import { EventEmitter } from 'node:events';
import type { Present } from '../record/present';
import type { Duty } from '../standby/duty';
import type { Metrics } from '../status/metrics';
import type { Deed } from './deeds';

export const pathOf = (territoryId: string) => `/t/${territoryId}/`;

/** As much of a territory as the others may reach. */
export interface ServedTerritory {
  present: Present;
  duty: Duty;
  deeds: { record(deed: Deed): Promise<void> };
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
  async recordEverywhere(deed: Deed): Promise<void> {
    await Promise.all(this.territories.map(({ deeds }) => deeds.record(deed)));
  }
}
