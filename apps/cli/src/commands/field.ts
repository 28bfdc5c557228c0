import { allowList, LOOPBACK } from '@highball/codeline';
import { InputError, matchName, suggest } from '@highball/documents';
import { get, type Territory } from '@highball/territory';
import { readSettings, showAddress, startController, startField, type PanelOptions } from '@highball/wayside';
import type { Command } from 'commander';
import { loadScenarioFor, loadTerritory, readSource } from '../files';
import { commaList, hostOption, MAX_PORT, numberFrom, TERRITORY_HELP } from '../flags';
import { logLine } from '../log-line';
import { checkFieldPort, closeOnSignal, describeResult, explainListenError, panelsAt } from '../serving';
import { addTlsOptions, tlsOf, type TlsFlags } from '../web-flags';
import { addTrackCommands, explainLinkError } from './track';

const MAX_STRANGERS_TOLD = 100;

interface Flags extends TlsFlags {
  host: string;
  port: number;
  allow?: string[];
  data?: string;
  scenario?: string;
  only?: string;
  links?: string;
  panelPort?: number;
  panelHost?: string;
}

export function addField(program: Command): void {
  const command = program
    .command('field')
    .description('Serve the wayside controllers over Modbus/TCP, on simulated track.')
    .argument('<territory>', TERRITORY_HELP)
    .requiredOption(
      '--port <number>',
      'the first port; each controller listens on it plus its offset',
      numberFrom(1, MAX_PORT),
    )
    .addOption(hostOption())
    .option(
      '--allow <addresses>',
      'the offices that may connect: IP addresses or CIDR ranges, with commas or repeated (default: loopback)',
      commaList,
    )
    .option('--data <dir>', 'keep the mode, blocks, locks and trains here across restarts')
    .option('--scenario <file>', 'play this scenario in real time')
    .option('--only <control-point>', 'run this controller alone, on the railroad of "highball track"')
    .option('--links <file>', 'with --only: the addresses and the key, as written by "highball links"')
    .option(
      '--panel-port <number>',
      "serve the maintainers' local panels here; needs --data",
      numberFrom(0, MAX_PORT),
    )
    .option('--panel-host <address>', 'the address on which the panels listen (default: that of --host)');
  addTlsOptions(command, 'the local panels').action((name: string, flags: Flags) => {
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

/** Tells of each stranger once, and of only so many, so that none can fill the log. */
function gateOf({ allow = LOOPBACK }: Flags): (peer: string) => boolean {
  const allows = allowList(allow);
  const told = new Set<string>();
  return (peer) => {
    if (allows(peer)) return true;
    if (!told.has(peer) && told.size < MAX_STRANGERS_TOLD) {
      told.add(peer);
      logLine('warn', `Refused a connection from ${peer}. If that is an office, add it to --allow.`);
    }
    return false;
  };
}

const allowLine = ({ allow = LOOPBACK }: Flags) =>
  `  Offices may connect from ${allow.join(', ')} (--allow).`;

function panelOf(flags: Flags): PanelOptions | undefined {
  const { host, data, panelPort, panelHost } = flags;
  const tls = tlsOf(flags);
  if (panelPort === undefined) {
    if (panelHost !== undefined) refuse('--panel-host needs --panel-port.', 'Give the panels a port.');
    if (tls) refuse('--tls-cert is for the local panels, and needs --panel-port.', 'Give the panels a port.');
    return undefined;
  }
  if (data === undefined)
    refuse(
      "--panel-port needs --data, for the maintainers' accounts and the record of what they do.",
      'Give it a folder.',
    );
  return { ...panelsAt(panelHost ?? host, panelPort, data), tls };
}

function panelLines(url: string | undefined, panel: PanelOptions | undefined, data = ''): string[] {
  if (url === undefined) return [];
  const add = `  No maintainer can sign in yet. Add one with "highball user add NAME --role maintainer --data ${data} --panel".`;
  return [`  Local panel: ${url}`, ...(panel?.accounts.all().length === 0 ? [add] : [])];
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
  if (flags.scenario !== undefined)
    refuse('A controller that runs alone plays no scenario.', 'Give --scenario to "highball track".');
  const settings = readSettings(readSource(links), territory);
  const address = get(settings.controlPoints, id);
  const panel = panelOf(flags);
  const { portOwner, panelUrl, close } = await startController({
    territory,
    controlPoint: id,
    settings,
    dataDir: data,
    panel,
    host,
    port,
    admits: gateOf(flags),
    onNotice: (text) => logLine('warn', text),
  }).catch(explainLinkError(links, address));
  closeOnSignal(close);

  const { portOffset, unit } = get(territory.controlPoints, id);
  const through = portOwner === id ? '' : `, through ${portOwner}`;
  console.log(
    [
      `${id} ready on ${host}:${port + portOffset}, unit ${unit}${through} (${territory.id}, Modbus/TCP)`,
      `  Its links are on ${showAddress(address)}. It is dark until it has the track, at ${showAddress(settings.track)}.`,
      ...(data === undefined
        ? ['  With no --data, it cannot work this railroad again once it has stopped.']
        : []),
      allowLine(flags),
      ...panelLines(panelUrl, panel, data),
    ].join('\n'),
  );
}

async function serveAll(territory: Territory, flags: Flags): Promise<void> {
  const { host, port, data, scenario: file, links } = flags;
  if (links !== undefined)
    refuse(
      '--links is for a controller that runs alone.',
      'Add --only with its control point, or leave --links out.',
    );
  const scenario = file === undefined ? undefined : loadScenarioFor(territory, file);
  const panel = panelOf(flags);
  const field = await startField({
    territory,
    host,
    port,
    admits: gateOf(flags),
    dataDir: data,
    panel,
    speed: 1,
    startMs: Date.now(),
    modes: scenario?.modes ?? {},
    scenario,
    onScenarioEnd: (result) => console.error(describeResult(file ?? '', result)),
  }).catch(explainListenError);
  closeOnSignal(field.close);

  console.log(
    [
      `Field ready on ${host}:${port} (${territory.id}, Modbus/TCP)`,
      ...Object.values(territory.controlPoints).map(
        ({ id, portOffset, unit }) => `  ${id}: port ${port + portOffset}, unit ${unit}`,
      ),
      allowLine(flags),
      ...panelLines(field.panelUrl, panel, data),
    ].join('\n'),
  );
  if (field.resumed)
    console.log(
      `Restarted from ${data ?? ''}: signals stay at Stop and locks are held for ${territory.timing.timeLockingS} s.`,
    );
}
