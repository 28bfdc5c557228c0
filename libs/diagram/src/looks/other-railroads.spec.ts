import { objectIds } from '@highball/territory';
import { shipped } from '@highball/testing';
import { layOut } from '../layout/layout';
import { clip } from '../layout/polyline';
import { statusesWith } from '../testing/statuses';
import { handlesOf } from '../view/neighbour';
import { litSegments } from './lit-segments';
import { trackLook } from './track-look';

const camden = shipped('river-line-camden');
const NORTH = { lined: 'north', locked: true };

it.each([1, 2, 3, 5])('draws all of Camden in %i bands, with no frame over another', (count) => {
  const layout = layOut(camden, count);
  expect([...handlesOf(layout).keys(), 'ETS'].sort()).toEqual(objectIds(camden).sort());
  expect(layout.crossings).toHaveLength(3);
  const frames = layout.controlPoints;
  const overlap = (a, b) =>
    a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  expect(frames.filter((a) => frames.some((b) => a !== b && overlap(a, b)))).toEqual([]);
});

it('wraps where the line is single, and not through the branch beside it', () => {
  expect(layOut(camden, 2).continuations.map(({ label }) => label)).toEqual(['A', 'A']);
});

it('lights one line of a diamond, though traffic is lined beyond the other', () => {
  const lit = (changes) =>
    litSegments(
      camden,
      statusesWith(camden, { 'CP17.2T': NORTH, T2A: NORTH, ...changes }),
      camden.tracks['CP17.2T'],
    ).map((index) => camden.segments[index].to.place);
  expect(lit({ 'CP17.3DR': { state: 'reverse' }, LEAD: NORTH })).toEqual([
    'CP17.X2/B',
    'CP17.3DR',
    'CP17.6S',
  ]);
  expect(lit({})).toEqual(['CP17.X2/A', 'CP17.2S-2']);
});

it("tells a route's lock from the direction of traffic", () => {
  const { tracks } = layOut(camden, 1);
  const paints = (changes) =>
    ['T1A', 'T1B'].map((id) => {
      const statuses = statusesWith(camden, { T1A: NORTH, T1B: NORTH, ...changes });
      const { paint, rails } = trackLook(
        camden,
        statuses,
        tracks.find((track) => track.id === id),
      );
      return rails[0].traffic ? 'traffic' : paint;
    });
  expect(paints({ 'CP17.1T': NORTH })).toEqual(['lined', 'traffic']);
  expect(paints({})).toEqual(['traffic', 'traffic']);
});

it('cuts a loop into its two rails', () => {
  const loop = [
    [0, 0],
    [10, 0],
    [10, 4],
    [0, 4],
  ] as [number, number][];
  expect(clip(loop, 0, 5).map((part) => part.join(' '))).toEqual(['0,0 5,0', '5,4 0,4']);
});
