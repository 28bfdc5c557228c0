import { SqliteJournal } from '@highball/journal';
import { get } from 'node:http';
import { once } from 'node:events';
import { join } from 'node:path';
import { eventually, NOON, officeAlone, officeAndField, testClock } from '../testing/rig';
import { MAX_EXPORTS } from './export.controller';
import { BUCKETS } from './timeline';

const found = async (rig, query) => (await rig.get(`/journal/search?${query}`)).body.events;
const marks = async (rig, query = '') => (await rig.get(`/journal/timeline?${query}`)).body.marks;
const block = (rig, target, reason) => rig.ask({ type: 'block', target, reason });

/** An office whose journal has this many commands more, one a second from noon. */
async function busyOffice(commands, reason = '') {
  const rig = await officeAlone();
  await rig.office.close();
  const journal = new SqliteJournal(join(rig.options.dataDir, 'journal.db'));
  const batches = Array.from({ length: commands }, (_, index) => {
    const order = { commandId: `c${index}`, user: 'ann', command: { type: 'block', target: 'TK1', reason } };
    const bodies = [
      { type: 'command', ...order },
      { type: 'outcome', ...order, outcome: 'unconfirmed' },
    ];
    return { bodies, clockMs: Date.parse(rig.clock.pass(1)) };
  });
  await journal.appendBatches(batches);
  await journal.close();
  await rig.start();
  return rig;
}

it('finds events by object, train, user and kind, in pages either way', async () => {
  const rig = await officeAndField();
  for (const target of ['TK1', 'TK2', 'RUN']) await block(rig, target);
  rig.field.set('MAIN', { occupied: true });
  await rig.shows('MAIN', { state: 'occupied' });
  await eventually(async () =>
    expect((await rig.post('/trains', { name: '007', track: 'MAIN' })).status).toBe(200),
  );

  expect(await found(rig, 'object=tk2&kind=command,%20Outcome&train=')).toMatchObject([
    { type: 'outcome', command: { target: 'TK2' } },
    { type: 'command', command: { target: 'TK2' } },
  ]);
  expect((await found(rig, 'train=007'))[0]).toMatchObject({ train: { name: '007' } });
  expect(await found(rig, 'train=7')).toEqual([]);

  const query = '/journal/search?user=dispatcher&kind=command&order=oldest&limit=2';
  const { events, next } = (await rig.get(query)).body;
  const rest = (await rig.get(`${query}&next=${next}`)).body;
  expect([...events, ...rest.events].map(({ command }) => command.target)).toEqual(['TK1', 'TK2', 'RUN']);
  expect(rest.next).toBeUndefined();
});

it('names the mend for a bad query', async () => {
  const rig = await officeAlone();
  const faults = {
    '/journal/search?kind=comand': /^kind: .*command/,
    '/journal/search?from=2030-01-15T12:00': /^from: Make it an ISO time/,
    [`/journal/timeline?from=${NOON}&to=2030-01-15T11:00:00-05:00`]: /^to: It is before/,
    '/journal/search?user=a&user=b': /^user: Give it once/,
    '/journal/search?limit=0': /^limit: Make it a whole number/,
    '/journal/export?format=xlsx': /^format: .*csv/,
    '/journal/export?format=shift&user=ann': /Leave out the object/,
    '/state?seq=999999': /^seq: .* Make it from 0 to \d+/,
    [`/state?seq=1&at=${NOON}`]: /^seq: .*Give one/,
  };
  for (const [path, message] of Object.entries(faults)) {
    expect([path, (await rig.get(path)).body]).toEqual([
      path,
      { statusCode: 400, message: expect.stringMatching(message) },
    ]);
  }
});

