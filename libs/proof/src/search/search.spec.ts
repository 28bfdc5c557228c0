import { readScenario } from '@highball/railroad';
import { withoutRules } from '@highball/territory';
import { LONG, riverLineNorth, ROOT, territoryFrom } from '@highball/testing';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toScenarioText } from '../counterexample';
import { playMonitored } from '../monitors/watch';
import { searchesFor, type Bounds } from './bounds';
import { search } from './search';
import { Tuples } from './tables';

const territory = riverLineNorth();
const bounds = (name: string, narrower: Partial<Bounds> = {}) => ({
  ...searchesFor(territory, 'quick').find((one) => one.name.startsWith(name))!,
  ...narrower,
});
const LIMITS = { maxStates: 1_000_000 };

it('finds nothing in Mode 2 with every device anywhere, or across mode changes', () => {
  expect(search(territory, bounds('any device anywhere, mode 2'), LIMITS)).toMatchObject({
    outcome: 'holds',
  });
  const across = search(territory, bounds('one train', { trains: 0 }), LIMITS);
  const apart = ['1', '2', '3'].map(
    (mode) => search(territory, bounds('one train', { trains: 0, modes: [mode] }), LIMITS).states,
  );
  expect(across.outcome).toBe('holds');
  expect(across.states).toBeGreaterThan(apart[0] + apart[1] + apart[2]);
});

it('verifies a territory with no zone', () => {
  const siding = territoryFrom(
    /```yaml\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/territory-format.md'), 'utf8'))![1],
  );
  expect(
    search(
      siding,
      searchesFor(siding, 'quick').find(({ name }) => name === 'one train')!,
      LIMITS,
    ),
  ).toMatchObject({ outcome: 'holds' });
});

it('does not call a search that was cut off a proof', () => {
  expect(search(territory, bounds('one train'), { maxStates: 50 })).toMatchObject({
    outcome: 'cut-off',
    cutOffBy: 'the limit of 50 states',
  });
  expect(
    search(territory, bounds('one train'), { ...LIMITS, onProgress: () => 'the time limit' }),
  ).toMatchObject({ outcome: 'cut-off' });
});

it.each([
  [['2/1'], 'any device anywhere, mode 2', 'loose-car'],
  [['2/4'], 'any device anywhere, mode 2', 'loose-car'],
  ...(LONG
    ? [
        [['2/6a'], 'a hand throw', 'loose-car'],
        [['2/CP211.10N>RUN/unlessStored', '2/CP269.2S-2>TK2/unlessStored'], 'two freights', 'jam'],
      ]
    : []),
])('without %j, saves a short scenario that fails, and is safe with the rule back', (ids, name, monitor) => {
  const { counterexample } = search(withoutRules(territory, ids), bounds(name, { passengers: 0 }), LIMITS);
  expect(counterexample).toMatchObject({ violation: { monitor }, reproduced: true });
  expect(counterexample!.story.length).toBeLessThan(20);

  const play = (without: string[]) => {
    const bytes = Buffer.from(toScenarioText(counterexample!, 'river-line-north', without));
    return playMonitored(readScenario({ file: 'found.yaml', bytes }, () => territory));
  };
  expect(play(ids)).toMatchObject({
    passed: false,
    message: expect.stringContaining(monitor === 'jam' ? 'Not as expected' : counterexample!.violation.text),
  });
  const mended = play([]);
  expect(mended.violation).toBeUndefined();
  if (monitor === 'jam')
    expect(mended).toMatchObject({ message: expect.stringContaining('should be accepted, and was refused') });
});

it('numbers tuples as a Map would', () => {
  const lists = fc.array(fc.tuple(fc.nat(30), fc.nat(30), fc.nat(2 ** 31 - 1)), {
    minLength: 2000,
    maxLength: 2000,
  });
  const agrees = fc.property(lists, (list) => {
    const [tuples, map] = [new Tuples(), new Map()];
    const twice = [...list, ...list];
    expect(twice.map((tuple) => tuples.number(tuple))).toEqual(
      twice.map((tuple) => map.set(tuple.join(), map.get(tuple.join()) ?? map.size).get(tuple.join())),
    );
  });
  fc.assert(agrees, { seed: 1, numRuns: 3 });
});
