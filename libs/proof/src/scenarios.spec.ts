import { playScenario, readScenario } from '@highball/railroad';
import { ROOT, shipped } from '@highball/testing';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { playMonitored } from './monitors/watch';

const territories = join(ROOT, 'deploy/territories');

describe.each(readdirSync(territories))('%s', (name) => {
  const [folder, territory] = [join(territories, name, 'scenarios'), shipped(name)];

  it.each(readdirSync(folder))('passes %s, with the monitors on unless it turns them off', (file) => {
    const scenario = readScenario({ file, bytes: readFileSync(join(folder, file)) }, () => territory);
    expect((scenario.monitors === false ? playScenario : playMonitored)(scenario)).toMatchObject({
      passed: true,
    });
  });
});
