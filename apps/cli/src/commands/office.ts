import type { ChartOptions } from '@highball/codeline';
import { InputError } from '@highball/documents';
import type { TerritoryOptions } from '@highball/office';
import { get } from '@highball/territory';
import { Option, type Command } from 'commander';
import { setFlagsFromString } from 'node:v8';
import { loadTerritory, territoryFile } from '../files';
import { address, hostOption, MAX_PORT, numberFrom, TERRITORY_HELP } from '../flags';
import { CONSOLE_DIR } from '../installation';
import { checkTerritoryIds, each, shareOut } from '../per-territory';
import { addPointsOptions, loadPoints } from '../points';
import { checkFieldPort, closeOnSignal } from '../serving';
import { timetableSources } from '../timetable-sources';
import { addWebOptions, webOptionsOf, type WebFlags } from '../web-flags';

const DEFAULT_POLL_MS = 100;
const LOG_LEVELS = ['info', 'warn', 'error', 'silent'];

interface Flags extends WebFlags {
  field?: string[];
  points?: string[];
  gtfs?: string[];
  freight?: string[];
  addresses?: ChartOptions['addresses'];
  host: string;
  port: number;
  data: string;
  pollMs: number;
  logLevel?: string;
  redis?: string;
  db?: string;
  advertise?: string;
}

export function addOffice(program: Command): void {
  const command = program
    .command('office')
    .description('Run the control center: the code line, the journal, the API and the console.')
    .argument('<territories...>', `each ${TERRITORY_HELP}`)
    .option(
      '--field <host:port>',
      "a field's first Modbus port: one for each territory, in order or as ID=HOST:PORT",
      each,
    )
    .requiredOption(
      '--port <number>',
      'the port of the console and the API; 0 picks a free one',
      numberFrom(0, MAX_PORT),
    )
    .requiredOption('--data <dir>', 'the folder of the journals and the accounts')
    .option(
      '--gtfs <path>',
      "a GTFS feed in place of a territory's own timetable: in order, or as ID=PATH",
      each,
    )
    .option('--freight <file>', 'a schedule of trains to add, in YAML or CSV: in order, or as ID=FILE', each)
    .addOption(hostOption())
    .addOption(new Option('--log-level <level>', 'how much is logged (default: warn)').choices(LOG_LEVELS))
    .option('--poll-ms <ms>', 'how often each controller is polled', numberFrom(5, 750), DEFAULT_POLL_MS)
    .option(
      '--db <url>',
      'keep the journals and the accounts in PostgreSQL, with any standby offices: postgres://HOST/NAME',
    )
    .option(
      '--advertise <url>',
      'with --db, where the other offices reach this one (default: where it listens)',
    )
    .option('--redis <url>', 'spread events over Redis Streams, such as redis://127.0.0.1:6379');
  addWebOptions(addPointsOptions(command)).action(serve);
}

async function serve(names: string[], flags: Flags): Promise<void> {
  // On a machine with memory to spare, V8 would let garbage grow to four times what is in use.
  setFlagsFromString('--heap-growing-percent=40');
  // Waking other threads costs more than they save on collections as small as ours.
  setFlagsFromString('--no-parallel-scavenge');
  const { host, port, data, pollMs, redis, addresses } = flags;
  const territories = names.map((name) => loadTerritory(name));
  const ids = territories.map(({ id }) => id);
  checkTerritoryIds(ids);
  const fields = shareOut('--field', flags.field ?? [], ids);
  const charts = shareOut('--points', flags.points ?? [], ids);
  const feeds = shareOut('--gtfs', flags.gtfs ?? [], ids);
  const schedules = shareOut('--freight', flags.freight ?? [], ids);
  const clock = { nowMs: () => Date.now(), speed: () => 1 };
  const all = territories.map((territory, index): TerritoryOptions => {
    const [given, chart] = [fields[index], charts[index]];
    const field = given === undefined ? undefined : fieldAt(given);
    const files = { gtfs: feeds[index], freight: schedules[index] };
    const timetable = { sources: timetableSources(territoryFile(get(names, index)), territory, files) };
    const options = { territory, field, pollMs, clock, timetable };
    if (chart !== undefined)
      return { ...options, points: loadPoints(chart, territory, { field, addresses }) };
    if (!field) {
      const prefix = ids.length > 1 ? `${territory.id}=` : '';
      throw new InputError({
        message: `The field of ${territory.id} is not given.`,
        mend: `Add --field ${prefix}HOST:PORT, or a code chart with --points.`,
      });
    }
    checkFieldPort(territory, field.port);
    return options;
  });
  // The office's log reads its level from there.
  process.env['HIGHBALL_LOG_LEVEL'] = flags.logLevel ?? 'warn';
  // Loaded only now, as NestJS would slow down every other command.
  const { startOffice } = await import('@highball/office');
  const own = {
    host,
    port,
    dataDir: data,
    keepsReserve: true,
    redisUrl: redis,
    dbUrl: flags.db,
    advertisedUrl: flags.advertise,
    consoleDir: CONSOLE_DIR,
  };
  const office = await startOffice({ ...get(all, 0), ...own, ...webOptionsOf(flags) }, all.slice(1));
  closeOnSignal(() => office.close());
  console.log(`Office ready on ${office.url}`);
  if (ids.length > 1) for (const id of ids) console.log(`  ${id} is at ${office.url}/t/${id}/`);
}

function fieldAt(given: string): { host: string; port: number } {
  try {
    return address(given);
  } catch (error) {
    throw new InputError({
      message: `--field cannot be ${JSON.stringify(given)}.`,
      mend: (error as Error).message,
    });
  }
}
