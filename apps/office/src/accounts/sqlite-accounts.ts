import { USER_NAME } from '@highball/accounts';
import type { Identity, UserEntry } from '@highball/contracts';
import { Store, StoreError, type StoreFormat } from '@highball/journal';
import { randomBytes } from 'node:crypto';
import { closeSync, existsSync, openSync } from 'node:fs';
import { accountsFile } from '../start/data-folder';
import type { Account, AccountChange, AccountStore } from './account-store';
import { UnsavedSessions } from './unsaved-sessions';

export const ACCOUNTS_FORMAT: StoreFormat = {
  name: 'account store',
  applicationId: 0x48424143, // "HBAC"
  version: 1,
  busyTimeoutMs: 1000,
  schema: `
    CREATE TABLE office (id TEXT NOT NULL) STRICT;
    INSERT INTO office VALUES (lower(hex(randomblob(8))));
    CREATE TABLE users (
      name TEXT PRIMARY KEY COLLATE NOCASE,
      role TEXT NOT NULL,
      password_hash TEXT NOT NULL
    ) STRICT;
    CREATE TABLE sessions (
      token_hash TEXT PRIMARY KEY,
      user TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
      expires_ms INTEGER NOT NULL
    ) STRICT`,
};

const NOT_THE_LAST_SUPERVISOR = `(role <> 'supervisor' OR (SELECT count(*) FROM users WHERE role = 'supervisor') > 1)`;

/** Runs at once. What it throws becomes a rejection. */
const promised = <T>(work: () => T) => new Promise<T>((resolve) => resolve(work()));

/** The accounts in a data folder. Nothing that is written is cached, because another process may change it. */
export class SqliteAccounts implements AccountStore {
  readonly officeId: string;
  /** No other office shares a folder. */
  readonly secret = randomBytes(32).toString('hex');
  private readonly store: Store;
  private readonly unsaved = new UnsavedSessions((user) => this.find(user));

  constructor(dataDir: string) {
    const file = accountsFile(dataDir);
    let store: Store | undefined;
    try {
      // SQLite would make it readable by everyone.
      if (!existsSync(file)) closeSync(openSync(file, 'a', 0o600));
      this.store = store = Store.open(file, ACCOUNTS_FORMAT);
      this.officeId = (store.prepare('SELECT id FROM office').get() as { id: string }).id;
    } catch (error) {
      store?.close();
      throw StoreError.from(error, file, ACCOUNTS_FORMAT.name);
    }
  }

  find(name: string): Account | undefined {
    if (!USER_NAME.test(name)) return undefined;
    const sql = 'SELECT name AS user, role, password_hash AS passwordHash FROM users WHERE name = ?';
    return this.store.prepare(sql).get(name) as Account | undefined;
  }

  list(nowMs: number): UserEntry[] {
    const sql = `SELECT name, role, EXISTS (SELECT 1 FROM sessions WHERE user = name AND expires_ms > ?
      AND token_hash NOT IN (SELECT value FROM json_each(?))) AS open FROM users ORDER BY name`;
    const rows = this.store.prepare(sql).all(nowMs, JSON.stringify([...this.unsaved.ended])) as {
      name: string;
      role: Identity['role'];
      open: number;
    }[];
    return rows.map(({ name, role, open }) => ({
      user: name,
      role,
      signedIn: open === 1 || this.unsaved.hasOpen(name, nowMs),
    }));
  }

  holderOf(tokenHash: string, nowMs: number): Identity | undefined {
    const sql =
      'SELECT user, role FROM sessions JOIN users ON name = user WHERE token_hash = ? AND expires_ms > ?';
    const saved = () => this.store.prepare(sql).get(tokenHash, nowMs) as Identity | undefined;
    return this.unsaved.holderOf(tokenHash, nowMs, saved);
  }

  /** No other office can have opened it. */
  hasEnded(tokenHash: string): boolean {
    return this.holderOf(tokenHash, Date.now()) === undefined;
  }

  catchUp(): Promise<void> {
    return Promise.resolve();
  }

  add({ user, role, passwordHash }: Account, replace: boolean): Promise<boolean> {
    return this.change(() => {
      if (replace) this.store.prepare('DELETE FROM users WHERE name = ?').run(user);
      const insert = this.store.prepare('INSERT INTO users VALUES (?, ?, ?) ON CONFLICT DO NOTHING');
      return insert.run(user, role, passwordHash).changes > 0;
    });
  }

  update(user: string, { role, passwordHash }: AccountChange, butTokenHash: string): Promise<boolean> {
    const sql = `UPDATE users SET role = coalesce(?, role), password_hash = coalesce(?, password_hash)
      WHERE name = ? ${role === undefined || role === 'supervisor' ? '' : `AND ${NOT_THE_LAST_SUPERVISOR}`}`;
    return this.change(() => {
      if (this.store.prepare(sql).run(role ?? null, passwordHash ?? null, user).changes === 0) return false;
      this.store.prepare('DELETE FROM sessions WHERE user = ? AND token_hash <> ?').run(user, butTokenHash);
      this.unsaved.endAllOf(user, butTokenHash);
      return true;
    });
  }

  remove(user: string): Promise<boolean> {
    const sql = `DELETE FROM users WHERE name = ? AND ${NOT_THE_LAST_SUPERVISOR}`;
    return this.change(() => this.store.prepare(sql).run(user).changes > 0);
  }

  openSession(tokenHash: string, user: string, nowMs: number): Promise<void> {
    return promised(() => {
      this.unsaved.open(tokenHash, user, nowMs);
      this.saveSessions(nowMs);
    });
  }

  endSession(tokenHash: string, nowMs: number): Promise<void> {
    this.unsaved.end(tokenHash);
    this.saveSessions(nowMs);
    return Promise.resolve();
  }

  saveSessions(nowMs: number): void {
    if (!this.unsaved.any) return;
    const insert = 'INSERT INTO sessions SELECT ?, name, ? FROM users WHERE name = ? AND password_hash = ?';
    try {
      this.store.transaction(() => {
        this.store.prepare('DELETE FROM sessions WHERE expires_ms <= ?').run(nowMs);
        for (const [tokenHash, { user, expiresMs, passwordHash }] of this.unsaved.opened)
          this.store.prepare(insert).run(tokenHash, expiresMs, user, passwordHash);
        for (const tokenHash of this.unsaved.ended)
          this.store.prepare('DELETE FROM sessions WHERE token_hash = ?').run(tokenHash);
      });
      this.unsaved.clear();
    } catch {
      // They stay unsaved, and the next call tries again.
    }
  }

  close(): Promise<void> {
    this.saveSessions(Date.now());
    this.store.close();
    return Promise.resolve();
  }

  private change(work: () => boolean): Promise<boolean> {
    return promised(() => this.store.transaction(work));
  }
}
