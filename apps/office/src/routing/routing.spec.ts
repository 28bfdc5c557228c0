import { shipped } from '@highball/testing';
import { officeAndRailroad } from '../testing/railroad-rig';
import { eventually } from '../testing/rig';

const north = (type: string) => ({ type, entrance: 'CPDEL.8N-2', exit: 'SINGLE' });
const south = (type: string) => ({ type, entrance: 'CP242.2S-1', exit: 'SINGLE' });
const cancel = (entrance: string) => ({ type: 'cancel', entrance });
const caused = async (rig, cause: string) =>
  (await rig.events('outcome'))
    .filter((event) => event.cause === cause)
    .map(({ user, command, outcome }) => `${user} ${command.type} ${command.entrance} ${outcome}`);

describe('a stacked route', () => {
  it('waits without asking the field, and is sent once when its way is free', async () => {
    const rig = await officeAndRailroad('1');
    await rig.do(north('route'), south('stack'), south('stack'));
    await rig.pass(30);
    expect(await rig.rows('stacks')).toMatchObject([
      { entrance: 'CP242.2S-1', tracks: ['CP242.1T', 'SINGLE'] },
    ]);
    await rig.do(cancel('CPDEL.8N-2'));
    await rig.shows('CP242.2S-1', { state: 'clear' });
    await rig.lists('stacks', []);
    expect(await caused(rig, 'stack')).toEqual(['dispatcher route CP242.2S-1 accepted']);
  });

  it.each([
    ['it is withdrawn', (rig) => rig.do(south('unstack')), 'withdrew'],
    [
      'its way is blocked',
      (rig) => rig.do({ type: 'block', target: 'CP242.1T' }, { type: 'unblock', target: 'CP242.1T' }),
      'blocked',
    ],
    ['the office restarts', (rig) => rig.start(), 'restarted'],
    [
      'the desk changes hands and back',
      async (rig) => {
        await rig.post('/desks/main/force', { reason: 'drill' }, { token: await rig.signIn('supervisor') });
        await rig.post('/desks/main/take');
      },
      'changed hands',
    ],
  ])('is dropped, with the reason, when %s', async (_, act, reason) => {
    const rig = await officeAndRailroad('1');
    await rig.do(north('route'), south('stack'));
    await act(rig);
    await rig.coil(cancel('CPDEL.8N-2'));
    await rig.shows('SINGLE', { locked: false, stale: false });
    await rig.pass(15);
    expect(await rig.events('stack-off')).toMatchObject([
      { set: false, reason: expect.stringContaining(reason) },
    ]);
    expect(rig.routesSent()).toHaveLength(1);
  });

  it.each([
    { type: 'mode', zone: 'ETS', mode: '3' },
    { type: 'block', target: 'CP242.1T' },
  ])('is never sent after a $type command that races it', async (rival) => {
    const rig = await officeAndRailroad('1');
    await rig.shows('CP269.2S-2', { blocked: true });
    await Promise.all([rig.ask(south('stack')), rig.ask(rival)]);
    await rig.lists('stacks', []);
    await rig.pass(20);
    const outcomes = (await rig.events('outcome')).filter(({ outcome }) => outcome === 'accepted');
    const settled = outcomes.findIndex(({ command, cause }) => command.type === rival.type && !cause);
    expect(outcomes.slice(settled < 0 ? Infinity : settled).filter(({ cause }) => cause === 'stack')).toEqual(
      [],
    );
    // Either the rival was accepted, or the route was first and is why not.
    expect(settled >= 0 || outcomes.some(({ cause }) => cause === 'stack')).toBe(true);
  });
});

