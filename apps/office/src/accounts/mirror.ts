import type { Database } from '@highball/journal';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Account } from './account-store';
import { keyOf, literal } from './pg-tables';

/** An office trusts a reading for this long. So whoever makes a change waits this long before saying that it holds. */
export const TRUST_MS = 250;
/** A database that takes longer over a reading is not waited for, until it answers again. */
export const PATIENCE_MS = 500;

interface Reading {
  id: string;
  secret: string;
  revision: string;
  users: Account[];
  sessions: [tokenHash: string, key: string, expiresMs: number][];
}

const READING = `SELECT id, secret, revision,
  (SELECT coalesce(json_agg(json_build_object('user', name, 'role', role, 'passwordHash', password_hash)
    ORDER BY key COLLATE "C"), '[]') FROM highball.users) AS users,
  (SELECT coalesce(json_agg(json_build_array(token_hash, coalesce(account, ''), expires_ms)), '[]')
    FROM highball.sessions) AS sessions
  FROM highball.center`;

const ignore = () => undefined;

/** Waits for `work`, but no longer than `ms`, and whether or not it fails. */
export async function atMost(ms: number, work: Promise<unknown>): Promise<void> {
  const over = new AbortController();
  await Promise.race([work, sleep(ms, undefined, { signal: over.signal })]).catch(ignore);
  over.abort();
}

/** The accounts as PostgreSQL last showed them, so that checking a session costs no query and survives an outage. */
export class Mirror {
  id = '';
  secret = '';
  /** By key, in the order of their names. */
  users = new Map<string, Account>();
  /** One that has ended has an empty key. */
  sessions = new Map<string, { key: string; expiresMs: number }>();
  private revision = '';
  /** When the last reading that was answered began. */
  private asOfMs = -Infinity;
  private failed = false;
  private running: { sinceMs: number; done: Promise<void> } | undefined;
  private next: Promise<void> | undefined;

  constructor(private readonly database: Database) {}

  get isTrusted(): boolean {
    return performance.now() - this.asOfMs < TRUST_MS;
  }

  /** How much longer the database is worth waiting for. */
  get patienceMs(): number {
    if (this.failed) return 0;
    return PATIENCE_MS - (this.running ? performance.now() - this.running.sinceMs : 0);
  }

  /** A reading that begins after this call. Callers share it, so there is never more than one query. */
  refresh(): Promise<void> {
    if (this.running) {
      return (this.next ??= this.running.done.catch(ignore).then(() => {
        this.next = undefined;
        return this.running?.done ?? this.refresh();
      }));
    }
    const sinceMs = performance.now();
    const done = this.read(sinceMs).finally(() => (this.running = undefined));
    this.running = { sinceMs, done };
    return done;
  }

  private async read(sinceMs: number): Promise<void> {
    try {
      const sql = `${READING} WHERE revision::text <> ${literal(this.revision)}`;
      const [reading] = await this.database.urgently<Reading>(sql);
      if (reading) this.take(reading);
      this.asOfMs = sinceMs;
      this.failed = false;
    } catch (error) {
      this.failed = true;
      throw error;
    }
  }

  private take({ id, secret, revision, users, sessions }: Reading): void {
    Object.assign(this, { id, secret, revision });
    this.users = new Map(users.map((account) => [keyOf(account.user), account]));
    this.sessions = new Map(sessions.map(([tokenHash, key, expiresMs]) => [tokenHash, { key, expiresMs }]));
  }
}
