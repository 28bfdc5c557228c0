import type { Database } from '@highball/journal';
import type { Account } from './account-store';
import { ACCOUNTS_TABLES } from './pg-tables';
import { SqliteAccounts } from './sqlite-accounts';

/** Copies a database's users, with no sessions, into a folder that has no accounts yet. */
export async function saveAccounts(database: Database, dataDir: string): Promise<void> {
  if (!(await database.has(ACCOUNTS_TABLES))) return;
  const users = await database.query<Account>(
    'SELECT name AS "user", role, password_hash AS "passwordHash" FROM highball.users',
  );
  const copy = new SqliteAccounts(dataDir);
  try {
    for (const account of users) await copy.add(account, false);
  } finally {
    await copy.close();
  }
}