describe('a fleeted route', () => {
  it('is set again behind each train, and raises no alarm', async () => {
    const rig = await officeAndRailroad('1');
    await rig.do(
      { type: 'fleet', entrance: 'CP269.2N-2', exit: 'BORD' },
      { type: 'fleet', entrance: 'CP242.2N', exit: 'TK2' },
    );
    await rig.do(north('fleet'), { type: 'fleet', entrance: 'CP211.4N', exit: 'MAIN' });
    rig.place('A', 'FLO1', 'north');
    await rig.shows('SINGLE', { state: 'occupied' });
    rig.place('B', 'FLO1', 'north');
    const left = async () => (await rig.events('train')).filter(({ change }) => change === 'left');
    await eventually(
      async () =>
        expect(await left()).toMatchObject([{ train: { name: 'P001' } }, { train: { name: 'P002' } }]),
      40_000,
    );
    await rig.shows('CP269.2N-2', { state: 'clear' });

    const asked = (await caused(rig, 'fleet')).filter((line) => line.includes('CP242.2N'));
    expect(asked).toEqual(Array(3).fill('dispatcher route CP242.2N accepted'));
    expect(await rig.rows('fleets')).toHaveLength(4);
    expect(await rig.events('alarm')).toEqual([]);
  }, 60_000);

  it.each([
    ['the dispatcher', (rig) => rig.do(cancel('CPDEL.8N-2'))],
    ['a coil', (rig) => rig.coil(cancel('CPDEL.8N-2'))],
    [
      'a block',
      (rig) => rig.do({ type: 'block', target: 'CPDEL.8N-2' }, { type: 'unblock', target: 'CPDEL.8N-2' }),
    ],
  ])('never clears a signal that %s has put to Stop', async (_, hold) => {
    const rig = await officeAndRailroad('1');
    await rig.do(north('fleet'));
    await rig.shows('CPDEL.8N-2', { state: 'clear' });
    await hold(rig);
    await rig.lists('fleets', []);
    await rig.shows('SINGLE', { locked: false });
    await rig.pass(15);
    expect(rig.routesSent()).toHaveLength(1);
  });
});

describe('a through route', () => {
  const through = { type: 'through-route', entrance: 'CP211.4N', exit: 'BORD' };

  it('is set leg by leg from the far end, where a plain route is refused', async () => {
    const rig = await officeAndRailroad('1');
    expect(await rig.ask({ ...through, type: 'route' })).toMatchObject({ outcome: 'refused' });
    await rig.do({ type: 'block', target: 'TK1' }, through);
    expect(rig.routesSent().slice(1)).toEqual([
      'route CP269.2N-2 BORD',
      'route CP242.2N TK2',
      'route CPDEL.8N-2 SINGLE',
      'route CP211.4N MAIN',
    ]);
  });

  it('is undone when a leg is refused, but for what was set before', async () => {
    const rig = await officeAndRailroad('1');
    await rig.do(
      { type: 'block', target: 'SINGLE' },
      { type: 'route', entrance: 'CP269.2N-2', exit: 'BORD' },
    );
    expect(await rig.ask(through)).toMatchObject({
      outcome: 'refused',
      reason: 'SINGLE is blocked. CP242.2N was cancelled again.',
    });
    expect(await caused(rig, 'undo')).toEqual(['dispatcher cancel CP242.2N accepted']);
  });
});

it('says why of every refusal that is its own', async () => {
  const rig = await officeAndRailroad('1');
  await rig.do({ type: 'block', target: 'SINGLE' });
  for (const [command, refusal, object] of [
    [north('stack'), 'blocked', 'SINGLE'],
    [north('unstack'), 'not-stacked', 'CPDEL.8N-2'],
    [{ type: 'fleet', entrance: 'CP211.10S', exit: 'YARD' }, 'not-in-mode', 'CP211.10S'],
    [{ type: 'stack', entrance: 'CP211.10S', exit: 'ROB' }, 'no-route', 'CP211.10S'],
  ] as const) {
    expect(await rig.ask(command)).toMatchObject({
      refusal,
      reason: expect.stringContaining(object),
      obstacles: [object],
    });
  }
});

it('holds back the leg of a through route that ends on a handshake track until the far signal clears', async () => {
  const rig = await officeAndRailroad('3', { territory: { ...shipped('river-line-camden'), desks: {} } });
  await rig.do({ type: 'through-route', entrance: 'HATCH.2N', exit: 'SINGLE' });
  await rig.shows('HATCH.2N', { state: 'clear', exit: 'CONN' });
  expect(await caused(rig, 'through-route')).toEqual(['dispatcher route CP45.4N accepted']);
});
