import type { Identity } from '@highball/contracts';
import { SESSION_LIFETIME_MS, type Account } from './account-store';

export interface UnsavedSession {
  user: string;
  expiresMs: number;
  /** The session ends if the account's password is no longer this. */
  passwordHash: string;
}

/** Sign-ins and sign-outs that the account store has not written, by the hash of the token. */
export class UnsavedSessions {
  readonly opened = new Map<string, UnsavedSession>();
  readonly ended = new Set<string>();

  constructor(private readonly find: (user: string) => Account | undefined) {}

  get any(): boolean {
    return this.opened.size + this.ended.size > 0;
  }

  open(tokenHash: string, name: string, nowMs: number): void {
    const account = this.find(name);
    if (!account) return;
    const { user, passwordHash } = account;
    this.opened.set(tokenHash, { user, passwordHash, expiresMs: nowMs + SESSION_LIFETIME_MS });
  }

  end(tokenHash: string): void {
    this.opened.delete(tokenHash);
    this.ended.add(tokenHash);
  }

  /** `saved` is asked only about a token of which nothing is known here. */
  holderOf(tokenHash: string, nowMs: number, saved: () => Identity | undefined): Identity | undefined {
    if (this.ended.has(tokenHash)) return undefined;
    const session = this.opened.get(tokenHash);
    if (!session) return saved();
    const account = this.find(session.user);
    const stands = account?.passwordHash === session.passwordHash && session.expiresMs > nowMs;
    return stands ? { user: account.user, role: account.role } : undefined;
  }

  hasOpen(user: string, nowMs: number): boolean {
    return [...this.opened.values()].some((session) => session.user === user && session.expiresMs > nowMs);
  }

  endAllOf(user: string, butTokenHash = ''): void {
    for (const [tokenHash, session] of this.opened)
      if (session.user === user && tokenHash !== butTokenHash) this.opened.delete(tokenHash);
  }

  clear(): void {
    this.opened.clear();
    this.ended.clear();
  }
}
