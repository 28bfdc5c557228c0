import { expect, openDemo, test } from './support/fixtures';

test('the desk says when a freight can go, and which train a block will hold', async ({ page }) => {
  const desk = await openDemo(page, 'river-line-north', '--speed', 0);
  const panel = desk.region('Advice');
  const freight = panel.getByRole('button', { name: /WPBU-1/ });

  await expect(freight).toContainText(/go\s+WPBU-1\s+Now, until 10:0\d\s+As far as RUN/);
  await desk.type('advice wpbu-1');
  await expect(desk.dialog.getByRole('table', { name: 'Legs to ROB' })).toContainText('N1008, S1018');
  await desk.audit('advice');
  await desk.button('Close').click();

  await desk.type('block SINGLE');
  await expect(freight).toContainText(/wait.*the block on SINGLE/s);
  await expect(panel).toContainText('N1008 will be held at CP 211 from 10:08 by the block on SINGLE.');
  await expect.poll(() => desk.marked('conflict')).toContain('CP211.4N');
  await desk.audit('conflicts');

  await page.route('**/api/v1/advice', (route) => route.abort());
  await expect(freight).toContainText('stale');
  await expect.poll(() => desk.marked('conflict')).toEqual([]);
});
