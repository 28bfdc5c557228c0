import { riverLineNorth, shipped } from '@highball/testing';
import { describeBounds, searchesFor, type Bounds } from './bounds';
import { linesOf, neighbourhoodsOf } from './neighbourhoods';
import { search } from './search';

const camden = shipped('river-line-camden');
const LIMITS = { maxStates: 100_000 };
const bounds = (name: string, narrower: Partial<Bounds> = {}) => ({
  ...searchesFor(camden, 'full').find((one) => one.name.startsWith(name))!,
  ...narrower,
});

it('keeps a zone and its handshake together, and knows who may use the line between the parts', () => {
  expect(neighbourhoodsOf(camden).map((part) => part.toSorted())).toEqual([
    ['CP17'],
    ['CP45', 'CP70', 'HATCH', 'ROSS'],
  ]);
  expect(linesOf(camden).map(({ classes }) => classes)).toEqual([['passenger']]);
});

it('searches a small territory whole, with any route and every stroke of a device', () => {
  const narrowed = searchesFor(riverLineNorth(), 'full').filter(
    ({ within, onDemand, strokes }) => within ?? (onDemand || !strokes),
  );
  expect(narrowed).toEqual([]);
  expect(
    searchesFor(riverLineNorth(), 'quick').filter(({ handThrown }) => handThrown === 'any'),
  ).toHaveLength(3);
});

it('searches one control point by itself, and says so', () => {
  const part = bounds('two trains, at CP17');
  expect(describeBounds(part)).toContain('levers and entrances of CP17 only');
  expect(search(camden, part, LIMITS)).toMatchObject({ outcome: 'holds' });
});

it('finds the loose car that a change of mode would let down the main', () => {
  const careless = structuredClone(camden);
  for (const mode of careless.zones.ETS.modes) mode.alsoClear = [];
  expect(search(careless, bounds('one train through the whole'), LIMITS).counterexample).toMatchObject({
    violation: { monitor: 'loose-car' },
    reproduced: true,
  });
});
