import { fold } from '@highball/dispatch';
import { eventually, officeAndField } from '../testing/rig';

const unlogged = (rig, mark: true | undefined) =>
  eventually(async () => expect((await rig.state()).unlogged).toBe(mark));
const alarmOf = (rig, kind: string) =>
  eventually(async () => {
    const alarm = (await rig.rows('alarms')).find((each) => each.kind === kind);
    expect(alarm).toBeDefined();
    return alarm;
  });

/** Folds as any client does: a snapshot replaces the picture, and events move it on. */
function follow(rig) {
  const client = Object.assign(rig.watch(), { picture: undefined });
  client.socket.on('snapshot', (snapshot) => (client.picture = snapshot));
  client.socket.on('events', (events) => (client.picture = fold(client.picture, events)));
  return client;
}

it('alarms and keeps showing the railroad, and logs afterwards what was seen, at its true times', async () => {
  const rig = await officeAndField();
  const early = follow(rig);
  await eventually(() => expect(early.picture).toBeDefined());
  const before = rig.clock.pass(5);
  rig.clock.pass(5);
  const mend = rig.breakJournal();

  rig.field.set('YARD', { occupied: true });
  const alarm = await alarmOf(rig, 'journal-down');
  expect(alarm).toMatchObject({ priority: 'high', state: 'unacknowledged' });
  await rig.lists('trains', [{ tracks: ['YARD'] }]);
  const { seq } = await rig.state();
  const late = follow(rig);

  rig.clock.pass(60);
  const path = `/alarms/${encodeURIComponent(alarm.alarmId)}`;
  expect((await rig.post(`${path}/shelve`, { minutes: 5, reason: 'noise' })).status).toBe(503);
  expect((await rig.post(`${path}/acknowledge`)).status).toBe(200);
  rig.field.set('TK1', { intrusion: true });
  await alarmOf(rig, 'intrusion');
  const seen = await rig.state();
  expect(seen).toMatchObject({ seq, unlogged: true, objects: { YARD: { state: 'occupied', stale: false } } });
  expect(seen.alarms[alarm.alarmId].state).toBe('acknowledged');
  for (const client of [early, late]) {
    await eventually(() => expect(client.picture).toEqual(seen));
    expect(client.events.filter((event) => event.seq > seq)).toEqual([]);
  }

  rig.clock.pass(60);
  mend();
  await rig.lists('alarms', [{ kind: 'intrusion' }]);
  const now = await rig.state();
  expect(now.unlogged).toBeUndefined();
  for (const client of [early, late]) {
    await eventually(() => expect({ ...client.picture, time: now.time }).toEqual(now));
    expect(client.events).toEqual((await rig.events()).slice(client.snapshots[0].seq));
  }
  expect(await rig.state(seen.time)).toEqual({ ...seen, seq: expect.any(Number) });
  expect((await rig.state(before)).unlogged).toBeUndefined();
});

it('ends fleets, sends nothing by itself, and puts a lost block back only afterwards', async () => {
  const rig = await officeAndField();
  const [entrance, exit] = ['CP211.4N', 'BORD'];
  expect(await rig.ask({ type: 'block', target: 'YARD' })).toMatchObject({ outcome: 'accepted' });
  rig.field.set(entrance, { aspect: 'clear', exit, requested: true });
  await rig.shows(entrance, { state: 'clear' });
  expect(await rig.ask({ type: 'fleet', entrance, exit })).toMatchObject({ outcome: 'accepted' });
  await rig.lists('fleets', [{ entrance }]);
  const sent = rig.field.controls.length;

  const mend = rig.breakJournal();
  rig.field.set('YARD', { blocked: false });
  await alarmOf(rig, 'block-lost');
  expect(await rig.rows('fleets')).toEqual([]);
  expect(rig.field.controls).toHaveLength(sent);

  mend();
  await rig.shows('YARD', { blocked: true });
  expect(rig.field.controls.slice(sent)).toEqual([{ type: 'block', target: 'YARD' }]);
  expect(await rig.events('fleet-off')).toMatchObject([{ reason: 'The journal cannot be written.' }]);
});

it('raises a reminder once, and takes its acknowledgement', async () => {
  const rig = await officeAndField();
  const mend = rig.breakJournal();
  rig.clock.set('2030-01-15T19:58:00Z');
  await rig.lists('reminders', [{ zone: 'ETS' }]);
  const [{ reminderId }] = await rig.rows('reminders');
  expect((await rig.post(`/reminders/${reminderId}/acknowledge`)).status).toBe(200);
  expect(await rig.state()).toMatchObject({ unlogged: true, reminders: [] });
  mend();
  await unlogged(rig, undefined);
  expect(await rig.events('reminder', 'reminder-acknowledged')).toHaveLength(2);
});

it('holds sign-ins and sign-outs that the account store cannot write, and saves them later', async () => {
  const rig = await officeAndField();
  const refuse = (act) =>
    `CREATE TRIGGER no_${act} BEFORE ${act} ON sessions BEGIN SELECT RAISE(ABORT, 'full'); END;`;
  rig.sql('accounts.db', refuse('INSERT') + refuse('DELETE'));
  const mend = rig.breakJournal();
  const old = rig.token;
  expect((await rig.send('DELETE', '/session')).status).toBe(200);
  rig.token = await rig.signIn('dispatcher');
  const check = async () => {
    expect((await rig.get('/state', { token: old })).status).toBe(401);
    expect(await rig.rows('desks')).toMatchObject([{ holder: 'dispatcher' }]);
  };
  await check();

  rig.sql('accounts.db', 'DROP TRIGGER no_INSERT; DROP TRIGGER no_DELETE');
  mend();
  await rig.start();
  await check();
});

it('marks the gap when it has had to stop before the journal could be written', async () => {
  const rig = await officeAndField();
  const mend = rig.breakJournal();
  rig.field.set('YARD', { occupied: true });
  await unlogged(rig, true);
  const lost = rig.clock.pass(60);
  rig.clock.pass(60);
  await rig.office.close();
  mend();
  await rig.start();
  expect((await rig.state(lost)).objects.YARD).toMatchObject({ state: 'clear', stale: true });
  expect((await rig.state()).unlogged).toBeUndefined();
});
