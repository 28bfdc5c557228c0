import { objectIds } from '@highball/territory';
import { riverLineNorth } from '@highball/testing';
import { drawnFor, within } from '../view/in-view';
import { handlesOf, neighbour } from '../view/neighbour';
import { bandsFor, fitScale, wrap } from './bands';
import { layOut } from './layout';
import { trim } from './polyline';

const territory = riverLineNorth();

describe('wrapping', () => {
  it('takes two bands on a laptop, and its 12 px labels stay above 11', () => {
    const screen = { width: 1366, height: 460 };
    expect(bandsFor(territory, screen)).toBe(2);
    expect(12 * fitScale(wrap(territory, 2), screen)).toBeGreaterThan(11);
  });

  it('stays in one band on a video wall', () => {
    expect(bandsFor(territory, { width: 5760, height: 700 })).toBe(1);
  });

  it.each([1, 2, 3, 4, 9])(
    'in %i bands, splits no control point and leaves nothing off the sheet',
    (count) => {
      const layout = layOut(territory, count);
      for (const { id, interlocked, rails } of layout.tracks) {
        if (interlocked) expect(rails).toHaveLength(territory.tracks[id].segments.length);
      }
      const handles = handlesOf(layout);
      expect([...handles.keys(), 'ETS'].sort()).toEqual(objectIds(territory).sort());
      const outside = [...handles].filter(
        ([, { x, y }]) => x < 0 || y < 0 || x > layout.width || y > layout.height,
      );
      expect(outside).toEqual([]);
    },
  );

  it('names a cut block in both bands, and letters both ends of the cut', () => {
    const layout = layOut(territory, 2);
    expect(layout.tracks.filter(({ plates }) => plates.length > 1).map(({ id }) => id)).toEqual(['SINGLE']);
    expect(layout.continuations).toMatchObject([
      { label: 'A', side: 1 },
      { label: 'A', side: -1 },
    ]);
  });
});

describe('at working size', () => {
  const layout = layOut(territory, { widthPx: 900 });
  const handles = handlesOf(layout);

  it('wraps within the width, and splits no control point', () => {
    expect(layout.width).toBeLessThanOrEqual(900.001);
    expect([...handles.keys(), 'ETS'].sort()).toEqual(objectIds(territory).sort());
    for (const { id, interlocked, rails } of layout.tracks) {
      if (interlocked) expect(rails).toHaveLength(territory.tracks[id].segments.length);
    }
  });

  it('draws all that is in view, and of the rest only what has the keyboard', () => {
    const view = { left: 0, top: 0, right: 900, bottom: 200 };
    const drawn = [...handlesOf(within(layout, drawnFor(view), 'ROB')).keys()];
    const seen = [...handles].filter(([, { y }]) => y <= view.bottom).map(([id]) => id);
    expect(seen).toContain('FLO1');
    expect(drawn).toEqual(expect.arrayContaining([...seen, 'ROB']));
    expect(drawn).not.toContain('BORD');
    expect([...handlesOf(within(layout, undefined, 'ROB')).keys()]).toEqual(['ROB']);
  });
});

it('draws a crossover from both its ends, with each label clear of the diagonal', () => {
  const crossover = layOut(territory, 2).devices.find(({ id }) => id === 'CP211.3SW');
  expect(crossover).toMatchObject({ label: '3SW', ends: [{ side: -1 }, { side: 1 }] });
});

it('runs a normal leg level, so that it does not lie over the track that it joins', () => {
  const { rails } = layOut(territory, 2).tracks.find(({ id }) => id === 'CP211.1T');
  const [[, startY], [, bendY]] = rails.find(({ points }) => points.length === 3).points;
  expect(bendY).toBe(startY);
});

it('says once where two tracks lead together', () => {
  const labels = layOut(territory, 2).edges.map(({ label }) => label);
  expect(labels).toEqual(['Burlington', 'Burlington Yard', 'Trenton', 'Robbinsville']);
});

it('lets the arrow keys reach every object', () => {
  const handles = handlesOf(layOut(territory, 2));
  const reached = new Set(['CP211.4N']);
  for (const id of reached) {
    for (const [x, y] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ])
      reached.add(neighbour(handles, id, { x, y }) ?? id);
  }
  expect(reached).toEqual(new Set(handles.keys()));
});

it('trims a line past its corner', () => {
  expect(
    trim(
      [
        [0, 0],
        [10, 0],
        [10, 30],
      ],
      15,
      5,
    ),
  ).toEqual([
    [10, 5],
    [10, 25],
  ]);
});
