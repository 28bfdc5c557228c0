import { officeAndRailroad } from '../testing/railroad-rig';
import { eventually } from '../testing/rig';

test('with no timetable a freight is not told to go', async () => {
  const rig = await officeAndRailroad('2');
  expect((await rig.get('/advice')).body).toMatchObject({ freights: [], conflicts: [] });
  rig.railroad.world.place({ train: 'F', class: 'freight', track: 'YARD', heading: 'north' });
  rig.railroad.scan();
  await eventually(async () =>
    expect((await rig.get('/advice')).body.freights).toMatchObject([
      {
        verdict: 'unknown',
        signal: 'CP211.10N',
        unknowns: [expect.stringContaining('No timetable')],
        ways: [{ exit: 'ROB' }],
      },
    ]),
  );
});
