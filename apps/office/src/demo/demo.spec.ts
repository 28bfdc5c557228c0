import { NOON, officeAlone, testClock } from '../testing/rig';

it('gives the guide and the departures, and logs each change of speed', async () => {
  const clock = Object.assign(testClock(), { rate: 10 });
  const guide = [{ text: 'Wait for the freight.', until: { RUN: 'occupied' } }];
  const departures = [{ train: '101', track: 'FLO1', exit: 'BORD', time: NOON }];
  const setSpeed = (speed: number) => void (clock.rate = speed);
  const rig = await officeAlone({ clock, demo: { guide, departures: () => departures, setSpeed } });
  expect((await rig.get('/demo')).body).toEqual({ speed: 10, guide, departures });

  expect((await rig.post('/demo/speed', { speed: 0 })).body.speed).toBe(0);
  expect((await rig.state()).speed).toBe(0);

  clock.rate = 1;
  await rig.start({ demo: undefined });
  const changes = (await rig.events('clock')).map(({ speed, user }) => [speed, user]);
  expect(changes).toEqual([
    [10, undefined],
    [0, 'dispatcher'],
    [1, undefined],
  ]);
});
