import { NOON, officeAlone } from '../testing/rig';

it('follows each dispatcher through handovers, new desks, a restart and signing out', async () => {
  const rig = await officeAlone();
  const [sam, supervisor] = [await rig.secondDispatcher(), await rig.signIn('supervisor')];
  const [south, ...north] = Object.keys(rig.options.territory.controlPoints);
  const anHourOn = async (method, path, body, token = supervisor) => {
    const time = rig.clock.pass(3600);
    expect((await rig.send(method, path, body, token)).status).toBe(200);
    return time;
  };
  const arrange = (...desks) =>
    anHourOn('PUT', '/desks', {
      desks: desks.map(([deskId, controlPoints]) => ({ deskId, name: deskId, controlPoints })),
    });

  await arrange(['main', north], ['south', [south]]);
  const samTook = await anHourOn('POST', '/desks/south/take', undefined, sam);
  await rig.start();
  await anHourOn('POST', '/desks/main/force', { to: 'dispatcher', reason: 'no change' });
  const forced = await anHourOn('POST', '/desks/main/force', { to: 'sam', reason: 'ill' });
  const merged = await arrange(['main', [south, ...north]]);
  const samLeft = await anHourOn('DELETE', '/session', undefined, sam);
  const retaken = await anHourOn('POST', '/desks/main/take', undefined, rig.token);

  const { shifts, next } = (await rig.get('/shifts')).body;
  expect(shifts.map(({ dispatcher, deskId, from, to }) => [dispatcher, deskId, from, to])).toEqual([
    ['dispatcher', 'main', retaken, undefined],
    ['sam', 'main', forced, samLeft],
    ['sam', 'south', samTook, merged],
    ['dispatcher', 'main', NOON, forced],
  ]);
  expect(next).toBeUndefined();
  for (const shift of shifts) expect((await rig.get(`/shifts/${shift.shiftId}`)).body).toEqual(shift);
  expect((await rig.get('/shifts/1.main')).status).toBe(404);

  const page = (await rig.get('/shifts?limit=3')).body;
  expect(page.shifts).toEqual(shifts.slice(0, 3));
  expect((await rig.get(`/shifts?before=${page.next}`)).body).toEqual({ shifts: shifts.slice(3) });
});
