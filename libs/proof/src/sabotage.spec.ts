// The checks must also catch a fault in the code, not only in the tables. Each test breaks one function of it.
import { riverLineNorth } from '@highball/testing';
import { searchesFor, type Bounds } from './search/bounds';

const territory = riverLineNorth();
const oneTrain = searchesFor(territory, 'quick').find(({ name }) => name === 'one train')!;

afterEach(() => jest.resetModules());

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
  const path = `../../vital/src/${file}`;
  jest.doMock(path, () => ({ ...jest.requireActual(path), [name]: () => undefined }));
  const { search } = await import('./search/search');
  const { counterexample } = search(territory, { ...oneTrain, ...narrower }, { maxStates: 100_000 });
  jest.dontMock(path);
  expect(counterexample?.violation.monitor).toMatch(new RegExp(monitors));
});
