// Who is signed in at the panels. Sessions end with the process.
import { passwordFits, Throttle } from '@highball/accounts';
import type { SignIn } from '@highball/contracts';
import { randomBytes } from 'node:crypto';
import type { Maintainer, PanelAccounts } from './accounts';

export const SESSION_LIFETIME_MS = 12 * 3600_000;
const MAX_SESSIONS = 256;

export class Sessions {
  private readonly throttle = new Throttle();
  private readonly open = new Map<string, Maintainer & { endsMs: number }>();

  constructor(private readonly accounts: PanelAccounts) {}

  /** Undefined for a wrong name or password. Throws `Throttled` after too many of those. */
  async signIn(
    address: string,
    { user, password }: SignIn,
  ): Promise<{ token: string; user: string } | undefined> {
    const account = await this.throttle.attempt(address, user.toLowerCase(), async () => {
      const found = this.accounts.find(user);
      return (await passwordFits(password, found?.passwordHash)) ? found : undefined;
    });
    if (!account) return undefined;
    const token = randomBytes(32).toString('base64url');
    this.open.set(token, { ...account, endsMs: Date.now() + SESSION_LIFETIME_MS });
    const [oldest = ''] = this.open.keys();
    if (this.open.size > MAX_SESSIONS) this.end(oldest);
    return { token, user: account.user };
  }

  /** A session ends at once if its account is removed or replaced. */
  holderOf(token: string): string | undefined {
    const session = this.open.get(token);
    if (!session || session.endsMs <= Date.now()) return undefined;
    return this.accounts.find(session.user)?.passwordHash === session.passwordHash ? session.user : undefined;
  }

  end(token: string): void {
    this.open.delete(token);
  }
}
