import { expect, openDemo, test } from './support/fixtures';

test('the codes stop an engineer who never brakes, and a cut-out is recorded', async ({ page }) => {
  const desk = await openDemo(page, 'wes', '--speed', 60);
  const cab = desk.region('Cab display');
  const code = (track) => desk.object(track).locator('[data-code]');

  await expect(desk.tag('W0600', 'BTC')).toHaveAttribute('data-class', 'passenger');
  await expect(code('S4')).toHaveCount(0);
  await desk.tag('W0600').click();
  await page.getByRole('menuitem', { name: 'Cab display of W0600' }).click();
  await expect(cab).toContainText('EOB 306.43');
  await desk.route('LOMBARD.2W-1', 'S2');
  await expect(code('S4')).toHaveAttribute('data-code', 'EOB');

  // Greenburg stays at Stop, so this is where the train ends.
  await expect(desk.tag('W0600', 'S4')).toBeVisible({ timeout: 45_000 });
  await expect(cab.getByRole('definition').first()).toHaveText('0', { timeout: 45_000 });
  await expect(cab.locator('[data-kind=penalty]').first()).toBeAttached();
  await expect(desk.object('GREENBURG.1T')).toHaveAttribute('data-state', 'clear');

  await desk.type('cut-out w0600 cab-signals');
  await expect(desk.dialog).toContainText('must not exceed 40 mph');
  await desk.speed(0);
  await desk.dialog.getByRole('checkbox').check();
  await desk.button('Record the cut-out').click();
  await expect(desk.tag('W0600')).toContainText('CUT OUT');
  await expect(desk.region('Trains')).toContainText('CUT OUT');
  await expect(cab.getByRole('list', { name: 'Equipment' })).toHaveText('cab signals cut out');
  await desk.audit('cab');
});
