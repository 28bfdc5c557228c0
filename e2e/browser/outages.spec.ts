import { expect, openDemo, openOffice, PASSWORD, scenario, test } from './support/fixtures';

const BLOCK_RUN = { type: 'block', target: 'RUN' };

test('a click made with the office frozen or killed is never sent, and the console comes back by itself', async ({
  page,
}) => {
  const { desk, office, startOffice } = await openOffice(page);
  const banner = page.getByRole('alert').filter({ hasText: 'Connection lost' });
  await desk.signIn('dispatcher', PASSWORD);
  await desk.ready();
  const posts = [];
  page.on('request', (request) => request.method() === 'POST' && posts.push(request.url()));
  const clickInVain = async () => {
    await expect(banner).toBeVisible();
    await expect(page.locator('[data-stale=false]')).toHaveCount(0);
    await desk.object('CP211.4N').click();
    await desk.answered('Refused', 'Route from CP211.4N');
    await desk.choose('CP242.1SW', 'Throw reverse');
    await desk.answered('Refused', 'Throw CP242.1SW');
    await desk.type('block tk2');
    await desk.answered('Refused', 'Block TK2. There is no connection to the office. Nothing was sent');
    await desk.type('name tk2 X1');
    await desk.answered('Not done', 'Name X1. There is no connection to the office.');
  };

  // A frozen office leaves its sockets open, so only the missing heartbeat gives it away.
  office.signal('SIGSTOP');
  await clickInVain();
  office.signal('SIGCONT');
  await desk.ready();

  await office.stop('SIGKILL');
  await clickInVain();
  await desk.audit('connection-lost');
  await startOffice();
  await desk.ready();
  await expect(banner).toBeHidden();

  expect(posts).toEqual([]);
  await desk.type('block run');
  await desk.answered('Accepted', 'Block RUN');
  expect(await desk.commands()).toEqual([BLOCK_RUN]);
  expect(await desk.journal('train')).toEqual([]);
});

test('a frozen field shows stale, takes no command, and recovers', async ({ page }) => {
  const { desk, field } = await openOffice(page);
  await desk.signIn('dispatcher', PASSWORD);
  await desk.ready();

  field.signal('SIGSTOP');
  await expect(page.locator('[data-stale=false]')).toHaveCount(0);
  await expect(desk.object('CP242')).toContainText('CODE LINE DOWN');
  await expect(desk.object('CP242.1SW')).toHaveAccessibleName(/stale; last known normal/);
  await desk.type('block tk2');
  await desk.answered('Refused', 'Block TK2. The code line');

  field.signal('SIGCONT');
  await desk.ready();
  await desk.type('block run');
  await expect(desk.object('RUN')).toHaveAttribute('data-blocked', 'true');
  await expect(desk.object('TK2')).toHaveAttribute('data-blocked', 'false');

  await test.step('an answer lost on its way back is called unconfirmed', async () => {
    await page.route('**/commands', (route) => route.fetch().then(() => route.abort()));
    await desk.type('unblock run');
    await desk.button('Remove the block').click();
    await desk.answered('Unconfirmed', 'Unblock RUN. The field may or may not have acted');
    expect((await desk.commands()).filter(({ type }) => type === 'unblock')).toHaveLength(1);
  });
});

test('after a restart, the rest of a through move is cleared from the signal that the train faces', async ({
  page,
}) => {
  const desk = await openDemo(page, ...scenario('restart-ahead'), '--speed', 60);
  await desk.route('CP211.4N', 'BORD');
  await desk.shows({ MAIN: 'occupied' });
  await desk.wait(240);
  await desk.ready();
  await expect(desk.object('CPDEL.8N-2')).toContainText('HELD');
  await desk.route('CPDEL.8N-2', 'BORD');
  await desk.speed(120);
  await expect(desk.events).toContainText('BORD occupied');
});
