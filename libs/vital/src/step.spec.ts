// The railroad's tests drive this logic with trains. These are about the step function itself.
import { riverLineNorth } from '@highball/testing';
import { indicate, settledState, step, type Inputs, type VitalState } from '.';

const territory = riverLineNorth();

function frozen<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

const inputsFor = (state: VitalState, changes: Partial<Inputs> = {}): Inputs => ({
  occupied: [],
  intrusions: [],
  detected: Object.fromEntries(Object.entries(state.devices).map(([id, { called }]) => [id, called])),
  peers: state.heard,
  requests: [],
  ...changes,
});

const ROUTE = { ticket: 1, control: { type: 'route', entrance: 'CP211.2S', exit: 'FLO1' } } as const;

function cleared() {
  const state = frozen(settledState(territory, 'CP211'));
  return frozen(step(frozen(territory), state, frozen(inputsFor(state, { requests: [ROUTE] })), 0));
}

it('changes none of its arguments, and keeps its state as plain data', () => {
  const { state, outputs } = cleared();
  expect(outputs.aspects).toEqual({ 'CP211.2S': 'approach' });
  const inputs = frozen(inputsFor(state, { occupied: ['CP211.1T'] }));
  expect(step(territory, JSON.parse(JSON.stringify(state)), inputs, 10)).toEqual(
    step(territory, state, inputs, 10),
  );
  expect(indicate(territory, state, 0).signals['CP211.2S'].exit).toBe('FLO1');
});

it('drops a signal in the very scan that a switch loses detection, shows no position, and holds the lock', () => {
  const { state } = cleared();
  const lost = step(
    territory,
    state,
    inputsFor(state, { detected: { 'CP211.3SW': 'normal', 'CP211.5DR': 'normal' } }),
    10,
  );
  expect(lost.outputs.aspects).toEqual({});
  expect(indicate(territory, lost.state, 10).devices['CP211.1SW']).toMatchObject({
    position: undefined,
    locked: true,
  });
  expect(step(territory, lost.state, inputsFor(state), 20).outputs.aspects).toEqual({});
});

it('moves nothing for a claim until every party has echoed it', () => {
  const state = settledState(territory, 'CP242');
  const request = { ticket: 7, control: { type: 'route', entrance: 'CP242.2N', exit: 'TK2' } } as const;
  const asked = step(territory, state, inputsFor(state, { requests: [request] }), 0);
  expect(asked.outputs).toMatchObject({ answers: [], drives: {} });

  const peers = { ...state.heard, CP269: { ...state.heard.CP269, holds: [asked.state.claims[0].key] } };
  const granted = step(territory, asked.state, inputsFor(state, { peers }), 10).outputs;
  expect(granted.answers).toEqual([{ ticket: 7, answer: { outcome: 'accepted' } }]);
  expect(granted.drives).toEqual({ 'CP242.1SW': 'reverse', 'CP242.3DR': 'reverse' });
});

it("refuses a control for another control point's device", () => {
  const state = settledState(territory, 'CP211');
  const requests = [
    { ticket: 1, control: { type: 'throw', target: 'CP242.1SW', position: 'reverse' } } as const,
  ];
  expect(step(territory, state, inputsFor(state, { requests }), 0).outputs).toMatchObject({
    answers: [{ answer: { outcome: 'refused' } }],
    drives: {},
  });
});
