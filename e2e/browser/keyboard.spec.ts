import { expect, openDemo, test } from './support/fixtures';

test('a dispatcher works with the keyboard alone', async ({ page }) => {
  const desk = await openDemo(page, '--no-trains', '--at', '07:00', '--speed', 10);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const enter = async (line) => {
    await page.keyboard.type(line);
    await press('Enter');
  };

  await test.step('the command line completes, remembers and explains', async () => {
    await press('/');
    await page.keyboard.type('thr');
    await press('Tab', '9', 'd', 'Tab', 'r', 'Tab');
    await expect(desk.commandLine).toHaveValue('throw CP269.9DR reverse ');
    await press('Enter');
    await desk.shows({ 'CP269.9DR': 'reverse' });
    await press('ArrowUp');
    await expect(desk.commandLine).toHaveValue('throw CP269.9DR reverse');
    await press('Escape');
    await enter('block tk9');
    await expect(desk.answer).toContainText('Did you mean TK');
    await press('Escape');
    await enter('help');
    await expect(page.getByRole('dialog')).toContainText('route SIGNAL EXIT');
    await press('Escape');
    await expect(desk.commandLine).toBeFocused();
  });

  await test.step('a route is picked on the diagram', async () => {
    await press('Shift+Tab');
    await expect(desk.object('CP211.4N')).toBeFocused();
    await press('ArrowDown');
    await expect(desk.object('CP211.6N')).toBeFocused();
    await press('Enter');
    await expect.poll(() => desk.marked('exit')).toEqual(['MAIN', 'RUN']);
    await press('Escape');
    await expect.poll(() => desk.marked('exit')).toEqual([]);
    await press('Enter');
    await expect(desk.answer).toContainText('Pick its exit: MAIN or RUN');
    await press('ArrowRight', 'ArrowRight');
    await expect(desk.object('RUN')).toBeFocused();
    await press('Enter');
    await desk.shows({ 'CP211.6N': 'clear', 'CP211.3SW': 'reverse' });
  });

  await test.step('its menu puts the signal to Stop, and it runs time', async () => {
    await desk.speed(1);
    await press('/');
    await enter('find 6n');
    await press('m');
    await expect(page.getByRole('menuitem', { name: 'Put to Stop' })).toBeFocused();
    await press('Enter');
    await desk.shows({ 'CP211.6N': 'time' });
    await expect(desk.object('CP211.6N')).toBeFocused();
    await expect(desk.object('CP211.6N')).toContainText(/0:[345]\d/);
  });

  expect(await desk.commands()).toEqual([
    { type: 'throw', target: 'CP269.9DR', position: 'reverse' },
    { type: 'route', entrance: 'CP211.6N', exit: 'RUN' },
    { type: 'cancel', entrance: 'CP211.6N' },
  ]);
});
