import { Role, SignIn } from '@highball/contracts';
import { InputError, suggest } from '@highball/documents';
import { StoreError } from '@highball/journal';
import { accountsFile, asInputError, prepareDataFolder } from '../start/data-folder';
import { AccountStore, USER_NAME } from './account-store';
import { hashPassword } from './passwords';

export interface NewUser {
  dataDir: string;
  name: string;
  role: Role;
  password: string;
  /** Takes the place of a user of that name, whose sessions end. */
  replace?: boolean;
}

const MIN_PASSWORD_LENGTH = 8;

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
  if (!USER_NAME.test(name)) {
    throw new InputError({
      message: `${JSON.stringify(name)} cannot be a user's name.`,
      mend: 'Use up to 64 letters, digits and the marks . _ @ -, starting with a letter or a digit.',
    });
  }
  if (!Role.options.includes(role)) {
    throw new InputError({
      message: `${JSON.stringify(role)} is not a role.`,
      mend: suggest(role, Role.options),
    });
  }
  if (Array.from(password).length < MIN_PASSWORD_LENGTH) {
    throw new InputError({
      message: 'The password is too short.',
      mend: `Use at least ${MIN_PASSWORD_LENGTH} characters.`,
    });
  }
  const { maxLength } = SignIn.shape.password;
  if (maxLength !== null && password.length > maxLength) {
    throw new InputError({
      message: 'The password is too long.',
      mend: `Use at most ${maxLength} characters.`,
    });
  }
}