it.each([
  ['forward', '2030-03-10T06:30:00.000Z', '2030-03-10T01:30:00-05:00', '2030-03-10T03:30:00-04:00'],
  ['back', '2030-11-03T05:30:00.000Z', '2030-11-03T01:30:00-04:00', '2030-11-03T01:30:00-05:00'],
])('searches, seeks and exports across the night when the clocks go %s', async (_, start, early, late) => {
  const clock = testClock(start);
  const rig = await officeAndField({ clock });
  for (const target of ['TK1', 'TK2']) {
    await block(rig, target);
    await rig.shows(target, { blocked: true });
    clock.pass(3600);
  }
  const targets = async (span) =>
    (await found(rig, `kind=user-command&order=oldest&${span}`)).map(({ command }) => command.target);
  expect(await targets(`to=${early}`)).toEqual(['TK1']);
  expect(await targets(`from=${late}`)).toEqual(['TK2']);
  expect(await targets(`from=${early}&to=${late}`)).toEqual(['TK1', 'TK2']);
  expect((await rig.state(early)).objects).toMatchObject({ TK1: { blocked: true }, TK2: { blocked: false } });
  expect((await rig.state(late)).objects.TK2.blocked).toBe(true);

  const csv = (await rig.get('/journal/export?kind=user-command')).body;
  for (const time of [early, late]) expect(csv).toContain(`${time.slice(11, 19)}.000 ${time.slice(19)}`);
});

describe('the timeline', () => {
  it('marks commands, alarms, changes of mode and gaps, and no restatement', async () => {
    const rig = await officeAndField();
    const setMode = async (mode) => {
      for (const indications of Object.values(rig.field.shown)) indications.zone.mode = mode;
      await rig.shows('ETS', { state: mode });
    };
    rig.clock.pass(60);
    await block(rig, 'TK1', 'rail repair');
    const stopped = rig.clock.pass(60);
    await rig.office.close();
    const inGap = rig.clock.pass(60);
    rig.clock.pass(60);
    await rig.start();
    await rig.shows('ETS', { stale: false });
    const changed = rig.clock.pass(60);
    await setMode('3');
    rig.field.set('TK2', { intrusion: true });
    await eventually(async () => {
      rig.clock.pass(5);
      expect(await rig.rows('alarms')).toContainEqual(expect.objectContaining({ kind: 'intrusion' }));
    });

    const all = await marks(rig);
    expect(all.filter(({ kind }) => kind !== 'alarm')).toMatchObject([
      { kind: 'command', count: 1, text: 'dispatcher: Block TK1: “rail repair”' },
      { kind: 'gap', since: stopped },
      { kind: 'mode', count: 1, time: changed, text: 'ETS: in Mode 3' },
    ]);
    expect(all.map(({ kind }) => kind)).toContain('alarm');
    expect(await marks(rig, `from=${inGap}&to=${inGap}`)).toMatchObject([{ kind: 'gap', since: stopped }]);
  });

  it('thins a busy span, and loses no command from its counts', async () => {
    const rig = await busyOffice(1000);
    const commands = (await marks(rig)).filter(({ kind }) => kind === 'command');
    expect(commands.length).toBeLessThanOrEqual(BUCKETS);
    expect(commands.reduce((sum, { count }) => sum + count, 0)).toBe(1000);
    expect(await found(rig, 'limit=5000')).toHaveLength(1000);
  });
});

describe('an export', () => {
  it('keeps a block reason of =1+1 as text for a spreadsheet, and as it was in JSON Lines', async () => {
    const rig = await officeAndField();
    await block(rig, 'TK1', '=1+1');
    const { headers, body } = await rig.get('/journal/export?format=csv&object=TK1');
    expect(headers.get('content-type')).toContain('text/csv');
    expect(headers.get('content-disposition')).toBe(
      'attachment; filename="river-line-north-2030-01-15T1700Z.csv"',
    );
    expect(body).toContain(",'=1+1,");
    expect(body).not.toMatch(/(^|,)"?=/m);

    const lines = await fetch(`${rig.office.url}/api/v1/journal/export?format=jsonl&kind=command`, {
      headers: { authorization: `Bearer ${rig.token}` },
    });
    expect(JSON.parse(await lines.text()).command.reason).toBe('=1+1');
  });

  it('waits for a slow client, refuses one too many, and ends when the client goes', async () => {
    // Far more than the sockets' buffers hold.
    const rig = await busyOffice(1000, 'x'.repeat(20_000));
    const url = `${rig.office.url}/api/v1/journal/export?format=jsonl`;
    const slow = Array.from({ length: MAX_EXPORTS }, () =>
      get(url, { agent: false, headers: { authorization: `Bearer ${rig.token}` } }),
    );
    await Promise.all(slow.map((request) => once(request, 'response')));

    const small = () => rig.get('/journal/export?kind=sign-in');
    expect((await small()).status).toBe(429);
    expect((await rig.get('/state')).status).toBe(200);
    for (const request of slow) request.destroy();
    await eventually(async () => expect((await small()).status).toBe(200));
  });
});
