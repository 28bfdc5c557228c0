import { computed, Injectable, signal } from '@angular/core';
import type { Identity, SignIn } from '@highball/contracts';
import { ask, explain, hasStatus } from '../office/api';

/** Who is at this console. The token stays in a cookie that scripts cannot read. */
@Injectable({ providedIn: 'root' })
export class Session {
  private readonly who = signal<Identity | undefined>(undefined);

  readonly identity = this.who.asReadonly();
  readonly checked = signal(false);
  readonly problem = signal('');
  readonly mayCommand = computed(() => this.who()?.role === 'dispatcher');
  readonly supervises = computed(() => this.who()?.role === 'supervisor');
  readonly mayRunDemo = computed(() => this.mayCommand() || this.supervises());

  /** Takes up a sign-in link if the address holds one, or else the session in the cookie. */
  async resume(): Promise<void> {
    const given = new URLSearchParams(location.hash.slice(1));
    const [key, pass] = [given.get('key'), given.get('pass')];
    if (pass !== null) {
      // This console has come from another office, and goes on at the page that it had there.
      await this.identify(ask('POST', 'session/resume', { key: pass }), '');
      location.replace(`#${given.get('at') ?? ''}`);
    }
    if (key !== null) {
      history.replaceState(null, '', location.pathname + location.search);
      await this.identify(ask('POST', 'session/link', { key }), 'That sign-in link is no longer valid.');
    }
    if (!this.who()) await this.identify(ask('GET', 'session'), this.problem());
    this.checked.set(true);
  }

  signIn(credentials: SignIn): Promise<void> {
    this.problem.set('');
    return this.identify(ask('POST', 'session', credentials), 'Wrong user name or password.');
  }

  /** Throws if the office cannot be told: the cookie would then still be good. */
  async signOut(): Promise<void> {
    await ask('DELETE', 'session').catch((error: unknown) => {
      if (!hasStatus(error, 401)) throw error;
    });
    this.who.set(undefined);
    this.problem.set('');
  }

  async verify(): Promise<void> {
    await ask('GET', 'session').catch((error: unknown) => {
      if (hasStatus(error, 401)) this.ended();
    });
  }

  ended(): void {
    if (this.who()) this.problem.set('Your session has ended. Sign in again.');
    this.who.set(undefined);
  }

  private async identify(answer: Promise<Identity>, whenTurnedAway: string): Promise<void> {
    try {
      const { user, role } = await answer;
      this.who.set({ user, role });
      this.problem.set('');
    } catch (error) {
      this.problem.set(hasStatus(error, 401) ? whenTurnedAway : explain(error));
    }
  }
}
