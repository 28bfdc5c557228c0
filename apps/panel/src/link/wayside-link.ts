import { computed, DestroyRef, inject, Injectable, signal } from '@angular/core';
import { describeCommand, type PanelAction, type PanelAnswer, type PanelView } from '@highball/contracts';
import { Session } from '../session/session';
import { call, Declined, isSignedOut } from './api';

const POLL_MS = 250;
/** A view that was asked for longer ago than this is no longer shown as live. */
const LIVE_MS = 2500;

export interface Notice {
  subject: string;
  outcome: PanelAnswer['outcome'] | 'sent';
  reason?: string;
}

function subjectOf(action: PanelAction): string {
  if (action.type === 'command') return describeCommand(action.command);
  return action.type === 'take' ? 'take local control' : 'give control back';
}

/** Watches one control point, and carries the maintainer's actions to it. Nothing is kept to send later. */
@Injectable()
export class WaysideLink {
  readonly view = signal<PanelView | undefined>(undefined);
  /** `opening` until the first view has come, or has failed to. */
  readonly state = signal<'opening' | 'live' | 'dead'>('opening');
  readonly live = computed(() => this.state() === 'live');
  readonly notice = signal<Notice | undefined>(undefined);

  private readonly session = inject(Session);
  private watched: { path: string } | undefined;
  private expiry: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    inject(DestroyRef).onDestroy(() => {
      this.watched = undefined;
      clearTimeout(this.expiry);
    });
  }

  watch(controlPoint: string): void {
    this.watched = { path: `control-points/${encodeURIComponent(controlPoint)}` };
    this.view.set(undefined);
    this.notice.set(undefined);
    this.state.set('opening');
    this.expireIn(LIVE_MS);
    void this.poll(this.watched);
  }

  async act(action: PanelAction): Promise<void> {
    const [view, subject] = [this.view(), subjectOf(action)];
    if (!view || !this.watched || !this.live()) {
      this.notice.set({ subject, outcome: 'refused', reason: 'There is no connection; nothing was sent.' });
      return;
    }
    const sent: Notice = { subject, outcome: 'sent' };
    this.notice.set(sent);
    const answer = await call<PanelAnswer>('POST', `${this.watched.path}/actions`, {
      stamp: view.stamp,
      action,
    }).catch((error: unknown): PanelAnswer =>
      error instanceof Declined && error.status < 500
        ? { outcome: 'refused', reason: error.message }
        : {
            outcome: 'unconfirmed',
            reason: 'No answer came. It may have been done; it will not be sent again.',
          },
    );
    if (this.notice() === sent) this.notice.set({ subject, ...answer });
  }

  private async poll(watched: { path: string }): Promise<void> {
    while (this.watched === watched) {
      const askedMs = performance.now();
      const view = await call<PanelView>('GET', watched.path).catch((error: unknown) => {
        if (isSignedOut(error)) this.session.expire();
        return undefined;
      });
      if (this.watched !== watched) return;
      const leftMs = askedMs + LIVE_MS - performance.now();
      if (view && leftMs > 0) {
        this.view.set(view);
        this.state.set('live');
        this.expireIn(leftMs);
      } else this.state.set('dead');
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }

  private expireIn(ms: number): void {
    clearTimeout(this.expiry);
    this.expiry = setTimeout(() => this.state.set('dead'), ms);
  }
}
