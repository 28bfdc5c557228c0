import { Role } from '@highball/contracts';
import { InputError } from '@highball/documents';
import { PanelAccounts } from '@highball/wayside';
import { Option, type Command } from 'commander';
import { readPassword } from '../password';

export function addUserCommands(program: Command): void {
  const user = program
    .command('user')
    .description("Manage the accounts of an office, or of a field's local panels.");
  user
    .command('add')
    .description('Add an account. The password is read from standard input, or asked for at a terminal.')
    .argument('<name>', 'the name to sign in with')
    .addOption(
      new Option('--role <role>', 'what the account may do').choices(Role.options).makeOptionMandatory(),
    )
    .option('--data <dir>', "the office's data folder, or with --panel the field's")
    .option('--db <url>', "the offices' PostgreSQL, which then holds the account in place of the folder")
    .option('--panel', 'a maintainer at the local panels, which have their own accounts')
    .action(add);
  user
    .command('remove')
    .description("Remove a maintainer from a field's local panels, and end their sessions.")
    .argument('<name>', "the maintainer's name")
    .requiredOption('--data <dir>', "the field's data folder")
    .requiredOption('--panel', "required; a supervisor removes an office's users in the console")
    .action((name: string, { data }: { data: string }) => {
      new PanelAccounts(data).remove(name);
      console.log(`Removed ${name} from the local panels.`);
    });
}

async function add(
  name: string,
  { role, data, db, panel }: { role: Role; data?: string; db?: string; panel?: true },
): Promise<void> {
  if (panel && role !== 'maintainer')
    throw new InputError({
      message: 'Only maintainers sign in at a local panel.',
      mend: 'Use --role maintainer.',
    });
  if (panel && db !== undefined)
    throw new InputError({
      message: "A panel's accounts are not kept in a database.",
      mend: 'Give --data, without --db.',
    });
  if (data === undefined && db === undefined)
    throw new InputError({
      message: '--data is required.',
      mend: `Add --data <dir>${panel ? '' : ', or --db <url>'}.`,
    });
  const password = await readPassword();
  if (panel && data !== undefined) {
    await new PanelAccounts(data).add(name, password);
  } else {
    const { addUser } = await import('@highball/office');
    await addUser({ dataDir: data, dbUrl: db, name, role, password });
  }
  console.log(`Added ${name} as a ${role}${panel ? ' at the local panels' : ''}.`);
}
