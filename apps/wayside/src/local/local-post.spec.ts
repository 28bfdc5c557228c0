import { PanelAction } from '@highball/contracts';
import { cleanUp, riverLineNorth, scratchDir } from '@highball/testing';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LiveRailroad } from '../live-railroad';
import { LocalPost } from './local-post';

const territory = riverLineNorth();
const TIME = '2026-06-01T14:00:00.000Z';
const ACCEPTED = { outcome: 'accepted' };
const ROUTE = { type: 'route', entrance: 'CP242.2N', exit: 'TK1' };
const STOP = { type: 'cancel', entrance: 'CP242.2N' };
const refusedFor = (words) => ({ outcome: 'refused', reason: expect.stringMatching(words) });
afterEach(cleanUp);

function open({ dataDir = scratchDir(), ...options } = {}) {
  const live = new LiveRailroad({ territory, startMs: 0, modes: {} });
  const { railroad } = live;
  const interlocking = {
    indications: () => railroad.indications('CP242'),
    control: (control) => live.control('CP242', control),
  };
  const post = new LocalPost('CP242', interlocking, {
    territory,
    dataDir,
    nowMs: () => Date.parse(TIME),
    ...options,
  });
  return {
    post,
    railroad,
    interlocking,
    dataDir,
    command: (command) => post.act('mo', { type: 'command', command }),
    requested: () => post.indications().signals['CP242.2N'].requested,
  };
}

test('the panel commands only while it has control, and the code line only while it has not', async () => {
  const { post, command, requested } = open();
  expect(await command(ROUTE)).toEqual(refusedFor(/The office has control/));
  expect(await command(STOP)).toEqual(refusedFor(/The office has control/));
  await post.grant(true);
  expect(post.indications().local).toBe(true);
  for (const control of [
    ROUTE,
    { type: 'request', entrance: 'CP242.2N' },
    { type: 'call-on', entrance: 'CP242.2N', exit: 'TK1' },
    { type: 'throw', target: 'CP242.1SW', position: 'reverse' },
    { type: 'release', entrance: 'CP242.2N' },
    { type: 'unblock', target: 'CP242.1SW' },
    { type: 'mode', zone: 'ETS', mode: '2' },
  ])
    expect(await post.control(control)).toEqual({
      outcome: 'refused',
      refusal: { name: 'local-control', object: 'CP242' },
    });
  expect(await command(ROUTE)).toEqual(ACCEPTED);
  expect(post.indications().signals['CP242.2N'].exit).toBe('TK1');
  expect(await post.control(STOP)).toEqual(ACCEPTED);
  expect(requested()).toBe(false);
  expect(await post.control({ type: 'block', target: 'CP242.1SW' })).toEqual(ACCEPTED);

  await post.grant(false);
  expect([post.handover.how, post.indications().local]).toEqual(['taken-back', undefined]);
  expect(await command(ROUTE)).toEqual(refusedFor(/The office has control/));
  expect(await post.control({ type: 'unblock', target: 'CP242.1SW' })).toEqual(ACCEPTED);
});

test("a block, the mode and another control point's objects are beyond the panel", async () => {
  const { post, command } = open();
  await post.control({ type: 'block', target: 'CP242.2N' });
  await post.grant(true);
  expect(await command({ type: 'unblock', target: 'CP242.2N' })).toEqual(refusedFor(/Only the dispatcher/));
  expect(await command(ROUTE)).toEqual(refusedFor(/CP242.2N is blocked/));
  expect(await command({ type: 'mode', zone: 'ETS', mode: '2' })).toEqual(refusedFor(/whole zone/));
  expect(await command({ type: 'cancel', entrance: 'CP269.2N-1' })).toEqual(refusedFor(/from CP269/));
  expect(post.waiting().map(({ action }) => action)).toEqual([
    { type: 'command', command: ROUTE, outcome: 'refused', refusal: { name: 'blocked', object: 'CP242.2N' } },
  ]);
});

test('control can be taken only once no office has polled a working controller for a while', async () => {
  const now = jest.spyOn(performance, 'now').mockReturnValue(0);
  const { post, railroad } = open();
  const takeAt = (ms) => (now.mockReturnValue(ms), post.act('mo', { type: 'take' }));
  try {
    expect(await takeAt(4999)).toEqual(refusedFor(/code line is up/));
    post.polled();
    expect(await takeAt(9000)).toEqual(refusedFor(/code line is up/));
    railroad.fault({ type: 'restart', target: 'CP242', seconds: 60 });
    expect(await takeAt(20_000)).toEqual(refusedFor(/dark/));
    railroad.world.mend('CP242');
    railroad.scan();
    expect(await takeAt(21_000)).toEqual(refusedFor(/code line is up/));
    expect(await takeAt(25_000)).toEqual(ACCEPTED);
    expect(post.handover).toEqual({ how: 'taken', user: 'mo', time: TIME });
  } finally {
    now.mockRestore();
  }
});

