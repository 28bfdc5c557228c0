import type { Command } from 'commander';
import { calendarDate, numberFrom, TERRITORY_HELP } from '../flags';
import { DEFAULT_DATE } from '../simulate/default-date';
import type { Flags } from '../simulate/run';

const MAX_DAYS = 366;

export function addSimulate(program: Command): void {
  program
    .command('simulate')
    .description(
      'Run whole days of trains through the vital logic under automatic dispatching, with the safety monitors on. ' +
        'Exit 1 means a violation, a deadlock or a trip that was not completed.',
    )
    .argument('<territory>', TERRITORY_HELP)
    .option('--gtfs <path>', "a GTFS feed, zipped or not, in place of the territory's own timetable")
    .option(
      '--date <YYYY-MM-DD>',
      `the first day; needed with --gtfs, and otherwise ${DEFAULT_DATE}`,
      calendarDate,
    )
    .option('--freight <file>', 'a schedule of trains to add, in YAML or CSV')
    .option('--days <n>', 'how many days to run', numberFrom(1, MAX_DAYS), 1)
    .option('--seed <n>', 'the same seed gives the same days', numberFrom(0, 2 ** 32 - 1), 1)
    .option('--html <file>', 'write the tables and stringlines as one page')
    .option('--json', 'print the whole result as JSON')
    .action(async (name: string, flags: Flags) => {
      const { runSimulation } = await import('../simulate/run');
      await runSimulation(name, flags);
    });
}
