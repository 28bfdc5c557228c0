import { riverLineNorth } from '@highball/testing';
import { foresee } from '../fold';
import { emptyPicture } from '../picture';
import { Describer } from '../trains/describer';
import { directiveConditions } from './conditions';
import { draftOf } from './drafting';

const territory = riverLineNorth();
const AT_REST = { track: 'clear', switch: 'normal', derail: 'normal', signal: 'stop', zone: '1' };

/** A describer, with one directive in effect and held by the field. */
function under(terms, speed = 1) {
  let picture = { ...emptyPicture(territory), speed };
  for (const status of Object.values(picture.objects))
    Object.assign(status, { state: AT_REST[status.kind], stale: false });
  const draft = draftOf(territory, picture, { id: 'a', terms }, 1, {
    at: '2030-01-15T17:00:00.000Z',
    user: 'pat',
  });
  picture.directives = { 1: { ...draft, state: 'in-effect', placed: true } };
  for (const status of Object.values(picture.controlPoints)) status.codeLine = 'up';
  picture.controlPoints[draft.controlPoints[0]].protections = draft.protections;
  const describer = new Describer(territory, 100, picture);
  let nowMs = 0;
  return {
    /** Shows each set of tracks occupied for 5 s. Gives where each train is, or what it did wrong. */
    show(...sets: string[][]) {
      for (const occupied of sets) {
        const states = Object.keys(territory.tracks).map((id) => ({
          ...{ type: 'state', id, ...picture.objects[id] },
          state: occupied.includes(id) ? 'occupied' : 'clear',
        }));
        picture = foresee(picture, states);
        for (const endMs = nowMs + 5000; nowMs < endMs; nowMs += 500)
          picture = foresee(picture, describer.look(picture, { nowMs, realMs: nowMs }));
      }
      return Object.values(picture.trains).map(({ tracks, irregular }) =>
        irregular ? `${irregular.object} ${irregular.kind}` : `${tracks.at(-1)} proper`,
      );
    },
    alarms: () => directiveConditions(territory, picture, nowMs, 0).map(({ kind }) => kind),
  };
}

it('excuses one train at a permitted signal, and not the next', () => {
  const { show } = under({ kind: 'pass-signal', signal: 'CP211.4N', exit: 'MAIN', train: 'P1' });
  expect(show(['FLO1'], ['FLO1', 'CP211.1T'], ['CP211.1T', 'MAIN'], ['MAIN'])).toEqual(['MAIN proper']);
  expect(show(['MAIN', 'FLO1'], ['MAIN', 'FLO1', 'CP211.1T'])).toEqual(['MAIN proper', 'CP211.4N overrun']);
});

it.each([1, 120])('waits at speed %i for a permitted train to move toward a failed circuit', (speed) => {
  const { show } = under({ kind: 'pass-signal', signal: 'CP211.4N', exit: 'MAIN', train: 'P1' }, speed);
  expect(show(['FLO1', 'MAIN'])).toEqual(['FLO1 proper', 'MAIN unexplained']);
  expect(show(['FLO1', 'CP211.1T', 'MAIN'], ['CP211.1T', 'MAIN'], ['MAIN'])).toEqual([
    'MAIN proper',
    'MAIN unexplained',
  ]);
});

it("gives no id to a gang's equipment until it leaves its limits", () => {
  const { show, alarms } = under({ kind: 'working-limits', tracks: ['SINGLE'], holder: 'Gang 4' });
  expect([show(['SINGLE'], [], ['SINGLE']), alarms()]).toEqual([[], []]);
  expect(show(['SINGLE', 'CP242.1T'])).toEqual(['CP242.1T unexplained']);
});

it('does not take that equipment for a train that draws up beside it', () => {
  const { show, alarms } = under({ kind: 'foul-time', tracks: ['CP211.1T'], holder: 'Gang 4' });
  expect([show(['CP211.1T'], ['CP211.1T', 'FLO1']), alarms()]).toEqual([['FLO1 proper'], []]);
});

it.each([
  ['by an overrun', 'CP211.1T', [['FLO1'], ['FLO1', 'CP211.1T']]],
  ['at an edge', 'FLO1', [['FLO1']]],
])('alarms on a train that enters limits %s', (_, track, sets) => {
  const { show, alarms } = under({ kind: 'foul-time', tracks: [track], holder: 'Gang 4' });
  show(...sets);
  expect(alarms()).toEqual(['limits-entered']);
});
