import type { Identity, UserEntry } from '@highball/contracts';
import type { Database } from '@highball/journal';
import { setTimeout as sleep } from 'node:timers/promises';
import { pino, type Logger } from 'pino';
import { repeat } from '../repeat';
import { Turns } from '../turns';
import { SESSION_LIFETIME_MS, type Account, type AccountChange, type AccountStore } from './account-store';
import { atMost, Mirror, PATIENCE_MS, TRUST_MS } from './mirror';
import { ACCOUNTS_TABLES, insertionOf, keyOf, literal } from './pg-tables';
import { UnsavedSessions } from './unsaved-sessions';

const READ_MS = 100;
const NOT_THE_LAST_SUPERVISOR = `(role <> 'supervisor' OR (SELECT count(*) FROM highball.users WHERE role = 'supervisor') > 1)`;

/** The accounts of all the offices that share a database. */
export class PgAccounts implements AccountStore {
  private readonly unsaved = new UnsavedSessions((user) => this.find(user));
  private readonly turns = new Turns();
  private readonly stopReading: () => Promise<void>;

  /** Closing it leaves the database open. */
  static async open(database: Database, log: Logger = pino({ enabled: false })): Promise<PgAccounts> {
    await database.use(ACCOUNTS_TABLES);
    const mirror = new Mirror(database);
    await mirror.refresh();
    return new PgAccounts(database, mirror, log);
  }

  private constructor(
    private readonly database: Database,
    private readonly mirror: Mirror,
    log: Logger,
  ) {
    this.stopReading = repeat(READ_MS, log.child({ task: 'reading the accounts' }), async () => {
      await mirror.refresh();
      this.saveSessions(Date.now());
    });
  }

  get officeId(): string {
    return this.mirror.id;
  }

  get secret(): string {
    return this.mirror.secret;
  }

  find(name: string): Account | undefined {
    return this.mirror.users.get(keyOf(name));
  }

  list(nowMs: number): UserEntry[] {
    const open = new Set<string>();
    for (const [tokenHash, { key, expiresMs }] of this.mirror.sessions)
      if (expiresMs > nowMs && !this.unsaved.ended.has(tokenHash)) open.add(key);
    return [...this.mirror.users].map(([key, { user, role }]) => ({
      user,
      role,
      signedIn: open.has(key) || this.unsaved.hasOpen(user, nowMs),
    }));
  }

  holderOf(tokenHash: string, nowMs: number): Identity | undefined {
    return this.unsaved.holderOf(tokenHash, nowMs, () => {
      const session = this.mirror.sessions.get(tokenHash);
      const account = session && session.expiresMs > nowMs ? this.mirror.users.get(session.key) : undefined;
      return account && { user: account.user, role: account.role };
    });
  }

  hasEnded(tokenHash: string): boolean {
    return this.unsaved.ended.has(tokenHash) || this.mirror.sessions.get(tokenHash)?.key === '';
  }

  async catchUp(tokenHash?: string): Promise<void> {
    const { isTrusted, patienceMs, sessions } = this.mirror;
    // A sign-in does not wait to be seen, so a token that is not known may be a moment old.
    const isKnown = tokenHash === undefined || sessions.has(tokenHash) || this.unsaved.opened.has(tokenHash);
    if (!(isTrusted && isKnown) && patienceMs > 0) await atMost(patienceMs, this.mirror.refresh());
  }

  add(account: Account, replace: boolean): Promise<boolean> {
    const removal = `DELETE FROM highball.users WHERE key = ${literal(keyOf(account.user))};`;
    return this.change(`${replace ? removal : ''} ${insertionOf(account)}`);
  }

  async update(user: string, { role, passwordHash }: AccountChange, butTokenHash: string): Promise<boolean> {
    const changed = await this.change(`
      WITH changed AS (
        UPDATE highball.users
        SET role = coalesce(${literal(role)}, role), password_hash = coalesce(${literal(passwordHash)}, password_hash)
        WHERE key = ${literal(keyOf(user))}
        ${role === undefined || role === 'supervisor' ? '' : `AND ${NOT_THE_LAST_SUPERVISOR}`} RETURNING key
      ), ended AS (
        UPDATE highball.sessions SET account = NULL
        WHERE account IN (SELECT key FROM changed) AND token_hash <> ${literal(butTokenHash)}
      ) SELECT key FROM changed`);
    if (changed) this.unsaved.endAllOf(user, butTokenHash);
    return changed;
  }

  remove(user: string): Promise<boolean> {
    return this.change(
      `DELETE FROM highball.users WHERE key = ${literal(keyOf(user))} AND ${NOT_THE_LAST_SUPERVISOR} RETURNING key`,
    );
  }

  async openSession(tokenHash: string, user: string, nowMs: number): Promise<void> {
    this.unsaved.open(tokenHash, user, nowMs);
    await this.saveIfQuick(nowMs);
  }

  async endSession(tokenHash: string, nowMs: number): Promise<void> {
    this.unsaved.end(tokenHash);
    await this.saveIfQuick(nowMs);
    if (!this.unsaved.ended.has(tokenHash)) await sleep(TRUST_MS);
  }

  saveSessions(nowMs: number): void {
    if (this.unsaved.any && !this.turns.busy('save')) void this.saveIfQuick(nowMs);
  }

  async close(): Promise<void> {
    await atMost(PATIENCE_MS, this.stopReading());
    await this.saveIfQuick(Date.now());
  }

  /** Whatever is not written stays unsaved, and is tried again after the next reading. */
  private async saveIfQuick(nowMs: number): Promise<void> {
    if (this.mirror.patienceMs <= 0) return;
    // Longer than for a reading, as it waits for the disk; but never for long once a reading has gone unanswered.
    const saving = this.turns.take('save', () => this.save(nowMs));
    await atMost(PATIENCE_MS, saving);
    if (this.mirror.isTrusted) await saving.catch(() => undefined);
  }

  private async save(nowMs: number): Promise<void> {
    if (!this.unsaved.any) return;
    const [opened, ended] = [[...this.unsaved.opened], [...this.unsaved.ended]];
    const statements = [
      `DELETE FROM highball.sessions WHERE expires_ms <= ${nowMs}`,
      ...opened.map(
        ([tokenHash, { user, expiresMs, passwordHash }]) =>
          `INSERT INTO highball.sessions SELECT ${literal(tokenHash)}, key, ${expiresMs} FROM highball.users
          WHERE key = ${literal(keyOf(user))} AND password_hash = ${literal(passwordHash)} ON CONFLICT DO NOTHING`,
      ),
      ...ended.map(
        (tokenHash) =>
          `INSERT INTO highball.sessions VALUES (${literal(tokenHash)}, NULL, ${nowMs + SESSION_LIFETIME_MS})
          ON CONFLICT (token_hash) DO UPDATE SET account = NULL`,
      ),
    ];
    await this.database.urgently(statements.join(';'));
    await this.mirror.refresh();
    for (const [tokenHash] of opened) this.unsaved.opened.delete(tokenHash);
    for (const tokenHash of ended) this.unsaved.ended.delete(tokenHash);
  }

  /** True if the last statement gives a row. Resolves once no office trusts a reading from before it. */
  private async change(statements: string): Promise<boolean> {
    // The lock comes first, so that the statements see what another office has just done.
    const sql = `SELECT FROM highball.center FOR UPDATE; ${statements}`;
    const rows = await this.turns.take('change', () => this.database.urgently(sql));
    if (rows.length === 0) return false;
    await Promise.all([sleep(TRUST_MS), atMost(PATIENCE_MS, this.mirror.refresh())]);
    return true;
  }
}
