import { USER_NAME } from '@highball/accounts';
import type { Identity, UserEntry } from '@highball/contracts';
import { Store, StoreError, type StoreFormat } from '@highball/journal';
import { closeSync, existsSync, openSync } from 'node:fs';
import { accountsFile } from '../start/data-folder';
import { UnsavedSessions } from './unsaved-sessions';

export interface Account extends Identity {
  passwordHash: string;
}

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

/** Users and their sessions. Nothing that is written is cached, because another process may change them. */
export class AccountStore {
  /** Made at random with the store. */
  readonly officeId: string;
  private readonly store: Store;
  private readonly unsaved = new UnsavedSessions();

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

  /** False if the name is taken. To replace a user ends their sessions. */
  add({ user, role, passwordHash }: Account, replace: boolean): boolean {
    return this.store.transaction(() => {
      if (replace) this.store.prepare('DELETE FROM users WHERE name = ?').run(user);
      const insert = this.store.prepare('INSERT INTO users VALUES (?, ?, ?) ON CONFLICT DO NOTHING');
      return insert.run(user, role, passwordHash).changes > 0;
    });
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

  update({ user, role, passwordHash }: Account): void {
    this.store
      .prepare('UPDATE users SET role = ?, password_hash = ? WHERE name = ?')
      .run(role, passwordHash, user);
  }

  remove(user: string): void {
    this.store.prepare('DELETE FROM users WHERE name = ?').run(user);
  }

  openSession(tokenHash: string, user: string, nowMs: number, lifetimeMs: number): void {
    const passwordHash = this.find(user)?.passwordHash;
    this.unsaved.opened.set(tokenHash, { user, expiresMs: nowMs + lifetimeMs, passwordHash });
    this.saveSessions(nowMs);
  }

  /** A full disk must keep nobody out and nobody in, so what cannot be written holds in memory until it can. */
  saveSessions(nowMs: number): void {
    if (!this.unsaved.any) return;
    const insert = 'INSERT INTO sessions SELECT ?, name, ? FROM users WHERE name = ? AND password_hash = ?';
    try {
      this.store.transaction(() => {
        this.store.prepare('DELETE FROM sessions WHERE expires_ms <= ?').run(nowMs);
        for (const [tokenHash, { user, expiresMs, passwordHash = '' }] of this.unsaved.opened)
          this.store.prepare(insert).run(tokenHash, expiresMs, user, passwordHash);
        for (const tokenHash of this.unsaved.ended)
          this.store.prepare('DELETE FROM sessions WHERE token_hash = ?').run(tokenHash);
      });
      this.unsaved.clear();
    } catch {
      // They stay unsaved, and the next call tries again.
    }
  }

  holderOf(tokenHash: string, nowMs: number): Identity | undefined {
    if (this.unsaved.ended.has(tokenHash)) return undefined;
    const unsaved = this.unsaved.opened.get(tokenHash);
    if (unsaved) {
      const account = this.find(unsaved.user);
      const stands = account && account.passwordHash === unsaved.passwordHash && unsaved.expiresMs > nowMs;
      return stands ? { user: account.user, role: account.role } : undefined;
    }
    const sql =
      'SELECT user, role FROM sessions JOIN users ON name = user WHERE token_hash = ? AND expires_ms > ?';
    return this.store.prepare(sql).get(tokenHash, nowMs) as Identity | undefined;
  }

  endSession(tokenHash: string, nowMs: number): void {
    this.unsaved.opened.delete(tokenHash);
    this.unsaved.ended.add(tokenHash);
    this.saveSessions(nowMs);
  }

  endSessionsOf(user: string, butTokenHash = ''): void {
    this.unsaved.endAllOf(user, butTokenHash);
    this.store.prepare('DELETE FROM sessions WHERE user = ? AND token_hash <> ?').run(user, butTokenHash);
  }

  close(): void {
    this.saveSessions(Date.now());
    this.store.close();
  }
}
