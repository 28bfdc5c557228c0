import { passwordFits } from '@highball/accounts';
import type { Identity, Session, SignIn } from '@highball/contracts';
import { InputError } from '@highball/documents';
import { sha256 as hashOf } from '@highball/journal';
import { Injectable, UnauthorizedException } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { AccountStore } from '../accounts/account-store';
import { Center } from '../overview/center';
import { Present } from '../record/present';

const newSecret = () => randomBytes(32).toString('base64url');

/** A session is good in every territory. Signing in takes a desk only in the one where it is done. */
@Injectable()
export class Sessions {
  constructor(
    private readonly accounts: AccountStore,
    private readonly center: Center,
    private readonly present: Present,
  ) {}

  async signIn({ user, password }: SignIn, address: string): Promise<Session> {
    const account = await this.center.throttle.attempt(address, `user ${user.toLowerCase()}`, async () => {
      await this.accounts.catchUp();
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
    const { links, throttle } = this.center;
    const account = await throttle.attempt(address, `link ${hashOf(key)}`, () => {
      const link = links.get(hashOf(key));
      return link && this.accounts.find(link.user);
    });
    if (!account) {
      throw new UnauthorizedException(
        'This link is not valid. Use the one printed when the office last started.',
      );
    }
    return this.open(account, links.get(hashOf(key))?.deskId);
  }

  linkKeyFor(user: string, deskId?: string): Promise<string> {
    if (!this.accounts.find(user)) {
      const problem = { message: `There is no user ${JSON.stringify(user)}.`, mend: 'Add the user first.' };
      return Promise.reject(new InputError(problem));
    }
    const key = newSecret();
    this.center.links.set(hashOf(key), { user, deskId });
    return Promise.resolve(key);
  }

  find(token: unknown): Session | undefined {
    if (typeof token !== 'string') return undefined;
    const holder = this.accounts.holderOf(hashOf(token), Date.now());
    return holder && { user: holder.user, role: holder.role, token };
  }

  /** As `find`, and sure to know what any other office has answered for. */
  async check(token: unknown): Promise<Session | undefined> {
    if (typeof token === 'string') await this.accounts.catchUp(hashOf(token));
    return this.find(token);
  }

  async signOut({ user, token }: Session): Promise<void> {
    await this.accounts.endSession(hashOf(token), Date.now());
    this.center.emit('session-ended');
    await this.center.recordEverywhere({
      bodies: [{ type: 'sign-out', user }],
      departure: { holder: user, user, reason: 'Signed out.' },
    });
  }

  /** Ends the links of a user whose sessions have been ended, and their sockets. */
  shutOut(user: string): void {
    for (const [key, linked] of this.center.links)
      if (linked.user.toLowerCase() === user.toLowerCase()) this.center.links.delete(key);
    this.center.emit('session-ended');
  }

  private async open({ user, role }: Identity, deskId?: string): Promise<Session> {
    const token = newSecret();
    await this.accounts.openSession(hashOf(token), user, Date.now());
    // A journal that is down must not keep out the dispatcher who would put a signal to Stop.
    await this.center.recordEverywhere({
      bodies: [{ type: 'sign-in', user, role }],
      arrival: { user, role, deskId, territory: this.present.territory.id },
    });
    return { user, role, token };
  }
}
