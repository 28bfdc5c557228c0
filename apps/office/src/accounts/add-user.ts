import { checkName, checkPassword, hashPassword } from '@highball/accounts';
import { Role } from '@highball/contracts';
import { InputError, suggest } from '@highball/documents';
import { StoreError } from '@highball/journal';
import { accountsFile, asInputError, prepareDataFolder } from '../start/data-folder';
import { AccountStore } from './account-store';

export interface NewUser {
  dataDir: string;
  name: string;
  role: Role;
  password: string;
  /** Takes the place of a user of that name, whose sessions end. */
  replace?: boolean;
}

/** Works before an office has ever run, and while one is running. */
export async function addUser(user: NewUser): Promise<void> {
  const { dataDir, name, role, password, replace = false } = user;
  check(user);
  prepareDataFolder(dataDir);
  const passwordHash = await hashPassword(password);

  let accounts: AccountStore | undefined;
  try {
    accounts = new AccountStore(dataDir);
    if (accounts.add({ user: name, role, passwordHash }, replace)) return;
  } catch (error) {
    throw asInputError(StoreError.from(error, accountsFile(dataDir), 'account store'));
  } finally {
    accounts?.close();
  }
  throw new InputError({
    file: dataDir,
    message: `The user ${name} already exists.`,
    mend: 'Choose another name.',
  });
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
