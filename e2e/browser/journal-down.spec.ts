import { execFileSync, spawnSync } from 'node:child_process';
import { listen } from './support/alarms';
import { expect, openOffice, PASSWORD, test } from './support/fixtures';

test('with the journal down the desk stays live, sounds, and sends only a cancel', async ({ page }) => {
  test.skip(spawnSync('prlimit', ['--version']).status !== 0, 'prlimit is not installed');
  const tones = await listen(page);
  const { desk, office } = await openOffice(page);
  const limitFiles = (bytes: string) => execFileSync('prlimit', [`--pid=${office.pid}`, `--fsize=${bytes}:`]);
  const [banner, alarm] = [
    page.getByRole('alert').filter({ hasText: 'Unlogged' }),
    desk.alarm('journal-down'),
  ];
  await desk.signIn('dispatcher', PASSWORD);
  await desk.ready();
  await desk.route('CPDEL.8N-2', 'SINGLE');
  await desk.shows({ 'CPDEL.8N-2': 'clear' });

  limitFiles('0');
  await expect(banner).toBeVisible();
  await expect(alarm).toHaveAttribute('data-standing', 'unacknowledged');
  await desk.type('block tk2');
  await desk.answered('Refused', 'Block TK2. The journal cannot be written');
  await expect.poll(tones).toBeGreaterThan(0);
  await desk.audit('journal-down');
  await desk.type('ack');
  await expect(alarm).toContainText('Acknowledged by dispatcher');
  await desk.type('cancel CPDEL.8N-2');
  await expect(desk.object('CPDEL.8N-2')).not.toHaveAttribute('data-state', 'clear');
  await expect(page.locator('[data-stale=true]')).toHaveCount(0);

  limitFiles('unlimited');
  await expect(banner).toBeHidden();
  await expect(desk.events).toContainText('shown live and logged later');
  await desk.type('block tk2');
  await desk.answered('Accepted', 'Block TK2');
});
