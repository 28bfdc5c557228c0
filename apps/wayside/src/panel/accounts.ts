// The maintainers who may sign in at a field's panels. Nothing is cached, as another process changes them.
import { checkName, checkPassword, hashPassword } from '@highball/accounts';
import { InputError, suggest } from '@highball/documents';
import { join } from 'node:path';
import { StateFile } from '../state-file';

export interface Maintainer {
  user: string;
  passwordHash: string;
}

const isNamed = (name: string) => (account: Maintainer) => account.user.toLowerCase() === name.toLowerCase();

export class PanelAccounts {
  private readonly file: StateFile<Maintainer[]>;

  constructor(dataDir: string) {
    this.file = new StateFile(join(dataDir, 'panel-accounts.json'), {
      name: 'list of maintainers',
      ifRemoved: 'start with none',
      mode: 0o600,
    });
  }

  all(): Maintainer[] {
    return this.file.read() ?? [];
  }

  find(name: string): Maintainer | undefined {
    return this.all().find(isNamed(name));
  }

  /** To replace a maintainer ends their sessions. */
  async add(user: string, password: string, { replace = false } = {}): Promise<void> {
    checkName(user);
    checkPassword(password);
    const passwordHash = await hashPassword(password);
    if (!replace && this.find(user))
      throw new InputError({
        file: this.file.path,
        message: `The user ${user} already exists.`,
        mend: 'Choose another name.',
      });
    this.file.write([...this.without(user), { user, passwordHash }]);
  }

  remove(name: string): void {
    if (!this.find(name)) {
      const names = this.all().map(({ user }) => user);
      throw new InputError({
        file: this.file.path,
        message: `There is no maintainer ${JSON.stringify(name)}.`,
        mend: names.length > 0 ? suggest(name, names) : "Give --data the field's data folder.",
      });
    }
    this.file.write(this.without(name));
  }

  private without(name: string): Maintainer[] {
    return this.all().filter((account) => !isNamed(name)(account));
  }
}
