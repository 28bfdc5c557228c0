import { expect, openOffice, PASSWORD, test } from './support/fixtures';

const MARKUP = '<img src=x onerror=alert(1)><b>rail</b>';

test('a dispatcher signs in and out, a viewer only watches, and markup stays text', async ({ page }) => {
  const { desk } = await openOffice(page, ['dispatcher', 'viewer']);
  await page.goto(`${desk.url}/#key=used-up`);
  await expect(page.getByRole('alert')).toHaveText('That sign-in link is no longer valid.');
  await desk.signIn('dispatcher', 'not the password');
  await expect(page.getByRole('alert')).toHaveText('Wrong user name or password.');
  await desk.audit('sign-in');
  await desk.signIn('dispatcher', PASSWORD);
  await desk.ready();
  await expect(page.getByRole('group', { name: 'Demo speed' })).toHaveCount(0);
  await expect(desk.button('Instructor')).toHaveCount(0);
  await desk.type('fault jam 7sw');
  await expect(desk.answer).toContainText('in the demo');
  await desk.type(`block tk2 ${MARKUP}`);
  await desk.answered('Accepted', 'Block TK2');
  await expect(desk.events).toContainText(MARKUP);
  await desk.button('Sign out').click();
  await expect(desk.button('Sign in')).toBeVisible();
  await page.reload();

  await desk.signIn('viewer', PASSWORD);
  await desk.ready();
  await expect(desk.events).toContainText(MARKUP);
  await expect(desk.events.locator('img')).toHaveCount(0);
  await expect(desk.button('Request mode…')).toHaveCount(0);
  await desk.object('CP211.4N').click();
  await expect(page.getByRole('menuitem', { name: 'Route to MAIN' })).toBeDisabled();
  await page.keyboard.press('Escape');
  await desk.type('unblock tk2');
  await desk.answered('Refused', 'Unblock TK2. Only a dispatcher');
  expect(await desk.commands()).toEqual([{ type: 'block', target: 'TK2', reason: MARKUP }]);
});
