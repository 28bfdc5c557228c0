// OSRD's own infrastructures, which are not ours to ship.
import { ROOT } from '@highball/testing';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = join(ROOT, '..', 'shared', 'data', 'railjson');

export const HAS_SAMPLES = existsSync(FOLDER);
export const NO_SAMPLES = 'skipped where ../shared/data/railjson is absent';
export const sampleFile = (name: string) => join(FOLDER, `${name}.json`);
