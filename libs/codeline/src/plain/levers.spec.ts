import { Meter } from '../office/meter';
import { Levers } from './levers';

it.each([
  ['A.1T.TBZ', 'held', []],
  ['A.2E.STZ', 'held', []],
  ['A.2E.GZ', 'pulsed', ['A.2E.GZ']],
])('after an unsent lowering of %s (%s), takes down %j when the link is back', async (name, role, later) => {
  const levers = new Levers([], new Meter());
  expect(await levers.set(undefined, { name, role }, false, () => true)).toBe('unsent');
  const written = [];
  await levers.takeDown({ isOn: async () => true, write: async (point) => written.push(point.name) });
  expect(written).toEqual(later);
});
