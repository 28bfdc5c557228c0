import { scratchDir, territoryText } from '@highball/testing';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Panel, Site } from './panel-site';
import { expect, MARKUP, test } from './support/fixtures';

/** A restarted field runs time for as long as a train needs to stop, so this one's trains stop very quickly. */
function briskTerritory() {
  const file = join(scratchDir(), 'territory.yaml');
  const train = '{maxMph: 20, approachMph: 20, brakeMphPerS: 10, emergencyBrakeMphPerS: 10}';
  const brisk = `timing: {timeLockingS: 2}\ntrains: {passenger: ${train}, freight: ${train}}\n`;
  writeFileSync(file, territoryText().replace(/^trains:\n( .*\n)+/m, brisk));
  return file;
}

test('foul time keeps routes out from request to release, at the desk and the panel, and over restarts', async ({
  page,
  signedIn,
}) => {
  test.slow();
  const [site, panel] = [await Site.prepare(briskTerritory()), new Panel(page)];
  await Promise.all([site.startField(), site.startOffice()]);
  let desk = await signedIn(site.office.url, 'dana');
  const tag = () => desk.page.locator('[data-directive]');
  const route = async () => {
    await desk.object('CP211.4N').click();
    await desk.pickExit('MAIN');
    await expect(desk.answer).toContainText(/(Accepted|Refused|Unconfirmed) Route/);
    return desk.answer.textContent();
  };
  const PROTECTED = /Refused.*MAIN is protected/;

  await test.step('it is picked on the diagram, and protected before it is read out', async () => {
    await desk.button('Directives').click();
    await desk.button('Foul time').click();
    await desk.object('MAIN').click();
    await desk.page.getByLabel('Worker in charge').fill(MARKUP);
    await expect(tag()).toContainText('NEW FOUL');
    await desk.audit('directive-form');
    await desk.button('Write the draft').click();
    await expect(tag()).toHaveText([/DRAFT/]);
    await desk.button('Protect and transmit').click();
    await expect(desk.region('Directives')).toContainText('The field confirms MAIN');
    await expect(desk.region('Directives')).toContainText(`Line 13. ${MARKUP} has foul time on Main track`);
    await desk.button(`Repeated by ${MARKUP}`).click();
    await desk.button('Give the time effective').click();
    await expect(tag()).toHaveAccessibleName(/^Foul time \d+-1, in effect/);
    await expect(desk.region('In effect')).toContainText(MARKUP);
    await desk.audit('directive-in-effect');
  });

  await test.step('the desk can neither route into it nor unblock it', async () => {
    expect(await route()).toMatch(PROTECTED);
    await desk.choose('MAIN', 'Unblock…');
    await expect(desk.dialog).toContainText(`release when ${MARKUP} reports clear`);
    await desk.button('Back').click();
  });

  await test.step('nor can the local panel route into it, with the office gone', async () => {
    await desk.page.close();
    await site.office.stop('SIGKILL');
    await page.goto(`${site.field.url}/#CP211`);
    await panel.signIn();
    await panel.button('Take local control').click();
    await expect(panel.banner).toContainText('Taken by mo');
    await panel.object('CP211.4N').click();
    await panel.button('Route to MAIN').click();
    await expect(panel.answer).toContainText(PROTECTED);
    await panel.button('Give control back').click();
    await expect(panel.button('Take local control')).toBeVisible();
    await page.goto('about:blank');
  });

  await test.step('it stands after both have been restarted', async () => {
    await site.field.stop('SIGKILL');
    await Promise.all([site.startField(), site.startOffice()]);
    desk = await signedIn(site.office.url, 'dana');
    await expect(tag()).toHaveAccessibleName(/in effect/);
    // For its first seconds a restarted field refuses every route, and that would prove nothing.
    await expect.poll(route, { intervals: [500] }).toMatch(PROTECTED);
  });

  await test.step('it ends when its holder is clear, and the route is granted', async () => {
    await desk.choose('MAIN', 'Open Foul time');
    await desk.page.getByLabel(`${MARKUP} has reported clear`).check();
    await desk.button('Release').click();
    await expect(desk.region('Directives')).toContainText('is released at');
    await expect(tag()).toHaveCount(0);
    // Since the restart, each circuit must have shown clear for a while.
    await expect.poll(route, { intervals: [500] }).toContain('Accepted');
    await desk.shows({ 'CP211.4N': 'clear' });
  });

  await test.step('its Form D tells the whole of it', async () => {
    await desk.page.goto(await desk.page.getByRole('link', { name: 'Form D' }).evaluate(({ href }) => href));
    await expect(desk.page.getByRole('article')).toContainText(`Reported clear${MARKUP}`);
    await expect(desk.page.getByRole('article')).toContainText(/Time effective\d\d:\d\d/);

    const terms = { kind: 'working-limits', tracks: ['TK2'], holder: MARKUP };
    const { directive } = await site.call('directives', { id: 'draft', terms });
    await desk.page.goto(`${site.office.url}/#/form-d?id=${directive.directiveId}`);
    await expect(desk.page.getByRole('article')).toContainText(/Not in effect.*Time effectiveDispatcher/);
  });
});
