import { checkName, checkPassword, hashPassword } from '@highball/accounts';
import { Role } from '@highball/contracts';
import { InputError, suggest } from '@highball/documents';
import { Database, StoreError } from '@highball/journal';
import { accountsFile, asInputError, prepareDataFolder } from '../start/data-folder';
import type { Account } from './account-store';
import { PgAccounts } from './pg-accounts';
import { SqliteAccounts } from './sqlite-accounts';

export interface NewUser {
  dataDir?: string;
  /** With a database, the folder is not used. */
  dbUrl?: string;
  name: string;
  role: Role;
  password: string;
  /** Takes the place of a user of that name, whose sessions end. */
  replace?: boolean;
}

/** Works before an office has ever run, and while one is running. */
export async function addUser(user: NewUser): Promise<void> {
  const { dataDir, dbUrl, name, role, password, replace = false } = user;
  check(user);
  const account = { user: name, role, passwordHash: await hashPassword(password) };
  try {
    if (dbUrl !== undefined) await addToDatabase(dbUrl, account, replace);
    else if (dataDir !== undefined) await addToFolder(dataDir, account, replace);
    else
      throw new InputError({ message: 'There is nowhere to keep the user.', mend: 'Give --data or --db.' });
  } catch (error) {
    throw asInputError(error);
  }
}

const taken = (file: string, { user }: Account) =>
  new InputError({ file, message: `The user ${user} already exists.`, mend: 'Choose another name.' });

async function addToFolder(dataDir: string, account: Account, replace: boolean): Promise<void> {
  prepareDataFolder(dataDir);
  const accounts = new SqliteAccounts(dataDir);
  try {
    if (await accounts.add(account, replace)) return;
  } catch (error) {
    throw StoreError.from(error, accountsFile(dataDir), 'account store');
  } finally {
    await accounts.close();
  }
  throw taken(dataDir, account);
}

async function addToDatabase(dbUrl: string, account: Account, replace: boolean): Promise<void> {
  const database = await Database.connect(dbUrl);
  let accounts: PgAccounts | undefined;
  try {
    accounts = await PgAccounts.open(database);
    if (!(await accounts.add(account, replace))) throw taken(database.name, account);
  } finally {
    await accounts?.close();
    await database.close();
  }
}

function check({ name, role, password }: NewUser): void {
  checkName(name);
  if (!Role.options.includes(role)) {
    throw new InputError({
      message: `${JSON.stringify(role)} is not a role.`,
      mend: suggest(role, Role.options),
    });
  }
  checkPassword(password);
}
