import { officeAlone, testClock } from '../testing/rig';

it('gives the guide, and logs each change of speed', async () => {
  const clock = Object.assign(testClock(), { rate: 10 });
  const guide = [{ text: 'Wait for the freight.', until: { RUN: 'occupied' } }];
  const setSpeed = (speed: number) => void (clock.rate = speed);
  const rig = await officeAlone({ clock, demo: { guide, setSpeed } });
  expect((await rig.get('/demo')).body).toEqual({ speed: 10, guide });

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

it("checks and journals an instructor's actions, and has none against a real field", async () => {
  const rig = await officeAlone();
  const fault = { action: 'fault', type: 'jam', target: 'CP242.1SW' };
  expect((await rig.post('/demo/instructor', fault)).status).toBe(404);

  const act = ({ action }) => (action === 'place' ? 'F1 is on TK1.' : undefined);
  const instructor = { act, view: () => ({ trains: [], faults: [] }) };
  await rig.start({ demo: { guide: [], setSpeed: () => undefined, instructor } });
  for (const [action, status] of [
    [fault, 200],
    [{ ...fault, target: 'TK1' }, 400],
    [{ action: 'turn', train: 'F9' }, 400],
    [{ action: 'place', train: 'F2', class: 'freight', track: 'TK1', heading: 'north' }, 409],
  ]) {
    expect([action, (await rig.post('/demo/instructor', action)).status]).toEqual([action, status]);
  }
  expect(await rig.events('instructor')).toMatchObject([{ action: fault, user: 'dispatcher' }]);
});
