import AxeBuilder from '@axe-core/playwright';
import { scratchDir, startHighball, territoryText } from '@highball/testing';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Panel, Site } from './panel-site';
import { expect, scenario, test } from './support/fixtures';

const ACCEPTED = { outcome: 'accepted' };
test.use({ viewport: { width: 1024, height: 768 }, hasTouch: true });

async function expectUsable(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  const cramped = await page
    .locator('button, a, input')
    .evaluateAll((targets) =>
      targets
        .filter(({ offsetWidth, offsetHeight }) => Math.min(offsetWidth, offsetHeight) < 44)
        .map(({ outerHTML }) => outerHTML),
    );
  expect(cramped).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
}

test('a train is moved from the panel with the office killed, and the journal has it afterwards', async ({
  page,
}) => {
  test.slow();
  const [site, panel] = [await Site.prepare(), new Panel(page)];
  await Promise.all([site.startField(...scenario('panel-train')), site.startOffice()]);
  await page.goto(`${site.field.url}/#CP211`);
  await panel.signIn();
  await expect(panel.banner).toContainText('The office has control');
  await expect(panel.button('Take local control')).toBeHidden();

  await site.office.stop();
  const killedMs = Date.now();
  await panel.button('Take local control').tap();
  await expect(panel.banner).toContainText('Taken by mo');
  await expect(panel.object('FLO1')).toHaveAttribute('data-state', 'occupied');
  await panel.object('CP211.4N').tap();
  await panel.button('Route to MAIN').tap();
  await expect(panel.answer).toContainText('Accepted route CP211.4N MAIN');
  await expect(panel.object('FLO1')).toHaveAttribute('data-state', 'clear', { timeout: 90_000 });

  await site.field.stop();
  await expect(panel.banner).toContainText('No connection to the wayside');
  await expect(panel.object('MAIN')).toHaveAttribute('data-stale', 'true');
  await panel.button('Put to Stop').press('Enter');
  await expect(panel.answer).toContainText('nothing was sent');
  await site.startField();
  await panel.signIn();
  await expect(panel.banner).toContainText('Taken by mo');
  await expect(page.getByText('2 records kept for the office')).toBeVisible();

  const returnedMs = Date.now();
  await site.startOffice();
  await expect(panel.banner).toContainText('The office is watching');
  await panel.button('Give control back').tap();
  await expect.poll(async () => (await site.localActions()).length).toBeGreaterThanOrEqual(3);
  const actions = await site.localActions();
  expect(actions).toMatchObject(
    [/took|take/i, /route CP211.4N MAIN/i, /back/i].map((words) => ({
      controlPoint: 'CP211',
      user: 'mo',
      action: expect.stringMatching(words),
    })),
  );
  for (const { doneAt, time } of actions.slice(0, 2)) {
    expect(Date.parse(doneAt)).toBeGreaterThan(killedMs);
    expect(Date.parse(doneAt)).toBeLessThan(returnedMs);
    expect(Date.parse(time)).toBeGreaterThan(returnedMs);
  }
});

test('the dispatcher grants control, is refused meanwhile, keeps a block on, and takes control back', async ({
  page,
}) => {
  const [site, panel] = [await Site.prepare(), new Panel(page)];
  await Promise.all([site.startField(), site.startOffice()]);
  await page.goto(`${site.field.url}/#CP242`);
  await panel.signIn();
  expect(await site.command({ type: 'block', target: 'TK2', reason: 'rail repair' })).toMatchObject(ACCEPTED);
  expect(await site.command({ type: 'local', target: 'CP242', granted: true })).toMatchObject(ACCEPTED);
  await expect(panel.banner).toContainText('Granted by the dispatcher');
  const route = { type: 'route', entrance: 'CP242.2N', exit: 'TK1' };
  expect(await site.command(route)).toMatchObject({ outcome: 'refused', refusal: 'local-control' });

  await panel.choose('CP242.2N');
  await expect(panel.button('Route to TK2')).toHaveAccessibleDescription('Will not clear: TK2 is blocked.');
  await panel.button('Route to TK2').press('Enter');
  await expect(panel.answer).toContainText('Refused route CP242.2N TK2. TK2 is blocked.');
  await expect(panel.object('TK2')).toHaveAttribute('data-blocked', 'true');
  await expectUsable(page);

  // A double click is one press, and a block takes two.
  await panel.choose('CP242.1SW');
  await panel.button('Block').dblclick();
  await panel.button('Press again to confirm').press('Space');
  await expect(panel.answer).toContainText('Accepted block CP242.1SW');
  await panel.button('Live bits').click();
  await expect(page.locator('[data-point="CP242.1SW.TBK"]')).toHaveText('TBK 1');

  expect(await site.command({ type: 'local', target: 'CP242', granted: false })).toMatchObject(ACCEPTED);
  await expect(panel.banner).toContainText('The dispatcher has taken control back');
  await page.setViewportSize({ width: 768, height: 1024 });
  await expectUsable(page);
  await panel.button('Understood').click();
  await expect(panel.banner).toContainText('The office has control');
  expect((await site.call('state')).objects.TK2.blocked).toBe(true);
});

test('the demo prints a sign-in for its panels, where markup in a name shows as text', async ({ page }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const file = join(scratchDir(), 'territory.yaml');
  writeFileSync(file, territoryText().replace('name: CP 211', `name: "${markup}"`));
  const demo = await startHighball(['demo', file, '--port', 0]);
  const [, url, user, password] = /panels are at (\S+) for user (\S+), password (\S+)/.exec(demo.output());
  const panel = new Panel(page);
  await page.goto(demo.link);
  await expect(panel.object('CP211.4N')).toBeVisible();

  await page.goto(url);
  await panel.signIn(markup, password);
  await expect(page.getByRole('alert')).toHaveText('Wrong user or password.');
  await expectUsable(page);
  await panel.signIn(user, password);
  await expect(page.getByRole('heading', { level: 1 })).toContainText(markup);
  await expect(panel.object('CP211')).toContainText(markup);
  await expect(page.locator('img')).toHaveCount(0);

  await panel.button(`Sign out ${user}`).click();
  await expect(panel.button('Sign in')).toBeVisible();
  // The office on the same host has kept its own session throughout.
  await expect(await page.request.get(`${demo.url}/api/v1/state`)).toBeOK();
});
