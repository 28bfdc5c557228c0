export interface UnsavedSession {
  user: string;
  expiresMs: number;
  /** The session ends if the account's password is no longer this. */
  passwordHash: string | undefined;
}

/** Sign-ins and sign-outs that the account store could not write, by the hash of the token. */
export class UnsavedSessions {
  readonly opened = new Map<string, UnsavedSession>();
  readonly ended = new Set<string>();

  get any(): boolean {
    return this.opened.size + this.ended.size > 0;
  }

  hasOpen(user: string, nowMs: number): boolean {
    return [...this.opened.values()].some((session) => session.user === user && session.expiresMs > nowMs);
  }

  endAllOf(user: string, butTokenHash: string): void {
    for (const [tokenHash, session] of this.opened)
      if (session.user === user && tokenHash !== butTokenHash) this.opened.delete(tokenHash);
  }

  clear(): void {
    this.opened.clear();
    this.ended.clear();
  }
}
