import { freePorts, highball, scratchDir, startHighball } from '@highball/testing';
import { audit } from './support/audit';
import { Desk } from './support/desk';
import { expect, PASSWORD, test } from './support/fixtures';

test('the overview shows each territory live, and an alarm in one reaches the desk of another', async ({
  page,
}) => {
  const [north, grove, data] = [await freePorts(3), await freePorts(3), scratchDir()];
  highball(['user', 'add', 'pat', '--role', 'dispatcher', '--data', data], PASSWORD);
  const fields = ['--field', `grove=127.0.0.1:${grove}`, '--field', `river-line-north=127.0.0.1:${north}`];
  const [northField, , office] = await Promise.all([
    startHighball(['field', 'river-line-north', '--port', north]),
    startHighball(['field', 'grove', '--port', grove]),
    startHighball(['office', 'grove', 'river-line-north', ...fields, '--port', 0, '--data', data]),
  ]);
  const desk = new Desk(page, office.url);
  await page.goto(office.url);
  await desk.signIn('pat', PASSWORD);
  await page.getByRole('link', { name: 'Overview' }).click();

  const [groveTile, northTile] = [
    page.getByRole('region', { name: /Grove/ }),
    desk.region('River LINE North'),
  ];
  await expect(groveTile).toContainText('pat (you)');
  await expect(northTile.locator('[data-id=TK1]')).toHaveAttribute('data-stale', 'false');
  await northTile.getByRole('button', { name: 'Take' }).click();
  await expect(northTile).toContainText('pat (you)');

  await northField.stop('SIGKILL');
  await expect(northTile.locator('[data-alarm=code-line-down]').first()).toBeVisible();
  await expect(northTile.locator('[data-id=TK1]')).toHaveAttribute('data-stale', 'true');
  await expect(groveTile.locator('[data-stale=true]')).toHaveCount(0);
  await audit(page, 'overview');

  await groveTile.click();
  const call = page.getByRole('status', { name: 'Your other territories' }).getByRole('link');
  await expect(call).toContainText('River LINE North');
  await expect(page).toHaveTitle(/ALARM.*Grove/);
  await audit(page, 'alarm-elsewhere');
  await call.click();
  await expect(page).toHaveURL(/\/t\/river-line-north\/$/);
  await expect(desk.alarm('code-line-down').first()).toBeVisible();

  await page.getByRole('link', { name: 'Overview' }).click();
  await expect(groveTile.locator('[data-stale=false]').first()).toBeAttached();
  await office.stop('SIGKILL');
  await expect(page.getByRole('alert')).toContainText('CONNECTION LOST');
  await expect(page.locator('[data-stale=false]')).toHaveCount(0);
});
