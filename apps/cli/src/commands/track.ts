// The commands that go with `field --only`: the track that such controllers share, and their links file.
import { InputError } from '@highball/documents';
import { newSettingsText, readSettings, showAddress, startTrack, type Settings } from '@highball/wayside';
import type { Command } from 'commander';
import { writeFileSync } from 'node:fs';
import { loadScenarioFor, loadTerritory, readSource } from '../files';
import { MAX_PORT, numberFrom, TERRITORY_HELP } from '../flags';
import { logLine } from '../log-line';
import { closeOnSignal, describeResult, explainListenError } from '../serving';

const MAX_SPEED = 1000;
const USUAL_LINK_PORT = 5120;

interface TrackFlags {
  links: string;
  data?: string;
  scenario?: string;
  speed: number;
}

export function addTrackCommands(program: Command): void {
  program
    .command('track')
    .description('Run the simulated track and trains for controllers started with "field --only".')
    .argument('<territory>', TERRITORY_HELP)
    .requiredOption('--links <file>', 'the addresses and the key, as written by "highball links"')
    .option('--data <dir>', 'keep the railroad here across restarts')
    .option('--scenario <file>', 'play this scenario once every controller is up')
    .option('--speed <x>', 'railroad seconds to a real second', numberFrom(0.1, MAX_SPEED, false), 1)
    .action(serve);
  program
    .command('links')
    .description('Write the links file for separate controllers, with a fresh key and loopback addresses.')
    .argument('<territory>', TERRITORY_HELP)
    .requiredOption('--out <file>', 'the file to make')
    .option(
      '--port <number>',
      "the track's port; the control points take those after it",
      numberFrom(1, MAX_PORT),
      USUAL_LINK_PORT,
    )
    .action(writeLinks);
}

/** As `explainListenError`, but a failure on the address from the links file is laid at that file's door. */
export const explainLinkError =
  (file: string, address: Settings['track']) =>
  (error: unknown): never => {
    const {
      syscall,
      code = '',
      port,
      hostname,
    } = error as NodeJS.ErrnoException & { port?: number; hostname?: string };
    const ours = syscall === 'listen' ? port === address.port : hostname === address.host;
    if (!ours) return explainListenError(error);
    throw new InputError({
      file,
      message: `Cannot listen on ${showAddress(address)} (${code}).`,
      mend: 'Stop what is using it, or give this process a free port at an address of this machine.',
    });
  };

async function serve(name: string, { links, data, scenario: file, speed }: TrackFlags): Promise<void> {
  const territory = loadTerritory(name);
  const settings = readSettings(readSource(links), territory);
  const track = await startTrack({
    territory,
    settings,
    dataDir: data,
    speed,
    startMs: Date.now(),
    scenario: file === undefined ? undefined : loadScenarioFor(territory, file),
    onScenarioEnd: (result) => console.error(describeResult(file ?? '', result)),
    onNotice: (text) => logLine('warn', text),
  }).catch(explainLinkError(links, settings.track));
  closeOnSignal(() => Promise.resolve().then(track.close));

  console.log(`Track ready on ${showAddress(settings.track)} (${territory.id})`);
  if (data === undefined) console.log('With no --data, this railroad ends with this process.');
  else if (track.resumed) console.log(`Carrying on from ${data}.`);
}

function writeLinks(name: string, { out, port }: { out: string; port: number }): void {
  const territory = loadTerritory(name);
  const controlPoints = Object.keys(territory.controlPoints).length;
  if (port + controlPoints > MAX_PORT)
    throw new InputError({
      message: `The links of ${territory.id} do not fit above port ${port}.`,
      mend: `Use a port up to ${MAX_PORT - controlPoints}.`,
    });
  try {
    // Never over an old file: running processes have its key, and its permissions may be wider.
    writeFileSync(out, newSettingsText(territory, port), { flag: 'wx', mode: 0o600 });
  } catch (error) {
    const { code = 'error' } = error as NodeJS.ErrnoException;
    const [message, mend] =
      code === 'EEXIST'
        ? ['This file already exists.', 'Remove it to make a new key, or name another.']
        : [`The file cannot be written (${code}).`, 'Check that its folder exists and can be written to.'];
    throw new InputError({ file: out, message, mend });
  }
  console.log(`Wrote ${out}, with ports ${port} to ${port + controlPoints}. It holds a secret key.`);
}
