import { USER_NAME } from '@highball/accounts';
import type { Identity, UserEntry } from '@highball/contracts';
import { Store, StoreError, type StoreFormat } from '@highball/journal';
import { closeSync, existsSync, openSync } from 'node:fs';
import { accountsFile } from '../start/data-folder';

export interface Account extends Identity {
  passwordHash: string;
}

const FORMAT: StoreFormat = {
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

/** Users and their sessions. Nothing is cached, because another process may change them. */
export class AccountStore {
  /** Made at random with the store. */
  readonly officeId: string;
  private readonly store: Store;

  constructor(dataDir: string) {
    const file = accountsFile(dataDir);
    let store: Store | undefined;
    try {
      // SQLite would make it readable by everyone.
      if (!existsSync(file)) closeSync(openSync(file, 'a', 0o600));
      this.store = store = Store.open(file, FORMAT);
      this.officeId = (store.prepare('SELECT id FROM office').get() as { id: string }).id;
    } catch (error) {
      store?.close();
      throw StoreError.from(error, file, FORMAT.name);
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
    const sql = `SELECT name, role, EXISTS (SELECT 1 FROM sessions WHERE user = name AND expires_ms > ?) AS open
      FROM users ORDER BY name`;
    const rows = this.store.prepare(sql).all(nowMs) as {
      name: string;
      role: Identity['role'];
      open: number;
    }[];
    return rows.map(({ name, role, open }) => ({ user: name, role, signedIn: open === 1 }));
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
    this.store.transaction(() => {
      this.store.prepare('DELETE FROM sessions WHERE expires_ms <= ?').run(nowMs);
      this.store.prepare('INSERT INTO sessions VALUES (?, ?, ?)').run(tokenHash, user, nowMs + lifetimeMs);
    });
  }

  holderOf(tokenHash: string, nowMs: number): Identity | undefined {
    const sql =
      'SELECT user, role FROM sessions JOIN users ON name = user WHERE token_hash = ? AND expires_ms > ?';
    return this.store.prepare(sql).get(tokenHash, nowMs) as Identity | undefined;
  }

  endSession(tokenHash: string): void {
    this.store.prepare('DELETE FROM sessions WHERE token_hash = ?').run(tokenHash);
  }

  endSessionsOf(user: string, butTokenHash = ''): void {
    this.store.prepare('DELETE FROM sessions WHERE user = ? AND token_hash <> ?').run(user, butTokenHash);
  }

  close(): void {
    this.store.close();
  }
}
