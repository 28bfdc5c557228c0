import { InputError, matchName, suggest } from '@highball/documents';
import { get, type Territory } from '@highball/territory';
import { readSettings, showAddress, startController, startField } from '@highball/wayside';
import type { Command } from 'commander';
import { loadScenarioFor, loadTerritory, readSource } from '../files';
import { hostOption, MAX_PORT, numberFrom, TERRITORY_HELP } from '../flags';
import { checkFieldPort, closeOnSignal, describeResult, explainListenError } from '../serving';
import { addTrackCommands, explainLinkError } from './track';

interface Flags {
  host: string;
  port: number;
  data?: string;
  scenario?: string;
  only?: string;
  links?: string;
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
    .option('--only <control-point>', 'run this controller alone, on the railroad of "highball track"')
    .option('--links <file>', 'with --only: the addresses and the key, as written by "highball links"')
    .action((name: string, flags: Flags) => {
      const territory = loadTerritory(name);
      checkFieldPort(territory, flags.port);
      return flags.only === undefined
        ? serveAll(territory, flags)
        : serveOne(territory, name, flags.only, flags);
    });
  addTrackCommands(program);
}

function refuse(message: string, mend: string): never {
  throw new InputError({ message, mend });
}

async function serveOne(territory: Territory, name: string, only: string, flags: Flags): Promise<void> {
  const { host, port, data, links } = flags;
  const known = Object.keys(territory.controlPoints);
  const id =
    matchName(only, known) ??
    refuse(`There is no control point ${JSON.stringify(only)}.`, suggest(only, known));
  if (links === undefined)
    refuse(
      '--only needs --links, the file with the addresses of the track and the other controllers.',
      `Make one with "highball links ${name} --out links.yaml".`,
    );
  if (data === undefined)
    refuse(
      '--only needs --data, as a controller that forgets its locks cannot restart.',
      'Give it a folder.',
    );
  if (flags.scenario !== undefined)
    refuse('A controller that runs alone plays no scenario.', 'Give --scenario to "highball track".');
  const settings = readSettings(readSource(links), territory);
  const address = get(settings.controlPoints, id);
  const { portOwner, close } = await startController({
    territory,
    controlPoint: id,
    settings,
    dataDir: data,
    host,
    port,
    onNotice: (text) => console.error(text),
  }).catch(explainLinkError(links, address));
  closeOnSignal(close);

  const { portOffset, unit } = get(territory.controlPoints, id);
  const through = portOwner === id ? '' : `, through ${portOwner}`;
  console.log(
    `${id} ready on ${host}:${port + portOffset}, unit ${unit}${through} (${territory.id}, Modbus/TCP)`,
  );
  console.log(
    `  Its links are on ${showAddress(address)}. It is dark until it has the track, at ${showAddress(settings.track)}.`,
  );
}

async function serveAll(
  territory: Territory,
  { host, port, data, scenario: file, links }: Flags,
): Promise<void> {
  if (links !== undefined)
    refuse(
      '--links is for a controller that runs alone.',
      'Add --only with its control point, or leave --links out.',
    );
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
