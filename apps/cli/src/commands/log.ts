import { InputError } from '@highball/documents';
import { StoreError } from '@highball/journal';
import { Option, type Command } from 'commander';
import { numberFrom } from '../flags';
import { backUp, restore } from '../log/backup';
import { exportLog, FORMATS, moreKinds } from '../log/export';
import { printShifts } from '../log/shifts';
import { keptHead, verify } from '../log/verify';

const SOURCE = "an office's data folder, a backup or a shift file";
const TIME = "ISO with an offset, or a date or date and time in the territory's zone";
const JSON_HELP = 'print only JSON';

const territoryOption = (help: string) => new Option('--territory <id>', help);
const ONE_OF_SEVERAL = 'whose journal, if the folder holds several';
const ONLY_ONE = "only this territory's journal (default: all)";

const headOption = () =>
  new Option('--head <seq:hash>', 'a head that was kept elsewhere, or its hash alone').argParser(keptHead);

export function addLogCommands(program: Command): void {
  const log = program.command('log').description('Check, export, back up and restore the journal.');
  log
    .command('verify')
    .description('Check that no event has been altered or removed, and print the head. Changes nothing.')
    .argument('[path]', 'the same as --data')
    .option('--data <dir>', SOURCE)
    .addOption(territoryOption(ONLY_ONE))
    .addOption(headOption())
    .option('--seal <hash>', "a shift file's seal that was kept elsewhere", keptHead)
    .option('--json', JSON_HELP)
    .action(
      explained((path: string | undefined, flags: Parameters<typeof verify>[1] & { data?: string }) => {
        const [only, second] = [path, flags.data].filter((each) => each !== undefined);
        if (only !== undefined && second === undefined) return verify(only, flags);
        throw new InputError({ message: 'Name one thing to verify.', mend: `Give --data ${SOURCE}.` });
      }),
    );
  log
    .command('export')
    .description('Write out events, oldest first, or a shift file that `highball replay` plays.')
    .requiredOption('--data <dir>', SOURCE)
    .addOption(territoryOption(ONE_OF_SEVERAL))
    .addOption(
      new Option('--format <format>', 'by default the extension of --out, or jsonl').choices(FORMATS),
    )
    .option('--from <time>', TIME)
    .option('--to <time>', 'likewise, and included')
    .addOption(
      new Option('--shift <id>', 'the period of a shift that `log shifts` lists').conflicts(['from', 'to']),
    )
    .option('--object <id>', 'only events that name this object or control point')
    .option('--train <name>', 'only events that name this train, or its id')
    .option('--user <name>', 'only events that name this user')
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
    .requiredOption('--data <dir>', SOURCE)
    .addOption(territoryOption(ONE_OF_SEVERAL))
    .option('--limit <number>', 'how many', numberFrom(1, 1000), 50)
    .option('--before <number>', 'go on from where a list ended', numberFrom(1, Number.MAX_SAFE_INTEGER))
    .option('--json', JSON_HELP)
    .action(explained(printShifts));
  log
    .command('backup')
    .description('Copy the journals and the accounts, whether or not the office runs, and verify the copy.')
    .requiredOption('--data <dir>', "the office's data folder")
    .requiredOption('--out <dir>', 'a new or empty folder')
    .addOption(territoryOption(ONLY_ONE))
    .option('--json', JSON_HELP)
    .action(explained(backUp));
  log
    .command('restore')
    .description('Verify a backup and put it in a data folder. What was there is moved aside.')
    .requiredOption('--data <dir>', 'the data folder, with no office running on it')
    .requiredOption('--from <dir>', 'the backup')
    .addOption(territoryOption("only this territory's journal, and not the accounts (default: all)"))
    .addOption(headOption())
    .option('--json', JSON_HELP)
    .action(explained(restore));
}

/** A store's trouble is the user's to mend. */
function explained<Args extends unknown[]>(action: (...args: Args) => Promise<void>) {
  return async (...args: Args) => {
    try {
      await action(...args);
    } catch (error) {
      throw error instanceof StoreError ? new InputError(error) : error;
    }
  };
}
