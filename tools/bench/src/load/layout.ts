// Writes a generated territory to disk, with what the other processes need to know of its points.
import { chartsOf, registers, type Chart } from '@highball/codeline';
import { readTerritory } from '@highball/territory';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { benchTerritory, BITS_PER_CONTROLLER } from './territory';

export interface ControllerLayout {
  /** The input register that mirrors the first sixteen bits. */
  bitsAddress: number;
  tracks: { id: string; bit: number }[];
  /** The bits that a switch's coils move. */
  switches: { id: string; NWZ: number; RWZ: number; NWK: number; RWK: number; RCK: number }[];
}

export interface Layout {
  fingerprint: number;
  controllers: ControllerLayout[];
}

export interface Generated {
  territoryFile: string;
  chartFile: string;
  layout: Layout;
}

export function generate(dir: string, controllers: number): Generated {
  const territoryFile = join(dir, `territory-${controllers}.yaml`);
  const chartFile = join(dir, `chart-${controllers}.csv`);
  const bytes = Buffer.from(benchTerritory(controllers));
  writeFileSync(territoryFile, bytes);
  const territory = readTerritory({ file: territoryFile, bytes });
  const charts = chartsOf(territory);
  writeFileSync(chartFile, codeChart(charts));
  const layout = { fingerprint: registers.fingerprintOf(territory), controllers: charts.map(layoutOf) };
  return { territoryFile, chartFile, layout };
}

function layoutOf({ plant, bits, coils, countdowns }: Chart): ControllerLayout {
  if (bits.length !== BITS_PER_CONTROLLER) throw new Error(`${plant.id} has ${bits.length} indication bits`);
  const addresses = new Map([bits, coils].flatMap((points) => points.map(({ name }, at) => [name, at])));
  const at = (object: string, mnemonic: string) => addresses.get(`${object}.${mnemonic}`) ?? NaN;
  return {
    bitsAddress: registers.PICTURE_ADDRESS + countdowns.length,
    tracks: plant.tracks.map((id) => ({ id, bit: at(id, 'TK') })),
    switches: plant.devices.map((id) => ({
      id,
      NWZ: at(id, 'NWZ'),
      RWZ: at(id, 'RWZ'),
      NWK: at(id, 'NWK'),
      RWK: at(id, 'RWK'),
      RCK: at(id, 'RCK'),
    })),
  };
}

/** Every indication as a discrete input. Each is one up from our own address, so that the field is not taken for ours. */
function codeChart(charts: Chart[]): string {
  const rows = charts.flatMap(({ bits }) => bits.map(({ name }, at) => `${name},discrete,${at + 2}`));
  return ['name,table,address (1-based)', ...rows, ''].join('\n');
}
