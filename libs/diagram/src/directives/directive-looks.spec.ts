import { riverLineNorth } from '@highball/testing';
import { layOut } from '../layout/layout';
import { directiveLooks } from './directive-looks';
import { linesOf, milepostAt } from './mileposts';

const territory = riverLineNorth();
const shown = (id, ...spans) => ({
  id,
  label: `${id} 25 MPH`,
  name: id,
  sort: 'speed',
  standing: 'pending',
  spans,
});

describe.each([1, 2, 3])('in %i bands', (bands) => {
  const layout = layOut(territory, bands);

  it('draws limits where a click reads the same mileposts', () => {
    const lines = linesOf(territory, layout, { track: 'SINGLE', fromMilepost: 22.3, toMilepost: 23.9 });
    const ends = [lines[0][0], lines.at(-1).at(-1)];
    expect(ends.map(([x, y]) => milepostAt(territory, layout, 'SINGLE', { x, y }))).toEqual([22.3, 23.9]);
  });

  it('reads a road crossing at its own milepost, wherever it is drawn', () => {
    const road = layout.landmarks.find(({ name }) => name === 'Hornberger');
    expect(milepostAt(territory, layout, 'SINGLE', road)).toBe(road.milepost);
  });

  it('leaves out the legs that a way does not take', () => {
    const { id } = Object.values(territory.routes).find(
      ({ entrance, exit }) => entrance === 'CP242.2N' && exit === 'TK1',
    );
    const lines = (route) => linesOf(territory, layout, { track: 'CP242.1T', route }).length;
    expect([lines(undefined), lines(id)]).toEqual([5, 3]);
  });

  it('has two limits, however often the line wraps between them', () => {
    const [look] = directiveLooks(territory, layout, [shown('D1', { track: 'SINGLE' })]);
    expect(look.limits).toHaveLength(2);
  });

  it('keeps apart the tags of directives on one track, and leaves out a track that is gone', () => {
    const directives = [
      shown('D1', { track: 'TK2' }),
      shown('D2', { track: 'TK2' }),
      shown('D3', { track: 'X' }),
    ];
    const [one, other, ...rest] = directiveLooks(territory, layout, directives);
    expect(Math.abs(one.tag.y - other.tag.y)).toBeGreaterThanOrEqual(17);
    expect(rest).toEqual([]);
  });
});
