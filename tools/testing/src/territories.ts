import { readTerritory, type Territory } from '@highball/territory';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..', '..');

export const territoryText = (name = 'river-line-north') =>
  readFileSync(join(ROOT, 'deploy', 'territories', name, 'territory.yaml'), 'utf8');

export const territoryFrom = (text: string): Territory =>
  readTerritory({ file: 'territory.yaml', bytes: Buffer.from(text) });

export const shipped = (name: string): Territory => territoryFrom(territoryText(name));

let cached: Territory | undefined;

/** A copy of the reference territory, which a test may alter. */
export const riverLineNorth = (): Territory =>
  JSON.parse(JSON.stringify((cached ??= territoryFrom(territoryText()))));
