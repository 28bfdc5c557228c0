import { expect, MARKUP, openDemo, test } from './support/fixtures';

test('an id steps with its train, and the dispatcher keeps its record', async ({ page }) => {
  test.setTimeout(150_000);
  const desk = await openDemo(page, '--no-trains', '--speed', 60);
  const list = desk.region('Trains');
  const drawer = desk.region('Instructor');

  await test.step('the instructor places a freight', async () => {
    await desk.button('Instructor').click();
    await drawer.getByLabel('Train', { exact: true }).fill('F1');
    await drawer.getByLabel('Class').selectOption('freight');
    await drawer.getByLabel('Track').selectOption('YARD');
    await desk.button('Place').click();
    await expect(drawer).toContainText('F1 freight on YARD, northward');
    await expect.poll(() => desk.marked('truth')).toEqual(['YARD']);
    await expect(desk.tag('F001', 'YARD')).toBeVisible();
    await desk.type('rename f001 F1');
    await expect(desk.tag('F1', 'YARD')).toHaveAttribute('data-class', 'freight');
    await expect(desk.object('YARD')).toHaveAccessibleName(/northward freight F1/);
  });

  await test.step('its id follows it into the siding', async () => {
    await desk.route('CP211.10N', 'RUN');
    await expect(desk.tag('F1', 'RUN')).toBeVisible();
    await desk.shows({ 'CP211.10T': 'clear', 'CP211.5DR': 'normal' });
    await desk.route('CPDEL.8N', 'TK1');
    await expect(desk.tag('F1', 'TK1')).toBeVisible({ timeout: 45_000 });
    await desk.shows({ SINGLE: 'clear', 'CP242.5DR': 'normal', 'CPDEL.7DR': 'normal' });
    await expect(page.locator('[data-train]')).toHaveCount(1);
    await expect(list).toContainText('F F1 TK1 north');
  });

  await test.step('switching, it clears into the spur with no alarm', async () => {
    await desk.choose('TK1', 'F1 is switching an industry');
    await expect(list).toContainText('switching');
    await drawer.getByLabel('Target').selectOption('TK1');
    await desk.button('Inject').click();
    await expect(list).toContainText('in the spur');
    await expect(drawer).toContainText('F1 freight on TK1');
    await expect(desk.object('TK1')).toHaveAccessibleName(/clear.*freight stored/);
    await desk.wait(30);
    await desk.audit('instructor');
    await desk.button('Mend').click();
    await desk.shows({ TK1: 'occupied' });
    await desk.button('Close').click();
    await desk.type('switching f1 off');
    await expect(list).not.toContainText(/switching|spur/);
    expect(await desk.journal('alarm')).toEqual([]);
  });

  await test.step('it is renamed, and given an engine, a crew and a time', async () => {
    await list.getByRole('button', { name: /F1/ }).click();
    await desk.audit('train-menu');
    await page.getByRole('menuitem', { name: 'Edit F1' }).click();
    await page.getByLabel('Train id').fill(MARKUP);
    await page.getByLabel('Engine').fill('NS 5281');
    await page.getByLabel('Crew').fill('Crew 41, relief');
    await page.getByLabel('Due to leave').fill('9:50');
    await desk.audit('train');
    await desk.button('Save').click();
    await expect(list).toContainText(MARKUP);
    await expect(list).toContainText(/\d\d min late/);
    await expect(desk.tag(MARKUP, 'TK1')).toContainText('<b>');
    await expect(desk.events).toContainText('engine NS 5281, crew Crew 41, relief');
    await expect(page.locator('main img')).toHaveCount(0);
  });

  await test.step('an id is put on by hand, moved and removed', async () => {
    await desk.type('fault false-occupancy main');
    await expect(desk.alarm('unexplained-occupancy')).toBeVisible();
    await desk.choose('MAIN', 'Name a train');
    await page.getByLabel('Train id').fill('HR 7');
    await desk.audit('name-train');
    await desk.button('Name it').click();
    await expect(desk.tag('HR 7', 'MAIN')).toBeVisible();
    await desk.type('move hr_7 single');
    await desk.answered('Not done', 'Train HR 7. SINGLE does not show occupied.');
    await desk.type('fault false-occupancy single');
    await desk.shows({ SINGLE: 'occupied' });
    await desk.type('move hr_7 single');
    await expect(desk.tag('HR 7', 'SINGLE')).toBeVisible();
    await desk.choose('SINGLE', 'Remove the id HR 7');
    await desk.audit('remove-train');
    await desk.button('Remove the id').click();
    await expect(desk.tag('HR 7')).toHaveCount(0);
  });
});
