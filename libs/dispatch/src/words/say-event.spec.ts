import { riverLineNorth } from '@highball/testing';
import { sayEvent } from './say-event';

const flags = { type: 'state', stale: false, locked: false, blocked: false };
const command = { type: 'block', target: 'TK2' };
const block = { target: 'TK2', kind: 'dispatcher', owner: 'ann', reason: 'rail repair' };

it.each([
  ['TK2 clear', { ...flags, id: 'TK2', kind: 'track', state: 'clear' }],
  ['TK2 occupied, stale', { ...flags, id: 'TK2', kind: 'track', state: 'occupied', stale: true }],
  ['ETS state unknown', { ...flags, id: 'ETS', kind: 'zone', state: 'unknown', stale: true }],
  [
    'CP211.10N cleared to RUN, locked',
    { ...flags, id: 'CP211.10N', kind: 'signal', state: 'clear', exit: 'RUN', locked: true },
  ],
  ['ann Block TK2 accepted', { type: 'outcome', user: 'ann', command, outcome: 'accepted' }],
  ['ann Block on TK2: “rail repair”', { type: 'block-on', block }],
  ['Office from a later version', { type: 'from-a-later-version' }],
])('tells alone what the live list passes over: %s', (words, body) => {
  const { subject, text } = sayEvent(riverLineNorth(), { seq: 1, time: '2030-01-15T17:00:00.000Z', ...body });
  expect(`${subject} ${text}`).toBe(words);
});
