import { expect, openDemo, test } from './support/fixtures';

test('a reminder waits across a reload, is logged, gets in no one’s way and requests nothing', async ({
  page,
}) => {
  const desk = await openDemo(page, '--no-trains', '--at', '14:45');
  const reminder = page.getByRole('alert', { name: 'Reminder' });
  await expect(page.getByRole('region', { name: 'Mode of ETS' })).toContainText(
    'Mode 1, Passenger, at 15:00',
  );
  await desk.route('CP211.10N', 'RUN');
  await desk.commandLine.fill('canc');
  await expect(reminder).toBeHidden();

  await desk.speed(120);
  await expect(reminder).toContainText(/Mode 1, Passenger, \w+ due at 15:00/);
  await page.keyboard.type('el');
  await expect(desk.commandLine).toHaveValue('cancel');
  await page.keyboard.press('Escape');
  await desk.choose('CP211.10N', 'Put to Stop');
  await desk.shows({ 'CP211.10N': 'stop' });

  await page.reload();
  await expect(reminder).toBeVisible();
  await desk.audit('reminder');
  await reminder.getByRole('button', { name: 'Acknowledge' }).click();
  await expect(reminder).toBeHidden();
  await expect(page.getByText('The schedule calls for Mode 1')).toBeVisible();
  await desk.shows({ ETS: '2' });
  const [{ reminderId }] = await desk.journal('reminder');
  expect(await desk.journal('reminder-acknowledged')).toMatchObject([{ reminderId, user: 'demo' }]);
  expect((await desk.commands()).map(({ type }) => type)).toEqual(['route', 'cancel']);
});

test('leaving Mode 3 takes a logged confirmation, clicked or typed', async ({ page }) => {
  const desk = await openDemo(page, '--no-trains', '--at', '02:00');
  const statement = 'No freight is out on the passenger line beyond Florence.';
  await desk.shows({ ETS: '3' });
  await desk.button('Request mode…').click();
  await desk.audit('mode-menu');
  await page.keyboard.press('Escape');
  await desk.commandLine.fill('mode ets ');
  await desk.audit('completions');
  await desk.type('mode 1');
  await expect(page.getByRole('dialog')).toContainText(statement);
  await desk.button('Back').click();

  await desk.requestMode('1');
  await desk.button('Confirm and request Mode 1').click();
  await expect(page.getByRole('checkbox', { name: statement })).toBeFocused();
  expect(await desk.commands()).toEqual([]);

  await page.getByRole('checkbox').check();
  await desk.audit('leaving-mode');
  await desk.button('Confirm and request Mode 1').click();
  await desk.shows({ ETS: '1' });
  await expect(desk.events).toContainText('changing to Mode 1');
  expect(
    (await desk.journal()).filter(
      ({ type, cause }) => type === 'confirmation' || (type === 'command' && !cause),
    ),
  ).toMatchObject([
    { type: 'confirmation', zone: 'ETS', statement, user: 'demo' },
    { type: 'command', command: { type: 'mode', mode: '1' } },
  ]);
});
