import { eventually, NOON, officeAlone, officeAndField, testClock } from '../testing/rig';

const [HOUR_S, YEAR_S] = [3600, 365 * 86_400];
const alarm = (rig, kind: string, facts: object | undefined) =>
  eventually(async () => {
    const found = (await rig.rows('alarms')).find((each) => each.kind === kind);
    expect(found).toEqual(facts && expect.objectContaining(facts));
    return found;
  });
const work = (rig, { alarmId }, verb: string, body?: object) =>
  rig.post(`/alarms/${encodeURIComponent(alarmId)}/${verb}`, body);

it.each([
  [10, false],
  [HOUR_S, true],
  [YEAR_S, false],
])(
  'after a step back of %i s (restart: %s), keeps order, says so, and ends a shelf on time',
  async (stepS, restart) => {
    const rig = await officeAndField();
    rig.clock.pass(stepS);
    rig.field.set('TK1', { intrusion: true });
    await work(rig, await alarm(rig, 'intrusion', {}), 'shelve', { minutes: 5, reason: 'deer' });

    if (restart) await rig.office.close();
    rig.clock.pass(-stepS);
    if (restart) await rig.start();
    await alarm(rig, 'clock-behind', { priority: 'low', state: 'unacknowledged' });
    await rig.shows('TK2', { stale: false });
    expect(await rig.ask({ type: 'block', target: 'TK2' })).toMatchObject({ outcome: 'accepted' });
    expect((await rig.events('command')).at(-1).clockTime).toBe(NOON);
    await alarm(rig, 'intrusion', {
      shelved: expect.objectContaining({ until: '2030-01-15T17:05:00.000Z' }),
    });

    rig.clock.pass(301);
    await eventually(async () =>
      expect((await rig.events('alarm')).map(({ change }) => change)).toContain('unshelved'),
    );
    const times = (await rig.events()).map(({ time }) => time);
    expect(times).toEqual(times.toSorted());
    if (stepS < 301) await alarm(rig, 'clock-behind', { state: 'returned' });
  },
);

it('keeps a countdown true, and an alarm’s delay running', async () => {
  const rig = await officeAndField();
  rig.field.set('CP242.2N', { timeLeftS: 120 });
  rig.field.set('CP242.1SW', { position: undefined });
  await rig.shows('CP242.2N', { timeEndsAt: '2030-01-15T17:02:00.000Z' });
  await rig.shows('CP242.1SW', { state: 'moving' });

  rig.clock.pass(-HOUR_S);
  rig.field.set('CP242.2N', { timeLeftS: 119 });
  await rig.shows('CP242.2N', { timeEndsAt: '2030-01-15T16:01:59.000Z' });
  await alarm(rig, 'clock-behind', {});
  rig.clock.pass(100);
  await alarm(rig, 'out-of-correspondence', {});
});

it('raises no reminder twice when it is started again before the same window', async () => {
  const rig = await officeAlone({ clock: testClock('2030-01-15T19:58:00Z') });
  const [{ reminderId }] = await rig.rows('reminders');
  await rig.post(`/reminders/${reminderId}/acknowledge`);
  await rig.start({ clock: testClock('2030-01-15T19:57:00Z') });
  expect(await rig.events('reminder')).toHaveLength(1);
  expect(await rig.rows('reminders')).toEqual([]);
});

it.each(['2030-03-10T06:59:00Z', '2030-11-03T05:59:00Z'])(
  'takes the change of daylight saving after %s for no step at all',
  async (time) => {
    const clock = testClock(time);
    const rig = await officeAndField({ clock });
    const after = clock.pass(120);
    rig.field.set('TK1', { intrusion: true });
    await rig.lists('alarms', [{ kind: 'intrusion', raisedAt: after }]);
    expect((await rig.events()).filter(({ clockTime }) => clockTime)).toEqual([]);
    expect((await rig.state(time)).alarms).toEqual({});
  },
);
