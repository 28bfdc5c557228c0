import { allStale, emptyPicture, narrate, restate } from '@highball/dispatch';
import { numbered, pictureWith, stateEvent, territory } from '../testing/pictures';

const told = (bodies, before = pictureWith()) =>
  narrate(territory, before, numbered(bodies)).map(({ subject, text }) => `${subject} ${text}`);

it('tells what changed, and passes over locks', () => {
  const events = [
    stateEvent('CP211.5DR', { state: 'moving', requested: 'reverse' }),
    stateEvent('CP211.5DR', { state: 'reverse' }),
    stateEvent('CP211.5DR', { state: 'reverse', locked: true }),
    stateEvent('RUN', { stored: 'freight', lined: 'north' }),
    stateEvent('CP211.10N', { state: 'clear', exit: 'RUN' }),
    stateEvent('CP211.10N', { state: 'time', blocked: true }),
    stateEvent('CP211.10N', { blocked: true }),
    stateEvent('ETS', { state: 'changing', requested: '1' }),
    stateEvent('ETS', { state: 'changing', requested: '1', overdue: true }),
  ];
  expect(told(events)).toEqual([
    'CP211.5DR moving to reverse',
    'CP211.5DR reverse (passable)',
    'RUN freight stored',
    'CP211.10N cleared to RUN',
    'CP211.10N at Stop, running time, blocked',
    'CP211.10N has run its time',
    'ETS changing to Mode 1',
    'ETS mode change overdue',
  ]);
});

it('gives a start-up, or a dead field, a line for each control point and not each object', () => {
  const each = (words) => Object.keys(territory.controlPoints).map((id) => `${id} ${words}`);
  expect(told(restate(pictureWith()), emptyPicture(territory))).toEqual([
    ...each('code line up'),
    'ETS in Mode 2',
  ]);
  expect(told(restate(allStale(pictureWith())))).toEqual(each('code line down'));
});

it('tells of a vital link going and coming back', () => {
  const link = (linksDown) => ({
    type: 'control-point',
    id: 'CP242',
    codeLine: 'up',
    restarting: false,
    linksDown,
  });
  expect(told([link(['CP269']), link([])])).toEqual([
    'CP242 vital link to CP269 down',
    'CP242 vital link to CP269 restored',
  ]);
});

it('gives the reason for a block and for a refusal, and is plain about an unconfirmed command', () => {
  const asked = { user: 'ann', command: { type: 'block', target: 'TK2', reason: 'rail repair' } };
  const outcome = (outcome, reason?) => ({ type: 'outcome', ...asked, outcome, reason });
  expect(
    told([
      { type: 'command', ...asked },
      outcome('accepted'),
      outcome('refused', 'No.'),
      outcome('unconfirmed'),
    ]),
  ).toEqual([
    'ann Block TK2: “rail repair”',
    'ann Block TK2 refused. No.',
    expect.stringContaining('unconfirmed. The field may or may not have acted'),
  ]);
});

it('gives what was done at a local panel its own time and name', () => {
  const doneAt = '2026-03-02T14:20:00.000Z';
  const local = { type: 'local-action', controlPoint: 'CP242', doneAt, user: 'mo', action: 'Took control' };
  expect(narrate(territory, pictureWith(), numbered([local]))).toMatchObject([
    { time: doneAt, subject: 'mo', text: 'At the CP242 panel: Took control' },
  ]);
});

it('does not put a dispatcher’s name to what the office asked for', () => {
  const command = { type: 'route', entrance: 'CP211.4N', exit: 'MAIN' };
  expect(told([{ type: 'command', user: 'ann', command, cause: 'fleet' }])).toEqual([
    'Office Route CP211.4N to MAIN, fleeted',
  ]);
});
