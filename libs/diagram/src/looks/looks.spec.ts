import { riverLineNorth } from '@highball/testing';
import { layOut } from '../layout/layout';
import { statusesWith } from '../testing/statuses';
import { describeObject, troublesOf } from './describe';
import { bearsOn, litSegments } from './lit-segments';
import { countdown, signalNote } from './signal-look';
import { trackLook } from './track-look';

const territory = riverLineNorth();
const layout = layOut(territory, 2);
const reverse = { state: 'reverse' };
const north = { lined: 'north' };

const lit = (track, changes) =>
  litSegments(territory, statusesWith(territory, changes), territory.tracks[track]).map(
    (index) => territory.segments[index].to.place,
  );
const look = (track, changes) =>
  trackLook(
    territory,
    statusesWith(territory, changes),
    layout.tracks.find(({ id }) => id === track),
  );

describe('lit segments', () => {
  it('follow the switch, whichever way the train heads', () => {
    const lie = { 'CP242.1SW': reverse, 'CP242.3DR': reverse, 'CP242.5DR': reverse };
    const way = ['CP242.1SW', 'CP242.3DR', 'CP242.2S-2'];
    expect(lit('CP242.1T', { ...lie, 'CP242.1T': north })).toEqual(way);
    expect(lit('CP242.1T', { ...lie, 'CP242.1T': { lined: 'south' } })).toEqual(way.toReversed());
  });

  it('never lead toward a derail that derails, or over a moving switch', () => {
    expect(lit('CP242.1T', { 'CP242.1T': north })).toEqual([]);
    expect(
      lit('CP242.1T', { 'CP242.1T': north, 'CP242.5DR': reverse, 'CP242.1SW': { state: 'moving' } }),
    ).toEqual([]);
  });

  it('pick the route where two ways lie open through one circuit', () => {
    const open = { 'CP211.1T': north, 'CP211.3SW': reverse };
    expect(lit('CP211.1T', { ...open, MAIN: north })).toEqual(['CP211.1SW', 'CP211.2S']);
    // An earlier train still has MAIN lined.
    const across = { ...open, MAIN: north, 'CP211.10T': north, 'CP211.6N': { exit: 'RUN' } };
    expect(lit('CP211.1T', across)).toEqual([expect.stringContaining('CP211.3SW'), 'CP211-crossover']);
  });

  it.each([[{}], [north]])('are the whole of an occupied circuit with no way through it (%j)', (route) => {
    expect(lit('CP242.1T', { 'CP242.1T': { state: 'occupied', ...route } })).toHaveLength(5);
  });
});

describe('a track', () => {
  it.each([[{ state: 'moving' }], [{ stale: true }]])(
    'is joined to neither leg of a switch that is %j',
    (status) => {
      const rails = (lies) => look('CP242.1T', { 'CP242.1SW': lies }).rails.map(({ d }) => d);
      const [, reverseLeg, , normalLeg] = rails(status);
      expect(rails({})).toContain(reverseLeg);
      expect(rails({})).not.toContain(normalLeg);
      expect(rails(reverse)).toContain(normalLeg);
      expect(rails(reverse)).not.toContain(reverseLeg);
    },
  );

  it('shows stale before occupied, occupied before blocked, and blocked before lined', () => {
    const layers = [north, { blocked: true }, { state: 'occupied' }, { stale: true }];
    const paints = layers.map(
      (_, index) => look('RUN', { RUN: Object.assign({}, ...layers.slice(0, index + 1)) }).paint,
    );
    expect(paints).toEqual(['lined', 'blocked', 'occupied', 'stale']);
  });

  it('points its arrows the way that it is lined, and has none when stale', () => {
    const arrows = (RUN) => look('RUN', { RUN }).rails[0].arrows;
    expect(arrows(north)[0]).toContain('rotate(0)');
    expect(arrows({ lined: 'south' })[0]).toContain('rotate(180)');
    expect(arrows({ ...north, stale: true })).toEqual([]);
  });

  it('shows restricted speed only for a passenger train abreast of a freight', () => {
    const both = { TK2: { stored: 'passenger' }, TK1: { stored: 'freight' } };
    expect(look('TK2', both).restriction).toEqual({ mph: 20, side: 1 });
    expect(look('TK1', both).restriction).toBeUndefined();
    expect(look('TK2', { TK2: both.TK2 }).restriction).toBeUndefined();
    expect(bearsOn(territory, territory.tracks.TK2)).toContain('TK1');
  });
});

it('counts down to nothing and no further', () => {
  const end = new Date(100_000).toISOString();
  expect([0, 40_001, 99_999, 200_000].map((nowMs) => countdown(end, nowMs))).toEqual([
    '1:40',
    '1:00',
    '0:01',
    '0:00',
  ]);
});

it.each([
  [{ state: 'time', timeEndsAt: new Date(42_000).toISOString() }, '0:42', 'at Stop, running time'],
  [{ exit: 'RUN' }, 'HELD', 'at Stop, route held to RUN'],
  [{ exit: 'RUN', requested: true }, undefined, 'at Stop, requested, route to RUN'],
  [{ releaseEndsAt: new Date(90_000).toISOString() }, 'REL 1:30', 'at Stop, timed release running'],
  [{ state: 'time', stale: true }, undefined, 'stale; last known at Stop, running time'],
  [{ state: 'unknown' }, undefined, 'never heard from'],
])('notes and names a signal that is %j', (changes, note, words) => {
  const status = statusesWith(territory, { 'CP211.10N': changes })['CP211.10N'];
  expect(signalNote(status as never, () => 0)).toBe(note);
  expect(describeObject(territory, 'CP211.10N', status)).toBe(`Signal CP211.10N: ${words}`);
});

it('claims nothing else of a control point whose code line is down', () => {
  const status = { linksDown: ['B'], restarting: true };
  expect(troublesOf({ ...status, codeLine: 'up' })).toEqual(['restarting', 'link to B down']);
  expect(troublesOf({ ...status, codeLine: 'down' })).toEqual(['code line down']);
});
