import { Role } from '@highball/contracts';
import { Option, type Command } from 'commander';
import { readPassword } from '../password';

export function addUserCommands(program: Command): void {
  program
    .command('user')
    .description('Manage the accounts of an office.')
    .command('add')
    .description('Add an account. The password is read from standard input, or asked for at a terminal.')
    .argument('<name>', 'the name to sign in with')
    .addOption(
      new Option('--role <role>', 'what the account may do').choices(Role.options).makeOptionMandatory(),
    )
    .requiredOption('--data <dir>', "the office's data folder")
    .action(async (name: string, { role, data }: { role: Role; data: string }) => {
      const password = await readPassword();
      const { addUser } = await import('@highball/office');
      await addUser({ dataDir: data, name, role, password });
      console.log(`Added ${name} as a ${role}.`);
    });
}
