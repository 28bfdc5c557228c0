import { passwordFits, Throttle } from '@highball/accounts';
import type { Identity, Session, SignIn } from '@highball/contracts';
import { InputError } from '@highball/documents';
import { Injectable, UnauthorizedException } from '@nestjs/common';
import { createHash, randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { AccountStore } from '../accounts/account-store';
import { Desks } from '../desks/desks';
import { Recorder } from '../record/recorder';

/** Longer than any shift. */
export const SESSION_LIFETIME_MS = 24 * 3_600_000;

const newSecret = () => randomBytes(32).toString('base64url');
const hashOf = (secret: string) => createHash('sha256').update(secret).digest('hex');

@Injectable()
export class Sessions extends EventEmitter<{ ended: [] }> {
  /** Users by the hash of a link's key. Never stored, so a link dies with the process. */
  private readonly links = new Map<string, string>();

  constructor(
    private readonly accounts: AccountStore,
    private readonly throttle: Throttle,
    private readonly recorder: Recorder,
    private readonly desks: Desks,
  ) {
    super();
    recorder.on('recovered', () => accounts.saveSessions(Date.now()));
  }

  async signIn({ user, password }: SignIn, address: string): Promise<Session> {
    const account = await this.throttle.attempt(address, `user ${user.toLowerCase()}`, async () => {
      const found = this.accounts.find(user);
      if (!(await passwordFits(password, found?.passwordHash))) return undefined;
      // A supervisor may have changed the account while the password was being checked.
      const now = this.accounts.find(user);
      return now?.passwordHash === found?.passwordHash ? now : undefined;
    });
    if (!account) throw new UnauthorizedException('The user or the password is wrong.');
    return this.open(account);
  }

  async signInByLink(key: string, address: string): Promise<Session> {
    const account = await this.throttle.attempt(address, `link ${hashOf(key)}`, () => {
      const user = this.links.get(hashOf(key));
      return user === undefined ? undefined : this.accounts.find(user);
    });
    if (!account) {
      throw new UnauthorizedException(
        'This link is not valid. Use the one printed when the office last started.',
      );
    }
    return this.open(account);
  }

  linkKeyFor(user: string): Promise<string> {
    if (!this.accounts.find(user)) {
      const problem = { message: `There is no user ${JSON.stringify(user)}.`, mend: 'Add the user first.' };
      return Promise.reject(new InputError(problem));
    }
    const key = newSecret();
    this.links.set(hashOf(key), user);
    return Promise.resolve(key);
  }

  find(token: unknown): Session | undefined {
    if (typeof token !== 'string') return undefined;
    const holder = this.accounts.holderOf(hashOf(token), Date.now());
    return holder && { user: holder.user, role: holder.role, token };
  }

  async signOut({ user, token }: Session): Promise<void> {
    this.accounts.endSession(hashOf(token), Date.now());
    this.emit('ended');
    await this.recorder.recordOrOwe([
      { type: 'sign-out', user },
      ...this.desks.departure(user, user, 'Signed out.'),
    ]);
  }

  /** Ends a user's sessions, their sockets and their links. */
  endAll(user: string, but?: Session): void {
    this.accounts.endSessionsOf(user, but && hashOf(but.token));
    for (const [key, linked] of this.links)
      if (linked.toLowerCase() === user.toLowerCase()) this.links.delete(key);
    this.emit('ended');
  }

  private async open({ user, role }: Identity): Promise<Session> {
    const token = newSecret();
    this.accounts.openSession(hashOf(token), user, Date.now(), SESSION_LIFETIME_MS);
    // A journal that is down must not keep out the dispatcher who would put a signal to Stop.
    await this.recorder.recordOrOwe([{ type: 'sign-in', user, role }, ...this.desks.arrival({ user, role })]);
    return { user, role, token };
  }
}
