import { inject, Injectable } from '@angular/core';
import type { OfficeReport, SessionPass } from '@highball/contracts';
import { Session } from '../session/session';
import { ask } from './api';

/** A pass lasts ten times as long. */
const PASS_EVERY_MS = 60_000;
const ANSWER_MS = 2000;

/** Undefined if nothing at all answers there. */
const statusAt = (origin: string) =>
  fetch(`${origin}/api/v1/office`, { cache: 'no-store', signal: AbortSignal.timeout(ANSWER_MS) }).then(
    ({ status }) => status,
    () => undefined,
  );

/** Knows where the other offices are, and takes the page to one of them when its own is gone. */
@Injectable({ providedIn: 'root' })
export class OtherOffices {
  private readonly session = inject(Session);
  private urls: string[] = [];
  private pass: { key?: string; holder: unknown; askedMs: number } | undefined;
  private seeking = false;

  learn({ url, active, standbys }: OfficeReport): void {
    // A standby that hears no active office knows of no others, but they may be there still.
    if (active !== undefined) this.urls = [active, ...standbys].filter((other) => other !== url);
    const holder = this.session.identity();
    const isFresh =
      this.pass && this.pass.holder === holder && Date.now() - this.pass.askedMs < PASS_EVERY_MS;
    if (isFresh || this.urls.length === 0) return;
    const pass: typeof this.pass = { key: this.pass?.key, holder, askedMs: Date.now() };
    this.pass = pass;
    ask<SessionPass>('POST', 'session/pass').then(
      ({ key }) => (pass.key = key),
      () => (pass.askedMs = 0),
    );
  }

  /** Any answer from this page's own address keeps it there: a proxy's error means that the proxy will see to it. */
  async seek(): Promise<void> {
    if (this.seeking || this.urls.length === 0) return;
    this.seeking = true;
    const urls = [location.origin, ...this.urls];
    const [own, ...others] = await Promise.all(urls.map(statusAt));
    const found = urls[others.indexOf(200) + 1];
    if (own === undefined && found !== location.origin) {
      const key = this.pass?.key;
      const hash = key
        ? `#${new URLSearchParams({ pass: key, at: location.hash.slice(1) }).toString()}`
        : location.hash;
      location.replace(`${found ?? ''}${location.pathname}${location.search}${hash}`);
    }
    this.seeking = false;
  }
}
