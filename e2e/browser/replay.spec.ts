import { scratchDir, startHighball, territoryText } from '@highball/testing';
import type { Page } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, MARKUP, openDemo, openOffice, PASSWORD, test } from './support/fixtures';

const notes = (page: Page) => page.getByRole('status', { name: 'Notes' });
const clock = (page: Page) => page.getByRole('timer', { name: 'Replayed time' });
const showsEvent = (page: Page, seq: number) =>
  expect(page.locator('hb-stage')).toHaveAttribute('data-seq', `${seq}`);

/** Every object of the diagram, as it is drawn. */
const drawn = (page: Page) =>
  page
    .locator('[data-id][data-state]')
    .evaluateAll((all) =>
      all.map(({ dataset: { id, state, stale, blocked } }) => [id, state, stale, blocked].join()),
    );

async function download(page: Page, link: string) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: link }).click(),
  ]);
  const path = join(scratchDir(), file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

test('a shift is replayed, searched, and carried away as a file', async ({ page }) => {
  test.slow();
  const desk = await openDemo(page, '--no-trains', '--at', '2026-06-01T10:00', '--speed', 20);
  await desk.place('X77', 'passenger', 'MAIN', 'north');
  await desk.wait(20);
  await desk.type(`block tk2 =1+1 ${MARKUP}`);
  await desk.answered('Accepted', 'Block TK2');
  await desk.wait(30);
  await desk.speed(0);
  await expect(desk.events).toContainText('Clock paused');
  const live = await drawn(page);
  const journal = await desk.journal();
  const lastSeq = async () => (await desk.get('journal')).last.seq;
  const ordered = journal.find(({ type, cause }) => type === 'command' && !cause);
  const held = journal.find(({ id, blocked }) => id === 'TK2' && blocked);
  await expect(page.getByRole('link', { name: 'Records' })).toHaveAttribute('target', '_blank');

  await page.goto('about:blank');
  const sent = [];
  page.on('request', (request) => request.method() !== 'GET' && sent.push(request.url()));
  page.on('websocket', (socket) => sent.push(socket.url()));

  await test.step('play runs to the end, and shows what the desk showed', async () => {
    await page.goto(`${desk.url}/#/replay`);
    await expect(clock(page)).toHaveText(/^10:\d\d:\d\d EDT$/);
    await expect(page).toHaveTitle(/^REPLAY/);
    await expect(desk.object('TK2')).toHaveAttribute('data-blocked', 'false');
    await page.getByLabel('Speed').selectOption('100');
    await desk.button('Play').click();
    await expect(notes(page)).toHaveText('End of the record.');
    await showsEvent(page, await lastSeq());
    expect(await drawn(page)).toEqual(live);
    await expect(desk.tag('X77')).toBeVisible();
    await expect(desk.region('In effect')).toContainText(MARKUP);
    await desk.audit('replay');
  });

  await test.step('marks, steps and links reach single events', async () => {
    await page.locator('[data-mark=command]').click();
    await showsEvent(page, ordered.seq);
    for (let seq = ordered.seq; seq < held.seq; seq++) await page.keyboard.press('ArrowRight');
    await expect(desk.object('TK2')).toHaveAttribute('data-blocked', 'true');
    await page.keyboard.press('ArrowLeft');
    await expect(page).toHaveURL(new RegExp(`seq=${held.seq - 1}&shift=`));
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await desk.button('Copy link').click();
    await expect(desk.button('Link copied')).toBeVisible();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
    await page.reload();
    await showsEvent(page, held.seq - 1);
    await expect(desk.object('TK2')).toHaveAttribute('data-blocked', 'false');

    await page.getByRole('slider').press('End');
    await expect(desk.object('TK2')).toHaveAttribute('data-blocked', 'true');
    await page.getByRole('slider').dragTo(page.getByText('Gaps'), { sourcePosition: { x: 300, y: 5 } });
    await expect(desk.object('TK2')).toHaveAttribute('data-blocked', 'false');
  });

  await test.step('a bad link says what is wrong', async () => {
    for (const [query, words] of [
      ['seq=999999', `This record holds events 1 to ${await lastSeq()}.`],
      ['at=yesterday', 'at=yesterday is not a time'],
      ['at=2020-01-01T00:00:00Z', 'outside the record, which runs from Mon Jun 1 2026 10:'],
      ['shift=7.nobody', 'no shift 7.nobody'],
    ]) {
      await page.goto(`${desk.url}/#/replay?${query}`);
      await expect(page.getByRole('alert')).toContainText(words);
    }
  });

  await test.step('a search is exported, and leads to its moment', async () => {
    await page.getByRole('link', { name: 'Journal' }).click();
    await desk.button('Clear').click();
    await expect(page.getByRole('status', { name: 'Found' })).toContainText(/\d+ events/);
    await expect(page.getByLabel('Shift')).toHaveValue('');
    await page.getByLabel('Object').fill('tk2');
    await page.getByLabel('Kind').selectOption('Commands by people');
    await page.getByLabel('To', { exact: true }).fill('2026-11-01 01:30');
    await desk.button('Search').click();
    await desk.button('The second, 01:30:00 EST').click();
    await expect(page).toHaveURL(/to=2026-11-01T06:30:00.000Z&object=tk2&kind=user-command$/);
    await expect(page.locator('tbody tr')).toHaveText([/Block TK2: “=1\+1 <img/]);
    await desk.button(`Raw event ${ordered.seq}`).click();
    expect(JSON.parse(await page.locator('pre').innerText())).toEqual(ordered);
    await desk.audit('journal');
    expect(
      JSON.parse(
        readFileSync(await download(page, 'Export JSON Lines'), 'utf8')
          .trim()
          .split('\n')
          .at(-1),
      ),
    ).toMatchObject(ordered);
    expect(readFileSync(await download(page, 'Export CSV'), 'utf8')).toContain('TK2');
    await page.getByRole('link', { name: `Replay event ${ordered.seq}` }).click();
    await showsEvent(page, ordered.seq);
  });
  expect(sent).toEqual([]);

  await test.step('the shift file replays with no office', async () => {
    await page.getByLabel('Shift').selectOption({ index: 1 });
    const file = await download(page, 'Export shift');
    const viewer = await startHighball(['replay', file]);
    const last = await lastSeq();
    await page.goto(viewer.link);
    await expect(page.getByRole('banner')).toContainText('Opened from river-line-north-2026-06-01');
    await page.getByRole('slider').press('End');
    await showsEvent(page, last);
    expect(await drawn(page)).toEqual(live);
  });
});

test('a link outlasts signing in, a gap is stale, and each moment has the territory of its day', async ({
  page,
}) => {
  const { desk, office, startOffice } = await openOffice(page, ['viewer']);
  await desk.signIn('viewer', PASSWORD);
  await desk.ready();
  const { seq } = await desk.get('state');
  await page.goto('about:blank');
  await office.stop('SIGTERM');

  const changed = join(scratchDir(), 'territory.yaml');
  writeFileSync(changed, territoryText().replace('name: CP 242', 'name: Renamed Junction'));
  await startOffice(changed);
  await page.context().clearCookies();
  await page.goto(`${desk.url}/#/replay?seq=${seq}`);
  await desk.signIn('viewer', PASSWORD);
  await showsEvent(page, seq);
  await desk.ready();
  await expect(desk.region('Replay')).toContainText('as it was then');
  await expect(page.locator('hb-track-diagram')).not.toContainText(/Renamed Junction/i);

  const restart = (await desk.journal('office-started'))[1];
  await page.goto(`${desk.url}/#/replay?at=${new Date(Date.parse(restart.time) - 1).toISOString()}`);
  await expect(notes(page)).toContainText('Nothing was recorded from');
  await expect(page.locator('[data-stale=false]')).toHaveCount(0);
  await expect(page.locator('[data-mark=gap]')).toHaveCount(1);
  await desk.audit('replay-gap');
  await desk.button('Play').click();
  await expect(page.locator('hb-track-diagram')).toContainText(/Renamed Junction/i);
});
