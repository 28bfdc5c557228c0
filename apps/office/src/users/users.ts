import { hashPassword, USER_NAME } from '@highball/accounts';
import {
  MAX_USERS,
  type AccountEdit,
  type EventBody,
  type EventOf,
  type Identity,
  type NewAccount,
  type Session,
  type UserEntry,
} from '@highball/contracts';
import { sha256 } from '@highball/journal';
import { ConflictException, Injectable, NotFoundException, UnauthorizedException } from '@nestjs/common';
import { Sessions } from '../access/sessions';
import { AccountStore, type Account } from '../accounts/account-store';
import { badField } from '../http/input';
import { Center } from '../overview/center';

/** A supervisor's changes to accounts. They take effect even while the journal is down, and are logged after. */
@Injectable()
export class Users {
  constructor(
    private readonly accounts: AccountStore,
    private readonly sessions: Sessions,
    private readonly center: Center,
  ) {}

  list(): UserEntry[] {
    return this.accounts.list(Date.now());
  }

  async add(caller: Session, { user, role, password }: NewAccount): Promise<void> {
    if (!USER_NAME.test(user)) {
      throw badField(
        'user',
        'Use up to 64 letters, digits and the marks . _ @ -, starting with a letter or a digit.',
      );
    }
    const passwordHash = await this.hash(caller, password);
    if (this.list().length >= MAX_USERS)
      throw new ConflictException(`There are already ${MAX_USERS} users. Remove one first.`);
    if (!(await this.accounts.add({ user, role, passwordHash }, false))) {
      throw new ConflictException(`The user ${user} already exists. Choose another name.`);
    }
    await this.center.recordEverywhere({ bodies: [changed('added', { user, role }, caller)] });
  }

  async edit(caller: Session, name: string, edit: AccountEdit): Promise<void> {
    const newHash = edit.password === undefined ? undefined : await this.hash(caller, edit.password);
    const before = this.find(name);
    const account = { user: before.user, role: edit.role ?? before.role };
    const newRole = account.role !== before.role;
    if (!newRole && newHash === undefined) return;
    const change = { role: edit.role, passwordHash: newHash };
    if (!(await this.accounts.update(account.user, change, sha256(caller.token)))) throw unchanged(before);
    this.sessions.shutOut(account.user);
    await this.center.recordEverywhere({
      bodies: [
        ...(newHash === undefined ? [] : [changed('password', account, caller)]),
        ...(newRole ? [changed('role', account, caller)] : []),
      ],
      ...(newRole && {
        departure: { holder: account.user, user: caller.user, reason: 'The role was changed.' },
      }),
    });
  }

  async remove(caller: Session, name: string): Promise<void> {
    const account = this.find(name);
    if (!(await this.accounts.remove(account.user))) throw unchanged(account);
    this.sessions.shutOut(account.user);
    await this.center.recordEverywhere({
      bodies: [changed('removed', account, caller)],
      departure: { holder: account.user, user: caller.user, reason: 'The user was removed.' },
    });
  }

  /** Hashing is slow, and the caller may be removed meanwhile. */
  private async hash(caller: Session, password: string): Promise<string> {
    const hash = await hashPassword(password);
    if (this.sessions.find(caller.token)?.role !== caller.role)
      throw new UnauthorizedException('Your session has ended.');
    return hash;
  }

  private find(name: string): Account {
    const account = this.accounts.find(name);
    if (account) return account;
    throw noSuchUser();
  }
}

const noSuchUser = () =>
  new NotFoundException('name: There is no such user. Use a name from GET /api/v1/users.');

/** Anyone but a supervisor can only have been removed at another office. */
const unchanged = ({ user, role }: Identity) =>
  role === 'supervisor'
    ? new ConflictException(`${user} is the last supervisor. Add another first.`)
    : noSuchUser();

function changed(
  change: EventOf<'account'>['change'],
  { user, role }: Identity,
  caller: Identity,
): EventBody {
  return { type: 'account', change, account: user, role, user: caller.user };
}
