import { computed, effect, inject, Injectable, signal } from '@angular/core';
import type { Advice } from '@highball/contracts';
import { find } from '@highball/territory';
import { ask } from '../office/api';
import { OfficeLink } from '../office/office-link';

const REFRESH_MS = 1000;
/** Advice that has not been renewed for this long is shown as stale. */
const PATIENCE_MS = 5000;

/** The office's advice. It is not in the journal, so it is asked for while the desk is open. */
@Injectable()
export class Advisor {
  private readonly link = inject(OfficeLink);
  private readonly heard = signal<Advice | undefined>(undefined);
  private readonly answering = signal(true);

  readonly time = computed(() => this.heard()?.time);
  readonly stale = computed(() => !this.link.live() || !this.answering());
  readonly freights = computed(() =>
    (this.heard()?.freights ?? []).filter(({ trainId }) => find(this.link.picture().trains, trainId)),
  );
  readonly conflicts = computed(() => this.heard()?.conflicts ?? []);
  /** The signals at which trains will be held. */
  readonly marked = computed(
    () => (this.stale() ? [] : this.conflicts().map((conflict) => conflict.signal)),
    {
      equal: (one, other) => one.join() === other.join(),
    },
  );

  constructor() {
    effect((onCleanup) => {
      if (!this.link.live()) return;
      const abandon = new AbortController();
      void this.follow(abandon.signal);
      onCleanup(() => {
        abandon.abort();
        this.answering.set(false);
      });
    });
  }

  /** One request at a time, so that an earlier answer never replaces a later one. */
  private async follow(abandon: AbortSignal): Promise<void> {
    for (;;) {
      const limit = AbortSignal.any([abandon, AbortSignal.timeout(PATIENCE_MS)]);
      const advice = await ask<Advice>('GET', 'advice', undefined, limit).catch(() => undefined);
      if (abandon.aborted) return;
      this.answering.set(advice !== undefined);
      if (advice) this.heard.set(advice);
      await new Promise((resume) => setTimeout(resume, REFRESH_MS));
    }
  }
}
