import type { Command } from 'commander';
import { loadTerritory } from '../files';
import { address, hostOption, MAX_PORT, numberFrom, TERRITORY_HELP } from '../flags';
import { CONSOLE_DIR } from '../installation';
import { checkFieldPort, closeOnSignal } from '../serving';

const DEFAULT_POLL_MS = 100;

interface Flags {
  field: { host: string; port: number };
  host: string;
  port: number;
  data: string;
  pollMs: number;
  redis?: string;
}

export function addOffice(program: Command): void {
  program
    .command('office')
    .description('Run the control center: the code line, the journal, the API and the console.')
    .argument('<territory>', TERRITORY_HELP)
    .requiredOption('--field <host:port>', "the field's first Modbus port", address)
    .requiredOption(
      '--port <number>',
      'the port of the console and the API; 0 picks a free one',
      numberFrom(0, MAX_PORT),
    )
    .requiredOption('--data <dir>', 'the folder of the journal and the accounts')
    .addOption(hostOption())
    .option('--poll-ms <ms>', 'how often each controller is polled', numberFrom(5, 750), DEFAULT_POLL_MS)
    .option('--redis <url>', 'spread events over Redis Streams, such as redis://127.0.0.1:6379')
    .action(serve);
}

async function serve(name: string, { field, host, port, data, pollMs, redis }: Flags): Promise<void> {
  const territory = loadTerritory(name);
  checkFieldPort(territory, field.port);
  // Loaded only now, as NestJS would slow down every other command.
  const { startOffice } = await import('@highball/office');
  const clock = { nowMs: () => Date.now(), speed: () => 1 };
  const office = await startOffice({
    territory,
    field,
    host,
    port,
    dataDir: data,
    keepsReserve: true,
    pollMs,
    redisUrl: redis,
    consoleDir: CONSOLE_DIR,
    clock,
  });
  closeOnSignal(() => office.close());
  console.log(`Office ready on ${office.url}`);
}
