import { InputError } from '@highball/documents';
import { Store, StoreError, type Session } from '@highball/journal';
import { existsSync } from 'node:fs';
import { accountsFile } from '../start/data-folder';
import type { Account } from './account-store';
import { insertionOf, keyOf } from './pg-tables';
import { ACCOUNTS_FORMAT } from './sqlite-accounts';

interface SessionRow {
  tokenHash: string;
  user: string;
  expiresMs: number;
}

/**
 * Copies a folder's users and their sessions into a database that has `ACCOUNTS_TABLES`, and gives the number of
 * users. It may be repeated. Run it in a transaction, since it throws at a user who is there and differs.
 */
export async function moveAccounts(dataDir: string, database: Session): Promise<number> {
  const file = accountsFile(dataDir);
  if (!existsSync(file)) return 0;
  const { users, sessions } = readAccounts(file);
  for (const account of users) {
    await database.query(insertionOf(account));
    const same = await database.query(
      'SELECT FROM highball.users WHERE key = $1 AND role = $2 AND password_hash = $3',
      [keyOf(account.user), account.role, account.passwordHash],
    );
    if (same.length > 0) continue;
    throw new InputError({
      file: database.name,
      message: `There is already a user ${account.user} here, with another role or password than in ${file}.`,
      mend: 'Remove one of the two, or move into an empty database.',
    });
  }
  await database.query(
    'INSERT INTO highball.sessions SELECT * FROM unnest($1::text[], $2::text[], $3::bigint[]) ON CONFLICT DO NOTHING',
    [
      sessions.map(({ tokenHash }) => tokenHash),
      sessions.map(({ user }) => keyOf(user)),
      sessions.map(({ expiresMs }) => expiresMs),
    ],
  );
  return users.length;
}

function readAccounts(file: string): { users: Account[]; sessions: SessionRow[] } {
  const source = Store.openToRead(file, ACCOUNTS_FORMAT);
  const all = (sql: string): unknown[] => source.prepare(sql).all();
  try {
    return {
      sessions: all(
        'SELECT token_hash AS tokenHash, user, expires_ms AS expiresMs FROM sessions',
      ) as SessionRow[],
      users: all('SELECT name AS user, role, password_hash AS passwordHash FROM users') as Account[],
    };
  } catch (error) {
    throw StoreError.from(error, file, ACCOUNTS_FORMAT.name, 'read');
  } finally {
    source.close();
  }
}
