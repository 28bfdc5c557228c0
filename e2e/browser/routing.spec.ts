import { expect, MARKUP, openDemo, test } from './support/fixtures';

const QUIET_MORNING = ['--no-trains', '--at', '06:00'];

test('routes are fleeted, stacked, called on and set across several control points', async ({ page }) => {
  test.setTimeout(150_000);
  const desk = await openDemo(page, ...QUIET_MORNING, '--speed', 60);
  const inEffect = desk.region('In effect');
  const orange = page.locator('hb-track-diagram .stacked');

  await test.step('a fleeted signal stays fleeted behind its train', async () => {
    await desk.choose('CP211.4N', 'Fleet a route');
    await desk.pickExit('MAIN');
    await desk.answered('Accepted', 'Fleet CP211.4N to MAIN');
    await desk.place('P1', 'passenger', 'FLO1', 'north');
    await expect(desk.tag('P1', 'MAIN')).toBeVisible();
    await desk.shows({ 'CP211.4N': 'stop', 'CP211.1T': 'clear' });
    await expect(desk.object('CP211.4N')).toContainText('FLEET');
  });

  await test.step('one request takes the train past two signals, and the fleeted one clears again', async () => {
    await desk.object('CPDEL.8N-2').click();
    await expect.poll(() => desk.marked('far-exit')).toEqual(['BORD', 'TK1', 'TK2']);
    await desk.audit('far-exits');
    await desk.object('TK1').click();
    await desk.answered('Accepted', 'Route CPDEL.8N-2 to TK1');
    await expect(desk.tag('P1', 'TK1')).toBeVisible({ timeout: 45_000 });
    await desk.shows({ 'CP211.4N': 'clear', 'CP242.1T': 'clear' });
    await desk.choose('CP211.4N', 'End fleeting');
    await expect(desk.object('CP211.4N')).not.toContainText('FLEET');
    await desk.wait(15);
  });

  await test.step('a refused route is stacked, unstacked and stacked again', async () => {
    await desk.route('CP242.2N', 'TK1', 'Refused');
    await desk.audit('stack-offer');
    await desk.button('Stack it').click();
    await expect(inEffect).toContainText('stack CP242.2N to TK1');
    await expect(orange.locator('path').first()).toHaveCSS('stroke', 'rgb(255, 147, 48)');
    await expect(desk.object('CP242.2N')).toContainText('STACK');
    await desk.audit('stacked');
    await desk.button('Unstack').click();
    await expect(orange).toHaveCount(0);
    await desk.choose('CP242.2N', 'Stack a route');
    await desk.pickExit('TK1');
    await expect(orange).toHaveCount(1);
    await desk.shows({ 'CP242.2N': 'stop' });
  });

  await test.step('it is set when the train ahead has gone', async () => {
    await desk.route('CP269.2N-1', 'BORD');
    await desk.shows({ 'CP242.2N': 'clear' });
    await expect(orange).toHaveCount(0);
    await expect(desk.events).toContainText('stacked route to TK1 set');
  });

  await test.step('a call-on shows Restricting into an occupied track', async () => {
    await desk.place('P2', 'passenger', 'FLO1', 'north');
    await expect(desk.tag('P2', 'MAIN')).toBeVisible();
    await desk.shows({ 'CP211.1T': 'clear' });
    await desk.wait(15);
    await desk.choose('CP211.6N', 'Call-on');
    await desk.pickExit('MAIN');
    await desk.answered('Accepted', 'Call-on from CP211.6N into MAIN');
    await expect(desk.object('CP211.6N')).toHaveAttribute('data-aspect', 'restricting');
    await expect(desk.object('CP211.6N')).toHaveAccessibleName(/Restricting/);
    await desk.audit('call-on');
  });
});

test('blocks pile up on one object, and a control point is granted and taken back', async ({ page }) => {
  const desk = await openDemo(page, ...QUIET_MORNING, '--speed', 5);
  const inEffect = desk.region('In effect');
  const blocks = inEffect.getByRole('listitem').filter({ hasText: 'TK2' });

  await test.step('the office’s own blocks show as such, and stay', async () => {
    await expect(inEffect).toContainText(/Blocked by the office for this mode: .*CP211.10N/);
    await desk.type('unblock 10n');
    await desk.answered('Refused', 'Unblock CP211.10N. CP211.10N is blocked by the office');
  });

  await test.step('the last block off frees the track', async () => {
    const sent = page.waitForRequest('**/commands');
    await desk.type('block tk2 rail repair');
    expect((await sent).postDataJSON().asOf).toEqual(expect.any(String));
    await expect(desk.object('TK2')).toHaveAttribute('data-blocked', 'true');
    await desk.choose('TK2', 'Add a block');
    await page.getByLabel('Reason').fill(MARKUP);
    await desk.audit('block');
    await desk.button('Block').click();
    await expect(blocks).toContainText([/rail repair \(demo, 06:\d\d\)/, MARKUP]);

    await blocks.last().getByRole('button', { name: 'Remove…' }).click();
    await expect(page.getByRole('radio', { name: MARKUP })).toBeChecked();
    await desk.audit('unblock');
    await desk.button('Back').click();
    await expect(blocks).toHaveCount(2);

    await desk.choose('TK2', 'Unblock');
    await page.getByRole('radio', { name: 'rail repair' }).check();
    await desk.button('Remove the block').click();
    await expect(blocks).toContainText([MARKUP]);
    await expect(blocks).toHaveCount(1);
    await desk.route('CP242.2N', 'TK2', 'Refused');
    await desk.type('unblock tk2');
    await desk.button('Remove the block').click();
    await expect(desk.object('TK2')).toHaveAttribute('data-blocked', 'false');
    await expect(page.locator('main img')).toHaveCount(0);
  });

  await test.step('in local control the office only watches', async () => {
    await desk.object('CP242').locator('.lamp').click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Grant local control' }).click();
    await desk.audit('grant');
    await desk.button('Grant').click();
    await expect(desk.object('CP242')).toContainText('LOCAL CONTROL');
    await desk.type('throw cp242.1sw reverse');
    await desk.answered('Refused', 'Throw CP242.1SW reverse. CP242 is under local control');
    await desk.audit('local-control');
    await desk.button('Take back…').click();
    await desk.button('Take it back').click();
    await expect(desk.object('CP242')).not.toContainText('LOCAL CONTROL');
    await desk.route('CP242.2N', 'TK2');
  });
});
