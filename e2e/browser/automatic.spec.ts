import { expect, openAutomaticDemo, test } from './support/fixtures';

test('the demo routes its passenger trains, and says why one is held', async ({ page }) => {
  const desk = await openAutomaticDemo(page, '--at', '10:07', '--speed', 0);
  const inEffect = desk.region('In effect');
  await expect(inEffect).toContainText('Passenger trains, everywhere');
  await expect(desk.object('CP211')).toContainText('AUTO P');

  await desk.choose('CP211.4N', 'Hold against automatic routing');
  await expect(desk.object('CP211.4N')).toContainText('NO AUTO');
  await desk.speed(20);
  await expect(inEffect).toContainText('N1008: CP211.4N is held.');
  await expect(desk.tag('N1008')).toContainText('AUTO');
  await desk.audit('automatic');

  await desk.type('unhold cp211.4n');
  await expect(desk.events).toContainText('Route CP211.4N to BORD');
  const routes = (await desk.journal('command')).filter(({ command }) => command.type === 'route');
  expect(routes[0]).toMatchObject({ user: '(automatic)', command: { entrance: 'CP211.4N', exit: 'BORD' } });

  await desk.type('auto desk none');
  await expect(desk.object('CP211')).not.toContainText('AUTO');
});
