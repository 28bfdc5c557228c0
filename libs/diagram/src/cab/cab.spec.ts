import { shipped } from '@highball/testing';
import { layOut } from '../layout/layout';
import { codeLook } from './code-look';
import { limitFigures } from './limit-figures';

const [wes, corridor] = ['wes', 'nec-county-ham'].map((id) => shipped(id));
const block = (changes) => ({
  kind: 'track',
  state: 'clear',
  stale: false,
  codes: { west: '141.43', east: '306.43' },
  ...changes,
});

test('a block shows the code for its train, or else for its route, and none when idle', () => {
  expect(codeLook(wes, block({}), undefined)).toBeUndefined();
  expect(codeLook(wes, block({ lined: 'west' }), undefined)).toMatchObject({ text: '60/40', tone: 'speed' });
  expect(codeLook(wes, block({ lined: 'west', state: 'occupied' }), 'east')).toMatchObject({
    text: 'EOB',
    tone: 'stop',
  });
});

test('a stale code is never shown', () => {
  expect(codeLook(wes, block({ lined: 'west', stale: true }), undefined)).toMatchObject({
    text: '?',
    name: 'cab code not known',
  });
});

test.each([
  ['180/0', '125'],
  ['75/75', 'AM 30'],
  [undefined, 'R 20'],
  ['99/9', 'INVALID CODE'],
])('nine-aspect code %s reads %s', (west, text) => {
  expect(codeLook(corridor, block({ lined: 'west', codes: { west } }), undefined).text).toBe(text);
});

test('every permanent limit is marked, and a curve as one', () => {
  for (const territory of [wes, corridor]) {
    const figures = limitFigures(territory, layOut(territory, 2));
    for (const { name, curve = false } of territory.speeds)
      expect(figures).toContainEqual(expect.objectContaining({ name: expect.stringContaining(name), curve }));
  }
});
