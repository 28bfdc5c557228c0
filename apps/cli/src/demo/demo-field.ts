// One territory's half of the demo: its simulated railroad, and what the office needs to know of it.
import type { TerritoryOptions } from '@highball/office';
import { readDemo, type DemoPlan, type Scenario } from '@highball/railroad';
import { readTerritory, type Territory } from '@highball/territory';
import { startField, type Field, type FieldOptions, type PanelOptions } from '@highball/wayside';
import type { DateTime } from 'luxon';
import { randomInt } from 'node:crypto';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseMoment, scheduledModes } from '../demo-time';
import { loadScenarioFor, readSource, territoryFile } from '../files';
import { describeResult, explainListenError } from '../serving';
import { timetableSources } from '../timetable-sources';
import { plannedTrains, timetabledTrains, type DemoTrains } from './demo-trains';

/** Quick enough to see a switch move at the highest speed. */
const POLL_MS = 25;
const FIELD_HOST = '127.0.0.1';
const NO_PLAN: DemoPlan = { startsAt: '10:00', waiting: [], services: [], guide: [] };

export interface StageFlags {
  at?: string;
  speed: number;
  trains: boolean;
  automatic: boolean;
  scenario?: string;
  gtfs?: string;
}

/** All that is read from files, so that bad input is found before anything starts. */
export interface Stage extends DemoTrains {
  flags: StageFlags;
  territory: Territory;
  scenario: Scenario | undefined;
  start: DateTime;
}

export interface DemoField {
  field: Field;
  /** Of its first controller. */
  address: string;
  options: TerritoryOptions;
}

export async function readStage(name: string, flags: StageFlags): Promise<Stage> {
  const file = territoryFile(name);
  const territory = readTerritory(readSource(file));
  const scenario = flags.scenario === undefined ? undefined : loadScenarioFor(territory, flags.scenario);
  const ownPlan = planBeside(file, territory);
  const start = parseMoment(flags.at ?? ownPlan.startsAt, territory);
  const stage = { flags, territory, scenario, start };
  if (!flags.trains || scenario) return { ...stage, plan: NO_PLAN };
  const sources = timetableSources(file, territory, { gtfs: flags.gtfs });
  const timetabled = flags.gtfs !== undefined || (ownPlan.services.length === 0 && sources.length > 0);
  return {
    ...stage,
    ...(await (timetabled ? timetabledTrains(ownPlan, sources, start) : plannedTrains(ownPlan, territory))),
  };
}

export async function startDemoField(stage: Stage, dataDir: string, panel: PanelOptions): Promise<DemoField> {
  const { flags, territory, scenario, plan, start, timetable } = stage;
  const { field, port } = await startFieldOnFreePorts({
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
  const { clock, announced, setSpeed, instructor } = field;
  // With no timetable there is nothing to switch on, and a demo that carries on keeps what it has.
  const automatic = flags.automatic && (!flags.trains || scenario) ? undefined : flags.automatic;
  const demo = { guide: plan.guide, automatic, announced, setSpeed, instructor };
  return {
    field,
    address: `${FIELD_HOST}:${port}`,
    options: { territory, field: { host: FIELD_HOST, port }, pollMs: POLL_MS, clock, timetable, demo },
  };
}

function planBeside(territoryPath: string, territory: Territory): DemoPlan {
  const file = join(dirname(territoryPath), 'demo.yaml');
  return existsSync(file) ? readDemo(readSource(file), territory) : NO_PLAN;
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
