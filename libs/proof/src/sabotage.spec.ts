// The checks must also catch a fault in the code, not only in the tables. Each test breaks one function of it.
import { blockLine, riverLineNorth, shipped } from '@highball/testing';
import { searchesFor, type Bounds } from './search/bounds';

const territory = riverLineNorth();
const oneTrain = searchesFor(territory, 'quick').find(({ name }) => name === 'one train')!;

afterEach(() => jest.resetModules());

/** The search, on vital logic in which one function does nothing. Its modules import each other, so look-ups are lazy. */
async function searchWithout(file: string, name: string) {
  const path = `../../vital/src/${file}`;
  jest.doMock(path, () => {
    const actual = jest.requireActual(path);
    return new Proxy({}, { get: (_, key) => (key === name ? () => undefined : actual[key]) });
  });
  const { search } = await import('./search/search');
  jest.dontMock(path);
  return search;
}

it.each<[string, string, string, Partial<Bounds>, string]>([
  ['time locking', 'legs', 'runTime', { modes: ['1'] }, 'device-moved|derailment'],
  [
    'traffic locking',
    'conflicts',
    'trackInTheWay',
    { modes: ['1'], trains: 0, routes: 2 },
    'conflicting-signals',
  ],
  ['the release of routes', 'release', 'releaseRoutes', { modes: ['2'], trains: 0 }, 'jam'],
])('finds the loss of %s', async (_what, file, name, narrower, monitors) => {
  const search = await searchWithout(file, name);
  const { counterexample } = search(territory, { ...oneTrain, ...narrower }, { maxStates: 100_000 });
  expect(counterexample?.violation.monitor).toMatch(new RegExp(monitors));
});

it('finds the loss of the direction of traffic', async () => {
  const camden = shipped('river-line-camden');
  const twoRoutes = searchesFor(camden, 'full').find(({ name }) => name === 'two routes')!;
  const search = await searchWithout('traffic', 'trafficInTheWay');
  const { counterexample } = search(camden, { ...twoRoutes, modes: ['1'] }, { maxStates: 100_000 });
  expect(counterexample).toMatchObject({
    violation: { monitor: expect.stringMatching(/opposing-moves|conflicting-signals/) },
    reproduced: true,
  });
});

it('finds a protection that is granted under a route', async () => {
  const bounds = searchesFor(blockLine(), 'full').find(({ protections }) => protections > 0)!;
  const search = await searchWithout('conflicts', 'lockedBy');
  expect(search(blockLine(), bounds, { maxStates: 100_000 }).counterexample?.violation.monitor).toBe(
    'protected-track',
  );
});
