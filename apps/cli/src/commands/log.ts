import { InputError } from '@highball/documents';
import { StoreError } from '@highball/journal';
import { Option, type Command } from 'commander';
import { numberFrom } from '../flags';
import { backUp, restore } from '../log/backup';
import { backUpDatabase } from '../log/database-backup';
import { exportLog, filterName, FORMATS, moreKinds } from '../log/export';
import { move } from '../log/move';
import { printShifts } from '../log/shifts';
import { noSource, type SourceFlags } from '../log/source';
import { keptHead, verify, verifyDatabase, type VerifyFlags } from '../log/verify';

const SOURCE = "an office's data folder, a backup or a shift file";
const TIME = "ISO with an offset, or a date or date and time in the territory's zone";
const JSON_HELP = 'print only JSON';

const territoryOption = (help: string) => new Option('--territory <id>', help);
const ONE_OF_SEVERAL = 'whose journal, if there are several';
const ONLY_ONE = "only this territory's journal (default: all)";

const databaseOption = () => new Option('--db <url>', "the offices' PostgreSQL database, in place of --data");

const headOption = () =>
  new Option('--head <seq:hash>', 'a head that was kept elsewhere, or its hash alone').argParser(keptHead);

export function addLogCommands(program: Command): void {
  const log = program.command('log').description('Check, export, back up, restore and move the journal.');
  log
    .command('verify')
    .description('Check that no event has been altered or removed, and print the head. Changes nothing.')
    .argument('[path]', 'the same as --data')
    .option('--data <dir>', SOURCE)
    .addOption(databaseOption())
    .addOption(territoryOption(ONLY_ONE))
    .addOption(headOption())
    .option('--seal <hash>', "a shift file's seal that was kept elsewhere", keptHead)
    .option('--json', JSON_HELP)
    .action(
      explained((path: string | undefined, flags: VerifyFlags & SourceFlags) => {
        if (flags.db !== undefined && path === undefined) return verifyDatabase(flags.db, flags);
        const [only, second] = [path, flags.data ?? flags.db].filter((each) => each !== undefined);
        if (only !== undefined && second === undefined) return verify(only, flags);
        throw new InputError({
          message: 'Name one thing to verify.',
          mend: `Give --data ${SOURCE}, or --db URL.`,
        });
      }),
    );
  log
    .command('export')
    .description('Write out events, oldest first, or a shift file that `highball replay` plays.')
    .option('--data <dir>', SOURCE)
    .addOption(databaseOption())
    .addOption(territoryOption(ONE_OF_SEVERAL))
    .addOption(
      new Option('--format <format>', 'by default the extension of --out, or jsonl').choices(FORMATS),
    )
    .option('--from <time>', TIME)
    .option('--to <time>', 'likewise, and included')
    .addOption(
      new Option('--shift <id>', 'the period of a shift that `log shifts` lists').conflicts(['from', 'to']),
    )
    .option('--object <id>', 'only events that name this object or control point', filterName)
    .option('--train <name>', 'only events that name this train, or its id', filterName)
    .option('--user <name>', 'only events that name this user', filterName)
    .option(
      '--kind <kinds>',
      "any of these, with commas between: an event's type, mode or refusal",
      moreKinds,
    )
    .option('--out <file>', 'a new file, in place of standard output')
    .action(explained(exportLog));
  log
    .command('shifts')
    .description('List the shifts, the latest first.')
    .option('--data <dir>', SOURCE)
    .addOption(databaseOption())
    .addOption(territoryOption(ONE_OF_SEVERAL))
    .option('--limit <number>', 'how many', numberFrom(1, 1000), 50)
    .option('--before <number>', 'go on from where a list ended', numberFrom(1, Number.MAX_SAFE_INTEGER))
    .option('--json', JSON_HELP)
    .action(explained(printShifts));
  log
    .command('backup')
    .description('Copy the journals and the accounts, whether or not the office runs, and verify the copy.')
    .option('--data <dir>', "the office's data folder")
    .addOption(databaseOption())
    .requiredOption('--out <dir>', 'a new or empty folder')
    .addOption(territoryOption(ONLY_ONE))
    .option('--json', JSON_HELP)
    .action(
      explained(({ data, db, ...flags }: SourceFlags & { out: string; json?: true }) => {
        if (db !== undefined) return backUpDatabase(db, flags);
        if (data === undefined) throw noSource();
        return backUp({ data, ...flags });
      }),
    );
  log
    .command('restore')
    .description('Verify a backup and put it in a data folder. What was there is moved aside.')
    .requiredOption('--data <dir>', 'the data folder, with no office running on it')
    .requiredOption('--from <dir>', 'the backup')
    .addOption(territoryOption("only this territory's journal, and not the accounts (default: all)"))
    .addOption(headOption())
    .option('--json', JSON_HELP)
    .action(explained(restore));
  log
    .command('move')
    .description('Put the journals and the accounts of a data folder into PostgreSQL: all of it, or nothing.')
    .requiredOption(
      '--data <dir>',
      'a data folder with no office running on it, or a backup; it is only read',
    )
    .requiredOption('--db <url>', 'the database, which has no journal of these territories yet')
    .option('--json', JSON_HELP)
    .action(explained(move));
}

/** A store's trouble is the user's to mend. */
export function explained<Args extends unknown[]>(action: (...args: Args) => Promise<void>) {
  return async (...args: Args) => {
    try {
      await action(...args);
    } catch (error) {
      throw error instanceof StoreError ? new InputError(error) : error;
    }
  };
}
