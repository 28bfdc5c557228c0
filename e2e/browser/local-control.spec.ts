import { Panel, Site } from './panel-site';
import { expect, test } from './support/fixtures';

test('what a maintainer did with the office down reads in the events, with their name and its own time', async ({
  page,
  signedIn,
}) => {
  const [site, panel] = [await Site.prepare(), new Panel(page)];
  await site.startField();
  await page.goto(`${site.field.url}/#CP211`);
  await panel.signIn();
  await panel.button('Take local control').click();
  await expect(panel.banner).toContainText('Taken by mo');
  // Only a later second on the clock can tell the two times apart.
  const takenMs = Date.now();
  await expect.poll(() => Date.now() - takenMs).toBeGreaterThan(1000);

  await site.startOffice();
  const desk = await signedIn(site.office.url, 'dana');
  await expect(desk.object('CP211')).toContainText('LOCAL CONTROL');
  await expect(desk.events).toContainText('At the CP211 panel');
  const [{ doneAt, time, action }] = await desk.journal('local-action');
  const clock = (moment) => new Date(moment).toLocaleTimeString('en-GB', { timeZone: 'America/New_York' });
  expect(clock(doneAt)).not.toBe(clock(time));
  await expect(desk.events).toContainText(`${clock(doneAt)} mo At the CP211 panel: ${action}`);
});
