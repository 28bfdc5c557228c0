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

test('trains, standing routes, blocks, alarms and desks need no mouse either', async ({ page }) => {
  const desk = await openDemo(page, '--no-trains', '--at', '06:00', '--speed', 20);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const enter = async (line) => {
    await expect(page.getByRole('dialog')).toHaveCount(0);
    if (!(await desk.commandLine.evaluate((field) => field === document.activeElement))) await press('/');
    await page.keyboard.type(line);
    await press('Enter');
  };
  const reach = async (control, key = 'Tab') => {
    await expect(control).toBeVisible();
    for (let presses = 0; presses < 40; presses++) {
      if (await control.evaluate((element) => element === document.activeElement)) break;
      await press(key);
    }
    await expect(control).toBeFocused();
  };
  const use = async (control, key?) => {
    await reach(control, key);
    await press('Enter');
  };
  const pick = (name) => use(page.getByRole('menuitem', { name }), 'ArrowDown');

  await test.step('a route is fleeted from the diagram, and another stacked behind it', async () => {
    await enter('find 4n');
    await press('m');
    await pick('Fleet a route');
    await expect(desk.answer).toContainText('Pick its exit');
    await press('ArrowRight', 'Enter');
    await desk.shows({ 'CP211.4N': 'clear' });
    await enter('route 6n main');
    await expect(desk.button('Stack it')).toBeVisible();
    await enter('stack');
    await use(desk.button('Unstack'));
    await expect(desk.object('CP211.6N')).not.toContainText('STACK');
    await enter('unfleet 4n');
    await expect(desk.object('CP211.4N')).not.toContainText('FLEET');
  });

  await test.step('a block goes on and off', async () => {
    await enter('block tk2 tie gang');
    await use(desk.button('Remove…'));
    await use(desk.button('Remove the block'));
    await expect(desk.object('TK2')).toHaveAttribute('data-blocked', 'false');
  });

  await test.step('a train is placed in the drawer, and its record kept', async () => {
    await enter('instructor');
    await expect(page.getByPlaceholder('New train')).toBeFocused();
    await page.keyboard.type('P1');
    await press('Tab', 'Tab', 'ArrowDown');
    await use(desk.button('Place'));
    await expect(desk.tag('P001', 'FLO2')).toBeVisible();
    await use(desk.region('Trains').getByRole('button', { name: /P001/ }));
    await pick('Edit P001');
    await reach(page.getByLabel('Engine'));
    await page.keyboard.type('3512');
    await press('Enter');
    await enter('rename p001 X9');
    await expect(desk.tag('X9')).toBeVisible();
    await enter('crew x9 Ames');
    await expect(desk.events).toContainText('engine 3512, crew Ames');
    await use(desk.button('Lift'), 'Shift+Tab');
    await desk.shows({ FLO2: 'clear' });
  });

  await test.step('an alarm is lit, acknowledged, shelved and brought back', async () => {
    const alarm = desk.alarm('intrusion');
    await enter('fault intrusion tk1');
    await use(alarm.getByRole('button').first());
    await expect(desk.object('TK1')).toHaveAttribute('data-marks', /alarm/);
    await press('Tab', 'Enter');
    await expect(alarm).toContainText('Acknowledged');
    await enter('shelve tk1 60 detector on test');
    await use(desk.button('Unshelve'));
    await expect(alarm).not.toContainText('Shelved');
  });

  await test.step('local control is granted among the desks, and taken back by a line', async () => {
    await enter('desks');
    await use(page.getByRole('row', { name: /^CP 269/ }).getByRole('button'));
    await use(desk.button('Grant'));
    await expect(desk.object('CP269')).toContainText('LOCAL CONTROL');
    await enter('local cp269 withdraw');
    await use(desk.button('Take it back'));
    await expect(desk.object('CP269')).not.toContainText('LOCAL CONTROL');
    await enter('help');
    await expect(desk.dialog).toContainText('shelve OBJECT MINUTES REASON');
    await desk.audit('help');
  });
});
