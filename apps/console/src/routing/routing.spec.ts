import { pictureWith, territory } from '../testing/pictures';
import { stackOffer } from './stack-offer';
import { actionsFor } from './actions';
import { callOnExitsFrom, exitsFrom, farExitsFrom } from './exits';

it.each([
  ['1', 'CP211.10N', []],
  ['2', 'CP211.10N', ['RUN']],
  ['1', 'CP211.6N', ['MAIN', 'RUN']],
  ['2', 'CP211.6N', ['BORD']],
  ['2', 'CP242.2N', []],
  ['changing', 'CP211.10N', ['RUN']],
  ['2', 'RUN', []],
])('in mode %s offers from %s the exits %j', (state, entrance, exits) => {
  expect(exitsFrom(territory, pictureWith({ ETS: { state } }).objects, entrance).sort()).toEqual(exits);
});

const LATER = ['Fleet a route…', 'Stack a route…'];

it.each([
  [
    'CP242.2N',
    { exit: 'BORD', locked: true },
    ['Clear again to BORD', ...LATER, 'Cancel the route', 'Timed release…', 'Block…'],
  ],
  ['CP211.10N', { state: 'clear', locked: true }, ['Put to Stop', ...LATER, 'Block…']],
  ['CP211.10N', { requested: true }, ['Put to Stop', ...LATER, 'Block…']],
  ['CP211.10N', { releaseEndsAt: '2026-03-02T15:00:00Z' }, ['Call off the timed release', 'Block…']],
  ['CP242.2N', { stale: true }, ['Cancel the route', 'Block…']],
  ['CP242.1SW', { locked: true }, ['Throw reverse', 'Block…']],
  ['CP242.1SW', { state: 'moving' }, ['Throw normal', 'Throw reverse', 'Block…']],
  ['TK1', { blocked: true }, ['Add a block…', 'Unblock…']],
  ['TK1', { state: 'occupied' }, ['Name a train…', 'Block…']],
  [
    'CP242',
    { local: true },
    [
      'Take back from local control…',
      'Route passenger trains automatically here',
      'Route all trains automatically here',
      'Route passenger trains automatically on the whole desk',
    ],
  ],
])('gives %s, when %j, its menu', (id, status, labels) => {
  expect(actionsFor(territory, pictureWith({ [id]: status }), id).map(({ label }) => label)).toEqual(labels);
});

it.each([
  ['1', 'CP211.4N', ['SINGLE', 'TK2', 'TK1', 'BORD']],
  ['3', 'CP242.2N', ['ROB']],
  ['2', 'CP211.10N', []],
  ['changing', 'CP211.4N', []],
])('in mode %s offers from %s the far exits %j', (state, entrance, exits) => {
  expect(farExitsFrom(territory, pictureWith({ ETS: { state } }).objects, entrance)).toEqual(exits);
});

it('offers a call-on only into an occupied track, and never in a shared mode', () => {
  const offered = (state) =>
    callOnExitsFrom(
      territory,
      pictureWith({ ETS: { state }, RUN: { state: 'occupied' } }).objects,
      'CP211.10N',
    );
  expect(['1', '2', '3'].map(offered)).toEqual([[], [], ['RUN']]);
  expect(callOnExitsFrom(territory, pictureWith({ ETS: { state: '3' } }).objects, 'CP211.10N')).toEqual([]);
});

it('offers to stack only a route that waiting can free', () => {
  const route = { type: 'route', entrance: 'CP211.4N', exit: 'MAIN' } as const;
  expect(stackOffer(route, 'track-occupied')).toEqual({ ...route, type: 'stack' });
  expect(stackOffer(route, 'blocked')).toBeUndefined();
  expect(stackOffer({ ...route, type: 'call-on' }, 'route-locked')).toBeUndefined();
});
