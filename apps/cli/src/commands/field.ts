import { startField } from '@highball/wayside';
import type { Command } from 'commander';
import { loadScenarioFor, loadTerritory } from '../files';
import { hostOption, MAX_PORT, numberFrom, TERRITORY_HELP } from '../flags';
import { checkFieldPort, closeOnSignal, describeResult, explainListenError } from '../serving';

interface Flags {
  host: string;
  port: number;
  data?: string;
  scenario?: string;
}

export function addField(program: Command): void {
  program
    .command('field')
    .description('Serve the wayside controllers over Modbus/TCP, on simulated track.')
    .argument('<territory>', TERRITORY_HELP)
    .requiredOption(
      '--port <number>',
      'the first port; each controller listens on it plus its offset',
      numberFrom(1, MAX_PORT),
    )
    .addOption(hostOption())
    .option('--data <dir>', 'keep the mode, blocks, locks and trains here across restarts')
    .option('--scenario <file>', 'play this scenario in real time')
    .action(serve);
}

async function serve(name: string, { host, port, data, scenario: file }: Flags): Promise<void> {
  const territory = loadTerritory(name);
  checkFieldPort(territory, port);
  const scenario = file === undefined ? undefined : loadScenarioFor(territory, file);
  const field = await startField({
    territory,
    host,
    port,
    dataDir: data,
    speed: 1,
    startMs: Date.now(),
    modes: scenario?.modes ?? {},
    scenario,
    onScenarioEnd: (result) => console.error(describeResult(file ?? '', result)),
  }).catch(explainListenError);
  closeOnSignal(field.close);

  console.log(`Field ready on ${host}:${port} (${territory.id}, Modbus/TCP)`);
  for (const { id, portOffset, unit } of Object.values(territory.controlPoints))
    console.log(`  ${id}: port ${port + portOffset}, unit ${unit}`);
  if (field.resumed)
    console.log(
      `Restarted from ${data ?? ''}: signals stay at Stop and locks are held for ${territory.timing.timeLockingS} s.`,
    );
}
