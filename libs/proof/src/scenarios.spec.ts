import { playScenario, readScenario } from '@highball/railroad';
import { riverLineNorth, ROOT } from '@highball/testing';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { playMonitored } from './monitors/watch';

const folder = join(ROOT, 'deploy/territories/river-line-north/scenarios');

it.each(readdirSync(folder))(
  'the shipped scenario %s passes, with the monitors on unless it turns them off',
  (file) => {
    const scenario = readScenario({ file, bytes: readFileSync(join(folder, file)) }, () => riverLineNorth());
    expect((scenario.monitors === false ? playScenario : playMonitored)(scenario)).toMatchObject({
      passed: true,
    });
  },
);
