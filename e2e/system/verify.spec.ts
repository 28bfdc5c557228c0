// A short slice of each check. docs/verification.md has the long runs.
import { cleanUp, highball, LONG, scratchDir, territoryText } from '@highball/testing';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TERRITORY } from './plant';

afterAll(cleanUp);
jest.setTimeout(300_000);

const out = scratchDir();
function verify(...args: (string | number)[]) {
  const { status, stdout } = highball(['verify', ...args, '--out', out, '--json']);
  return { status, ...JSON.parse(stdout) };
}

const MUTATIONS = [
  ['grove', ['east', 'west'], ['east', 'west']],
  ...(LONG ? [[TERRITORY, ['1', '2', '4', '5', '6'], ['1', '2', '4', '5a', '5b', '6a', '6b']]] : []),
] as [string, string[], string[]][];

it.each(MUTATIONS)(
  'verifies %s within the quick bounds, and finds the rules that it rests on',
  (name, asked, found) => {
    const { status, baseline, rules } = verify(name, '--mutate', '--rule', ...asked.map((id) => `2/${id}`));
    expect(status).toBe(0);
    expect(baseline).toMatchObject({ outcome: 'holds', states: expect.any(Number) });
    expect(rules.map(({ rule, outcome }) => `${rule} ${outcome}`)).toEqual(
      found.map((id) => `2/${id} caught`),
    );
    for (const { counterexample } of rules) {
      expect(highball(['run', counterexample.scenario])).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(counterexample.violation),
      });
    }
  },
);

it('refutes an edited locking table with a story, and a scenario that reproduces it', () => {
  const file = join(scratchDir(), 'edited.yaml');
  writeFileSync(
    file,
    territoryText().replace('needs: {CP269.7DR: normal, CP269.9DR: normal}', 'needs: {CP269.7DR: normal}'),
  );
  const { status, stdout } = highball(['verify', file, '--out', out]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/REFUTED \(loose-car\).*CP269.9DR reverse.*meets no derail/s);
  const scenario = /highball run (\S+)/.exec(stdout)![1];
  expect(highball(['run', scenario])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Unsafe (loose-car)'),
  });
});

it('exits with 1, and claims nothing, when it is cut off', () => {
  const { status, stdout } = highball(['verify', TERRITORY, '--max-states', 100]);
  expect(status).toBe(1);
  expect(stdout).toContain('INCOMPLETE');
  expect(stdout).not.toContain('VERIFIED');
});

it('runs hours of faults with no violation, and does something in them', () => {
  const { status, violations, counts } = verify(TERRITORY, '--faults', '--seed', 7, '--hours', 16);
  expect({ status, violations, recoveries: counts.recoveries }).toEqual({
    status: 0,
    violations: [],
    recoveries: 16,
  });
  for (const count of [
    counts.freightTrainsMoved,
    counts.passengerTrainsMoved,
    counts.modeChanges,
    ...Object.values(counts.faults),
  ])
    expect(count).toBeGreaterThan(0);
});

it.each(['wes', 'nec-county-ham'])('holds engineers who never brake to every limit on %s', (name) => {
  const { status, violations, counts } = verify(name, '--faults', '--seed', 1, '--hours', 1);
  expect({ status, violations, recoveries: counts.recoveries }).toEqual({
    status: 0,
    violations: [],
    recoveries: 1,
  });
  for (const done of [
    'never-brakes',
    'permanentEntered',
    'penalties',
    'positiveStops',
    'restrictHeld',
    'protectHeld',
  ])
    expect([done, counts[done] > 0]).toEqual([done, true]);
});
