import { shipped } from '@highball/testing';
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
  ['call-on 6n main', { type: 'call-on', entrance: 'CP211.6N', exit: 'MAIN' }],
  ['fleet 4n main', { type: 'fleet', entrance: 'CP211.4N', exit: 'MAIN' }],
  ['local cp242 grant', { type: 'local', target: 'CP242', granted: true }],
  ['mode 3', { type: 'mode', zone: 'ETS', mode: '3' }],
  ['mode ets 1', { type: 'mode', zone: 'ETS', mode: '1' }],
])('reads %j', (line, command) => {
  expect(parse(territory, line)).toEqual({ command });
});

it.each([
  ['speed 0', { type: 'speed', speed: 0 }],
  ['find run', { type: 'find', target: 'RUN' }],
  ['ACK', { type: 'ack' }],
  ['ack cp242', { type: 'ack', target: 'CP242' }],
  ['shelve 7sw 30 on test', { type: 'shelve', target: 'CPDEL.7SW', minutes: 30, reason: 'on test' }],
  ['name main Work 1', { type: 'name', track: 'MAIN', name: 'Work 1' }],
  ['move hr_7 tk1', { type: 'train', trainId: 't7', edit: { track: 'TK1' } }],
  ['crew hr_7 Ames, Bo', { type: 'train', trainId: 't7', edit: { crew: 'Ames, Bo' } }],
  [
    'fault jam 7sw 20',
    { type: 'instruct', action: { action: 'fault', type: 'jam', target: 'CPDEL.7SW', seconds: 20 } },
  ],
])('keeps %j at the desk', (line, order) => {
  expect(parse(territory, line, [{ trainId: 't7', name: 'HR 7' } as never])).toEqual({ order });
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
  ['shelve run 481 too long', 'from 1 to 480'],
  ['shelve run 5', 'and then a reason'],
  ['rename ghost G1', 'There are none.'],
  ['name main', 'name TRACK ID'],
  ['fault jam run', 'is not a switch or derail'],
  ['speed 121', 'from 0 to 120'],
])('turns away bad line %#', (line, words) => {
  expect(parse(territory, line)).toEqual({ error: expect.stringContaining(words) });
});

it.each([
  ['', '', []],
  ['r', '', ['route', 'release', 'rename', 'remove']],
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

it('unlocks a hand switch, and says what can be done at an automatic signal', () => {
  const camden = shipped('river-line-camden');
  expect(parse(camden, 'unlock 9el')).toEqual({
    command: { type: 'throw', target: 'ROSS.9EL', position: 'reverse' },
  });
  expect(parse(camden, 'lock ross.1sw')).toEqual({ error: '“ross.1sw” is not a hand switch. Use ROSS.9EL.' });
  expect(parse(camden, 'cancel 311n')).toEqual({ error: expect.stringContaining('type: block 311N') });
  expect(parse(camden, 'emerge 9el south CA-7')).toMatchObject({
    order: { action: { train: 'CA-7', class: 'freight', track: 'SIDING', from: 'ROSS.9EL' } },
  });
});
