import { MAX_DEMO_SPEED } from '@highball/contracts';
import { InputError } from '@highball/documents';
import { foldersFor } from '@highball/journal';
import type { Office } from '@highball/office';
import { get, MAIN_DESK } from '@highball/territory';
import type { Command } from 'commander';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readStage, startDemoField, type DemoField, type Stage, type StageFlags } from '../demo/demo-field';
import { hostOption, MAX_PORT, numberFrom, TERRITORY_HELP } from '../flags';
import { CONSOLE_DIR } from '../installation';
import { checkTerritoryIds } from '../per-territory';
import { closeOnSignal, panelsAt } from '../serving';

const DEFAULT_TERRITORY = 'river-line-north';
const USUAL_PORT = 4200;
const USER = 'demo';
const MAINTAINER = 'maintainer';

interface Flags extends StageFlags {
  host: string;
  port?: number;
  panelPort?: number;
  data?: string;
}

export function addDemo(program: Command): void {
  program
    .command('demo')
    .description('Run the field, its trains and the office together, and print a link that signs you in.')
    .argument('[territories...]', `each ${TERRITORY_HELP}`, [DEFAULT_TERRITORY])
    .option(
      '--port <number>',
      `the console's port (default: ${USUAL_PORT}, or any that is free)`,
      numberFrom(0, MAX_PORT),
    )
    .option(
      '--panel-port <number>',
      "the local panels' port; each further territory takes the next (default: any that is free)",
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
    .option('--no-automatic', 'route every train by hand, instead of passenger trains automatically')
    .option(
      '--gtfs <path>',
      "run this feed's trains on the first territory; give a day of the feed with --at",
    )
    .option('--scenario <file>', "play this scenario in place of the first territory's timetable")
    .action(serve);
}

async function serve(names: string[], flags: Flags): Promise<void> {
  const { host, panelPort = 0 } = flags;
  const stages: Stage[] = [];
  for (const [index, name] of names.entries())
    stages.push(
      await readStage(name, index === 0 ? flags : { ...flags, scenario: undefined, gtfs: undefined }),
    );
  const ids = stages.map(({ territory }) => territory.id);
  checkTerritoryIds(ids);
  if (panelPort + ids.length - 1 > MAX_PORT)
    throw new InputError({
      message: `The panels do not fit above port ${panelPort}.`,
      mend: 'Use a lower --panel-port.',
    });
  const dataDir = flags.data ?? scratchFolder();

  const { addUser, asInputError, prepareDataFolder, startOffice } = await import('@highball/office');
  let folders: string[];
  try {
    folders = foldersFor(dataDir, ids);
  } catch (error) {
    throw asInputError(error);
  }
  for (const folder of folders) prepareDataFolder(folder);
  const panels = folders.map((folder, index) => panelsAt(host, panelPort && panelPort + index, folder));
  const fields: DemoField[] = [];
  for (const [index, stage] of stages.entries())
    fields.push(await startDemoField(stage, get(folders, index), get(panels, index)));

  const first = { ...get(fields, 0).options, host, dataDir, consoleDir: CONSOLE_DIR };
  const others = fields.slice(1).map(({ options }) => options);
  const office = await onFreePort(flags.port, (port) => startOffice({ ...first, port }, others));
  closeOnSignal(async () => {
    await office.close().finally(() => Promise.all(fields.map(({ field }) => field.close())));
  });
  const [password, panelPassword] = [newPassword(), newPassword()];
  await Promise.all([
    addUser({ dataDir, name: USER, role: 'dispatcher', password, replace: true }),
    ...panels.map(({ accounts }) => accounts.add(MAINTAINER, panelPassword, { replace: true })),
  ]);

  const lines = [
    `Highball demo ready: ${await office.signInLink(USER, { deskId: MAIN_DESK })}`,
    '',
    `  Open that link to dispatch ${first.territory.name}. Ctrl+C stops the demo.`,
    `  Or sign in as user ${USER} with password ${password}`,
  ];
  for (const [index, each] of fields.entries()) {
    const { id, name } = each.options.territory;
    if (index > 0)
      lines.push(
        '',
        `  Dispatch ${name}: ${await office.signInLink(USER, { territory: id, deskId: MAIN_DESK })}`,
      );
    lines.push(...(await describe(each, office, panelPassword)));
  }
  if (others.length > 0) lines.push('', `  Once signed in, see them all at ${office.url}/#/overview`);
  console.log(lines.join('\n'));
}

async function describe(
  { field, address, options: { territory } }: DemoField,
  office: Office,
  panelPassword: string,
): Promise<string[]> {
  const simulated = Object.values(territory.desks).filter(({ id }) => id !== MAIN_DESK);
  const links = simulated.map(async ({ id, name }) => {
    const link = await office.signInLink(USER, { territory: territory.id, deskId: id });
    return `  A simulated dispatcher works the ${name} desk. To work it yourself: ${link}`;
  });
  return [
    ...(await Promise.all(links)),
    `  The field answers Modbus/TCP from ${address}.`,
    `  The local panels are at ${field.panelUrl ?? ''} for user ${MAINTAINER}, password ${panelPassword}`,
  ];
}

const newPassword = () => randomBytes(12).toString('base64url');

function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'highball-demo-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function onFreePort(
  port: number | undefined,
  start: (port: number) => Promise<Office>,
): Promise<Office> {
  try {
    return await start(port ?? USUAL_PORT);
  } catch (error) {
    if (port !== undefined || !(error instanceof InputError)) throw error;
    return start(0);
  }
}
