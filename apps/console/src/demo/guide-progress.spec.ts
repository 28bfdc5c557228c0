import { numbered, stateEvent } from '../testing/pictures';
import { advance, NOT_BEGUN } from './guide-progress';

const steps = [
  { text: '', until: { RUN: 'occupied', YARD: 'clear' } },
  { text: '', until: { RUN: 'clear' } },
];
const events = numbered([
  stateEvent('YARD', { state: 'occupied' }),
  stateEvent('RUN', { state: 'clear' }),
  stateEvent('RUN', { state: 'occupied' }),
  stateEvent('YARD', { state: 'clear' }),
  stateEvent('RUN', { state: 'clear' }),
]);

it('ticks steps off in order, each when all of it is true at one moment', () => {
  expect(events.map(({ seq }) => advance(NOT_BEGUN, steps, events.slice(0, seq)).done)).toEqual([
    0, 0, 0, 1, 2,
  ]);
});

it('waits at a gap in the journal, and passes over what it has read', () => {
  const early = advance(NOT_BEGUN, steps, events.slice(0, 2));
  expect(advance(early, steps, events.slice(3))).toEqual(early);
  expect(advance(early, steps, events)).toMatchObject({ seq: 5, done: 2 });
});
