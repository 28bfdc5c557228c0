import { pictureWith, territory } from '../testing/pictures';
import { actionsFor } from './actions';
import { exitsFrom } from './exits';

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

it.each([
  [
    'CP242.2N',
    { exit: 'BORD', locked: true },
    ['Clear again to BORD', 'Cancel the route', 'Timed release…', 'Block…'],
  ],
  ['CP211.10N', { state: 'clear', locked: true }, ['Put to Stop', 'Block…']],
  ['CP211.10N', { requested: true }, ['Put to Stop', 'Block…']],
  ['CP211.10N', { releaseEndsAt: '2026-03-02T15:00:00Z' }, ['Call off the timed release', 'Block…']],
  ['CP242.2N', { stale: true }, ['Cancel the route', 'Block…']],
  ['CP242.1SW', { locked: true }, ['Throw reverse', 'Block…']],
  ['CP242.1SW', { state: 'moving' }, ['Throw normal', 'Throw reverse', 'Block…']],
  ['TK1', { blocked: true }, ['Unblock']],
])('gives %s, when %j, its menu', (id, status, labels) => {
  expect(actionsFor(territory, pictureWith({ [id]: status }).objects, id).map(({ label }) => label)).toEqual(
    labels,
  );
});
