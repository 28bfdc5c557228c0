import { pictureWith, territory } from '../testing/pictures';
import { complete } from './complete';
import { History } from './history';
import { parse } from './parse';

it.each([
  ['ROUTE cp211.10n run', { type: 'route', entrance: 'CP211.10N', exit: 'RUN' }],
  ['  route   8n tk1 ', { type: 'route', entrance: 'CPDEL.8N', exit: 'TK1' }],
  ['cancel 4n', { type: 'cancel', entrance: 'CP211.4N' }],
  ['throw cp242.1sw R', { type: 'throw', target: 'CP242.1SW', position: 'reverse' }],
  ['throw 9dr normal', { type: 'throw', target: 'CP269.9DR', position: 'normal' }],
  ['block tk2 Rail <b>repair</b>', { type: 'block', target: 'TK2', reason: 'Rail <b>repair</b>' }],
  ['unblock tk2', { type: 'unblock', target: 'TK2' }],
  ['release 10n no train', { type: 'release', entrance: 'CP211.10N', reason: 'no train' }],
  ['mode 3', { type: 'mode', zone: 'ETS', mode: '3' }],
  ['mode ets 1', { type: 'mode', zone: 'ETS', mode: '1' }],
])('reads %j', (line, command) => {
  expect(parse(territory, line)).toEqual({ command });
});

it.each([
  ['speed 0', { type: 'speed', speed: 0 }],
  ['find run', { type: 'find', target: 'RUN' }],
  ['ACK', { type: 'ack' }],
])('keeps %j at the desk', (line, order) => {
  expect(parse(territory, line)).toEqual({ order });
});

it.each([
  ['constructor', 'is not a command'],
  ['route 10n', 'route SIGNAL EXIT'],
  ['cancel 10n now', 'cancel SIGNAL'],
  ['route cp211.1on run', 'Did you mean CP211.10N?'],
  ['throw 1sw n', 'could be CP211.1SW or CP242.1SW or CP269.1SW'],
  ['throw run n', 'is not a switch or derail'],
  ['throw 7sw left', 'Use normal or reverse.'],
  ['mode 4', 'Use 1 or 2 or 3.'],
  ['block __proto__', 'is not a track'],
  [`block run ${'x'.repeat(501)}`, 'within 500'],
  ['speed', 'from 0 to 120'],
  ['speed 121', 'from 0 to 120'],
])('turns away bad line %#', (line, words) => {
  expect(parse(territory, line)).toEqual({ error: expect.stringContaining(words) });
});

it.each([
  ['', '', []],
  ['r', '', ['route', 'release']],
  ['route 10', 'route ', ['CP211.10N', 'CP211.10S']],
  ['route 4n ', 'route 4n ', ['BORD', 'MAIN']],
  ['route nowhere r', 'route nowhere ', ['RUN', 'ROB']],
  ['throw CPD', 'throw ', ['CPDEL.7SW', 'CPDEL.7DR']],
  ['mode ets ', 'mode ets ', ['1', '2', '3']],
  ['block run r', 'block run ', []],
])('completes %j', (line, stem, words) => {
  expect(complete(territory, pictureWith().objects, line)).toMatchObject({ stem, words });
});

it('walks back through earlier lines, and forward to the one being typed', () => {
  const history = new History();
  for (const line of ['one', 'two', 'one']) history.add(line);
  expect(([1, 1, 1, -1, -1, -1] as const).map((step) => history.step(step, 'draft'))).toEqual([
    'one',
    'two',
    'two',
    'one',
    'draft',
    'draft',
  ]);
});
