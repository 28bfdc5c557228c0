import { freePorts, highball, scratchDir, startHighball, startPostgres } from '@highball/testing';
import { Desk } from './support/desk';
import { expect, PASSWORD, test } from './support/fixtures';

test('a console whose office dies moves to the standby, still signed in', async ({ page }) => {
  const [postgres, port] = await Promise.all([startPostgres(), freePorts(5)]);
  const stores = ['--data', scratchDir(), '--db', postgres.url];
  expect(highball(['user', 'add', 'dispatcher', '--role', 'dispatcher', ...stores], PASSWORD).status).toBe(0);
  const start = (...flags: (string | number)[]) =>
    startHighball(['office', 'river-line-north', '--field', `127.0.0.1:${port + 2}`, ...stores, ...flags]);
  const [first] = await Promise.all([
    start('--port', port),
    startHighball(['field', 'river-line-north', '--port', port + 2]),
  ]);
  // Another name for this machine, so that the cookie stays behind.
  const other = `http://localhost:${port + 1}`;
  const [desk, note] = [new Desk(page, first.url), page.getByRole('status', { name: 'Office' })];
  const passGiven = page.waitForResponse('**/session/pass', { timeout: 0 });
  await Promise.all([start('--port', port + 1, '--advertise', other), page.goto(first.url)]);
  await desk.signIn('dispatcher', PASSWORD);
  await desk.ready();
  await expect(note).toContainText('Standby ready');
  await (await passGiven).finished();
  await desk.audit('standby-ready');

  await first.stop();
  await page.waitForURL(`${other}/**`);
  await expect(note).toContainText(`localhost:${port + 1} · active`, { timeout: 30_000 });
  await expect(note).toContainText('No standby');
  await desk.ready();
  await desk.type('block tk2');
  await desk.answered('Accepted', 'Block TK2');
  await expect(desk.events).toContainText(`took over from ${first.url}`);
});
