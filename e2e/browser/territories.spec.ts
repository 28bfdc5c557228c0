import { expect, openDemo, test } from './support/fixtures';

/** A loaded machine may drop a code line for a moment, which is not what is tested here. */
const trainAlarms = async (desk) =>
  (await desk.journal('alarm')).filter(({ alarm }) => alarm.kind !== 'code-line-down');

test('at Camden a freight crosses the diamonds, and one car follows another', async ({ page }) => {
  const desk = await openDemo(page, 'river-line-camden', '--no-trains', '--speed', 60);
  await expect(desk.region('Trains in this demo')).toContainText('No timetable');
  await desk.place('CA-7', 'freight', 'PLANT', 'north');
  await desk.place('N1', 'passenger', 'CAM1', 'north');
  await desk.route('CP17.6N', 'LEAD');
  await desk.type('stack cp17.2n-1 t1b');
  await expect(desk.tag('N1', 'T1B')).toBeVisible({ timeout: 45_000 });
  await desk.shows({ T1A: 'clear', '311N': 'stop' });
  await expect(desk.object('T1A')).toHaveAccessibleName(/clear, traffic north/);

  await desk.place('N2', 'passenger', 'CAM1', 'north');
  await desk.wait(10);
  await desk.object('CP17.2N-1').click();
  await desk.pickExit('T1B');
  await expect(desk.tag('N2', 'T1A')).toBeVisible({ timeout: 45_000 });

  await desk.object('311N').click();
  await expect(page.getByRole('menuitem')).toHaveText(['Block…', 'Permission past a Stop signal…']);
  await page.keyboard.press('Escape');
  await desk.choose('ROSS.9EL', 'Unlock');
  await desk.answered('Refused', 'Unlock ROSS.9EL');
  expect(await trainAlarms(desk)).toEqual([]);
  await desk.audit('camden');
});

test("Grove's demo has a freight waiting, which crosses", async ({ page }) => {
  const desk = await openDemo(page, 'grove', '--speed', 60);
  await desk.route('GROVE.4N', 'NSW');
  await desk.shows({ NSE: 'clear', 'GROVE.1DR': 'normal', 'GROVE.2T': 'clear', 'GROVE.5DR': 'normal' });
  const ends = async () => (await desk.journal('train')).filter(({ change }) => change === 'left');
  await expect
    .poll(ends, { timeout: 45_000 })
    .toMatchObject([{ train: { name: 'H02', class: 'freight', tracks: ['NSW'] } }]);
  expect(await trainAlarms(desk)).toEqual([]);
});
