import type { Identity, UserEntry } from '@highball/contracts';

export interface Account extends Identity {
  passwordHash: string;
}

export type AccountChange = Partial<Pick<Account, 'role' | 'passwordHash'>>;

/** Longer than any shift. */
export const SESSION_LIFETIME_MS = 24 * 3_600_000;

/**
 * Users and their sessions. Reading never waits. A change to a user rejects if it cannot be stored.
 * A sign-in or a sign-out never does: a store that is down must keep nobody out and nobody in, so
 * it holds in memory until it can be written.
 */
export abstract class AccountStore {
  /** Made at random with the store. */
  abstract readonly officeId: string;
  /** Known only to the offices that share this store. */
  abstract readonly secret: string;

  abstract find(name: string): Account | undefined;
  abstract list(nowMs: number): UserEntry[];
  abstract holderOf(tokenHash: string, nowMs: number): Identity | undefined;
  /** Whether it is known to have ended, as against not known at all. */
  abstract hasEnded(tokenHash: string): boolean;
  /** After this, reading shows every change that another office has answered for. Nearly always at once. */
  abstract catchUp(tokenHash?: string): Promise<void>;

  /** False if the name is taken. To replace a user ends their sessions. */
  abstract add(account: Account, replace: boolean): Promise<boolean>;
  /** Ends the user's other sessions. False if there is no such user, or no supervisor would be left. */
  abstract update(user: string, change: AccountChange, butTokenHash: string): Promise<boolean>;
  /** False as for `update`. */
  abstract remove(user: string): Promise<boolean>;

  abstract openSession(tokenHash: string, user: string, nowMs: number): Promise<void>;
  abstract endSession(tokenHash: string, nowMs: number): Promise<void>;
  /** Tries again to write those that hold only in memory. */
  abstract saveSessions(nowMs: number): void;
  abstract close(): Promise<void>;
}
