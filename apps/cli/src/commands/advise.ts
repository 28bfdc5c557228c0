import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Options } from '../advise';
import { calendarDate, numberFrom, TERRITORY_HELP } from '../flags';

function timeOfDay(text: string): string {
  if (/^([01]?\d|2[0-3]):[0-5]\d$/.test(text)) return text;
  throw new InvalidArgumentError('Give a time from 00:00 to 23:59.');
}

export function addAdvise(program: Command): void {
  program
    .command('advise')
    .description("List a day's freight windows, and how far to look ahead at each siding.")
    .argument('<territory>', TERRITORY_HELP)
    .option('--gtfs <path>', "a GTFS feed, in place of the territory's own timetable")
    .option('--date <date>', 'the day, as YYYY-MM-DD (default: today)', calendarDate)
    .option('--at <time>', 'give only the next window from this local time, as HH:MM', timeOfDay)
    .option('--from <track>', 'where the freight waits (default: each edge from which freight enters)')
    .option('--to <track>', 'where it is going (default: any edge)')
    .addOption(
      new Option('--heading <heading>', 'its heading, if it could leave either way').choices([
        'north',
        'south',
        'east',
        'west',
      ]),
    )
    .option('--length <feet>', "its length (default: the territory's)", numberFrom(1, 30_000))
    .option('--mph <mph>', "its top speed (default: the territory's)", numberFrom(1, 150))
    .option(
      '--spare <minutes>',
      'to keep from passenger trains, at each end (default: 2)',
      numberFrom(0, 60, false),
    )
    .option('--wait <minutes>', 'the longest stand on its way (default: 45)', numberFrom(0, 600))
    .option('--mode <id>', 'suppose this mode all day, in place of the schedule')
    .option('--json', 'print JSON')
    .action(async (name: string, options: Options) => {
      const { advise } = await import('../advise');
      await advise(name, options);
    });
}
