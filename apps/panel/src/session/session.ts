import { Injectable, signal } from '@angular/core';
import type { SignIn } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { call, Declined, isSignedOut } from '../link/api';

export interface Site {
  user: string;
  /** Those that this wayside process runs. */
  controlPoints: string[];
  territory: Territory;
}

const wording = (error: unknown) =>
  error instanceof Declined ? error.message : 'The wayside does not answer.';

@Injectable({ providedIn: 'root' })
export class Session {
  /** Known only while someone is signed in. */
  readonly site = signal<Site | undefined>(undefined);
  /** Whether the browser's cookie is still good has been asked. */
  readonly asked = signal(false);
  readonly trouble = signal('');

  constructor() {
    void this.enter()
      .catch((error: unknown) => this.trouble.set(isSignedOut(error) ? '' : wording(error)))
      .finally(() => this.asked.set(true));
  }

  async signIn(credentials: SignIn): Promise<void> {
    this.trouble.set('');
    await call('POST', 'session', credentials)
      .then(() => this.enter())
      .catch((error: unknown) => this.trouble.set(wording(error)));
  }

  async signOut(): Promise<void> {
    const trouble = await call('DELETE', 'session').then(
      () => '',
      () => 'The wayside did not answer, so this browser may still be signed in.',
    );
    this.trouble.set(trouble);
    this.site.set(undefined);
  }

  expire(): void {
    if (this.site()) this.trouble.set('Your session has ended. Local control stays as it was.');
    this.site.set(undefined);
  }

  private async enter(): Promise<void> {
    this.site.set(await call<Site>('GET', 'site'));
  }
}
