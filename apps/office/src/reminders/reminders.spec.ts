import { eventually, officeAlone, officeAndField, testClock } from '../testing/rig';

const AT_THREE = {
  reminderId: 'ETS-2030-01-15-1500',
  zone: 'ETS',
  mode: '1',
  dueAt: '2030-01-15T20:00:00.000Z',
};

describe('the reminder of a mode change', () => {
  it('is raised once, stays until it is acknowledged, and requests nothing', async () => {
    const rig = await officeAndField();
    const open = async () => (await rig.state()).reminders;
    const acknowledge = () => rig.post(`/reminders/${AT_THREE.reminderId}/acknowledge`);

    rig.clock.set('2030-01-15T19:50:00Z');
    await eventually(async () => expect(await open()).toEqual([AT_THREE]));
    await rig.start();
    expect(await open()).toEqual([AT_THREE]);

    const answers = [...(await Promise.all([acknowledge(), acknowledge()])), await acknowledge()];
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200]);
    await rig.start();
    expect(await open()).toEqual([]);
    expect(await rig.events('reminder', 'reminder-acknowledged', 'command')).toMatchObject([
      { type: 'reminder' },
      { type: 'reminder-acknowledged', user: 'dispatcher' },
    ]);
    expect(rig.field.controls).toEqual([]);
  });

  it('is raised by an office that starts inside its ten minutes', async () => {
    const rig = await officeAlone({ clock: testClock('2030-01-15T19:58:00Z') });
    expect((await rig.state()).reminders).toEqual([AT_THREE]);
  });

  it('is raised late when the clock jumps over it, and outlasts its time', async () => {
    const rig = await officeAlone();
    rig.clock.set('2030-01-15T21:00:00Z');
    await eventually(async () => expect((await rig.state()).reminders).toEqual([AT_THREE]));
    await rig.start();
    expect((await rig.state()).reminders).toEqual([AT_THREE]);
  });
});

it("logs a confirmation in the territory's words, and sends the field nothing", async () => {
  const rig = await officeAndField();
  await rig.post('/confirmations', { zone: 'ETS', mode: '3' });
  const statement = rig.options.territory.zones.ETS.modes[2].confirmOnLeaving;
  expect(await rig.events('confirmation')).toMatchObject([{ zone: 'ETS', statement, user: 'dispatcher' }]);
  expect(rig.field.controls).toEqual([]);
});
