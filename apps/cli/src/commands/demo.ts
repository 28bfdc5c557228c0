import { MAX_DEMO_SPEED } from '@highball/contracts';
import { InputError } from '@highball/documents';
import type { Office, OfficeOptions } from '@highball/office';
import { readDemo, type DemoPlan } from '@highball/railroad';
import { readTerritory, type Territory } from '@highball/territory';
import { startField, type Field, type FieldOptions } from '@highball/wayside';
import type { Command } from 'commander';
import { randomBytes, randomInt } from 'node:crypto';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseMoment, scheduledModes } from '../demo-time';
import { loadScenarioFor, readSource, territoryFile } from '../files';
import { hostOption, MAX_PORT, numberFrom, TERRITORY_HELP } from '../flags';
import { CONSOLE_DIR } from '../installation';
import { closeOnSignal, describeResult, explainListenError, panelsAt } from '../serving';

const DEFAULT_TERRITORY = 'river-line-north';
const USUAL_PORT = 4200;
const USER = 'demo';
const MAINTAINER = 'maintainer';
/** Quick enough to see a switch move at the highest speed. */
const POLL_MS = 25;
const FIELD_HOST = '127.0.0.1';
const NO_PLAN: DemoPlan = { startsAt: '10:00', waiting: [], services: [], guide: [] };

interface Flags {
  host: string;
  port?: number;
  panelPort?: number;
  data?: string;
  at?: string;
  speed: number;
  trains: boolean;
  scenario?: string;
}

export function addDemo(program: Command): void {
  program
    .command('demo')
    .description('Run the field, its trains and the office together, and print a link that signs you in.')
    .argument('[territory]', TERRITORY_HELP, DEFAULT_TERRITORY)
    .option(
      '--port <number>',
      `the console's port (default: ${USUAL_PORT}, or any that is free)`,
      numberFrom(0, MAX_PORT),
    )
    .option(
      '--panel-port <number>',
      "the local panels' port (default: any that is free)",
      numberFrom(0, MAX_PORT),
    )
    .addOption(hostOption())
    .option(
      '--data <dir>',
      'keep the journal and the railroad here, and carry on from it (default: keep nothing)',
    )
    .option('--at <time>', "start at this time in the territory's zone, such as 14:45 or 2026-06-01T14:45")
    .option('--speed <x>', 'railroad seconds to a real second', numberFrom(0, MAX_DEMO_SPEED, false), 1)
    .option('--no-trains', 'run no timetable and place no freight')
    .option('--scenario <file>', 'play this scenario in place of the timetable')
    .action(serve);
}

async function serve(name: string, flags: Flags): Promise<void> {
  const file = territoryFile(name);
  const territory = readTerritory(readSource(file));
  const scenario = flags.scenario === undefined ? undefined : loadScenarioFor(territory, flags.scenario);
  const ownPlan = planBeside(file, territory);
  const plan = flags.trains && !scenario ? ownPlan : NO_PLAN;
  const start = parseMoment(flags.at ?? ownPlan.startsAt, territory);
  const dataDir = flags.data ?? scratchFolder();

  const { addUser, startOffice } = await import('@highball/office');
  const panel = panelsAt(flags.host, flags.panelPort ?? 0, dataDir);
  const { field, port: fieldPort } = await startFieldOnFreePorts({
    territory,
    dataDir,
    panel,
    keepsTime: true,
    speed: flags.speed,
    startMs: start.toMillis(),
    setsClock: flags.at !== undefined,
    modes: scenario?.modes ?? scheduledModes(territory, start),
    scenario,
    plan,
    onScenarioEnd: (result) => console.error(describeResult(flags.scenario ?? '', result)),
  });
  const office = await startOnFreePort(startOffice, flags.port, {
    territory,
    field: { host: FIELD_HOST, port: fieldPort },
    host: flags.host,
    dataDir,
    pollMs: POLL_MS,
    consoleDir: CONSOLE_DIR,
    clock: field.clock,
    demo: {
      guide: plan.guide,
      departures: field.departures,
      setSpeed: field.setSpeed,
      instructor: field.instructor,
    },
  });
  closeOnSignal(() => office.close().finally(field.close));
  const [password, panelPassword] = [newPassword(), newPassword()];
  await Promise.all([
    addUser({ dataDir, name: USER, role: 'dispatcher', password, replace: true }),
    panel.accounts.add(MAINTAINER, panelPassword, { replace: true }),
  ]);

  console.log(
    [
      `Highball demo ready: ${await office.signInLink(USER)}`,
      '',
      `  Open that link to dispatch ${territory.name}. Ctrl+C stops the demo.`,
      `  Or sign in as user ${USER} with password ${password}`,
      `  The field answers Modbus/TCP from ${FIELD_HOST}:${fieldPort}.`,
      `  The local panels are at ${field.panelUrl ?? ''} for user ${MAINTAINER}, password ${panelPassword}`,
    ].join('\n'),
  );
}

const newPassword = () => randomBytes(12).toString('base64url');

function planBeside(territoryPath: string, territory: Territory): DemoPlan {
  const file = join(dirname(territoryPath), 'demo.yaml');
  return existsSync(file) ? readDemo(readSource(file), territory) : NO_PLAN;
}

function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'highball-demo-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The controllers need ports in a row, which the system cannot be asked for. */
async function startFieldOnFreePorts(
  options: Omit<FieldOptions, 'host' | 'port'>,
): Promise<{ field: Field; port: number }> {
  for (let triesLeft = 20; ; triesLeft--) {
    const port = randomInt(10_000, 22_000);
    try {
      return { field: await startField({ ...options, host: FIELD_HOST, port }), port };
    } catch (error) {
      if (triesLeft === 0 || (error as NodeJS.ErrnoException).code !== 'EADDRINUSE')
        explainListenError(error);
    }
  }
}

async function startOnFreePort(
  start: (options: OfficeOptions) => Promise<Office>,
  port: number | undefined,
  options: Omit<OfficeOptions, 'port'>,
): Promise<Office> {
  try {
    return await start({ ...options, port: port ?? USUAL_PORT });
  } catch (error) {
    if (port !== undefined || !(error instanceof InputError)) throw error;
    return start({ ...options, port: 0 });
  }
}