test('control and undelivered records survive a restart, and delivered ones do not come back', async () => {
  const { post, command, dataDir } = open({ deadAfterMs: 0 });
  await post.act('mo', { type: 'take' });
  await command(ROUTE);
  post.delivered([post.waiting()[0].id]);

  const again = open({ dataDir }).post;
  expect(again.isLocal).toBe(true);
  await again.act('jo', { type: 'give-back' });
  const third = open({ dataDir }).post;
  expect(third.isLocal).toBe(false);
  expect(third.waiting()).toEqual([
    {
      id: post.waiting()[0].id,
      time: TIME,
      user: 'mo',
      action: { type: 'command', command: ROUTE, outcome: 'accepted' },
    },
    { id: expect.any(String), time: TIME, user: 'jo', action: { type: 'give-back' } },
  ]);
});

test('a record is on disk before its control is given, and is unconfirmed if the field dies then', async () => {
  const { post, command, interlocking, dataDir } = open();
  await post.grant(true);
  let afterCrash;
  interlocking.control = () => new Promise(() => (afterCrash = open({ dataDir }).post));
  void command(ROUTE);
  expect(afterCrash.waiting()).toMatchObject([{ action: { command: ROUTE, outcome: 'unconfirmed' } }]);
  expect(post.waiting()).toEqual([]);
});

test('a full store refuses all but Stop and giving back, drops nothing, and stays bounded', async () => {
  const { post, command, requested } = open({ maxRecords: 2, deadAfterMs: 0 });
  await post.act('mo', { type: 'take' });
  await command(ROUTE);
  const kept = post.waiting();
  expect(await command({ type: 'block', target: 'CP242.1SW' })).toEqual(refusedFor(/full/));
  expect(await command(STOP)).toEqual(ACCEPTED);
  expect(requested()).toBe(false);
  expect(post.waiting()).toMatchObject([...kept, { action: { command: STOP } }]);
  for (let count = 0; count < 205; count++) await command(STOP);
  expect(await post.act('mo', { type: 'give-back' })).toEqual(ACCEPTED);
  expect([post.waiting().length, post.waiting().slice(0, 2)]).toEqual([202, kept]);

  expect(await post.act('mo', { type: 'take' })).toEqual(refusedFor(/full/));
  post.delivered(post.waiting().map(({ id }) => id));
  expect(await post.act('mo', { type: 'take' })).toEqual(ACCEPTED);
});

test('with a disk that cannot be written, only Stop is given, and its record is still offered', async () => {
  const { post, command, requested, dataDir } = open();
  await post.grant(true);
  await command(ROUTE);
  mkdirSync(join(dataDir, 'local-CP242.json.new'));
  expect(await command({ type: 'block', target: 'CP242.1SW' })).toEqual(refusedFor(/cannot be written/));
  expect(post.indications().devices['CP242.1SW'].blocked).toBe(false);
  await expect(post.grant(false)).rejects.toThrow(/cannot write/);
  expect(await command(STOP)).toEqual(ACCEPTED);
  expect([requested(), post.waiting().map(({ action }) => action.command)]).toEqual([false, [ROUTE, STOP]]);
});

test('a damaged file stops the start, rather than handing control to the office unseen', async () => {
  const { post, dataDir } = open();
  await post.grant(true);
  const file = join(dataDir, 'local-CP242.json');
  writeFileSync(file, readFileSync(file, 'utf8').replace('granted', 'given-back'));
  expect(() => open({ dataDir })).toThrow(/local-CP242.json.*record of local control is damaged/);
});

test('under local control the office still places and lifts protections, and the panel is held to them', async () => {
  const { post, command } = open();
  const protect = { type: 'protect', number: 3, target: 'CP242.1T' };
  await post.grant(true);
  expect(await post.control(protect)).toEqual(ACCEPTED);
  expect(await command(ROUTE)).toEqual(refusedFor(/CP242.1T is protected/));
  expect(await command({ type: 'unblock', target: 'CP242.1T' })).toEqual(refusedFor(/Only the dispatcher/));
  expect(PanelAction.safeParse({ type: 'command', command: { ...protect, type: 'lift' } }).success).toBe(
    false,
  );
  expect(await post.control({ type: 'permit', number: 4, target: 'CP242.2N', exit: 'TK1' })).toMatchObject({
    refusal: { name: 'local-control' },
  });
  expect(await post.control({ ...protect, type: 'lift' })).toEqual(ACCEPTED);
  expect(await command(ROUTE)).toEqual(ACCEPTED);
});
