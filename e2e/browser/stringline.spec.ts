import { readFileSync } from 'node:fs';
import { expect, MARKUP, openDemo, test } from './support/fixtures';

test('the stringline follows the desk and a replay, and is exported', async ({ page }) => {
  const desk = await openDemo(page, '--no-trains', '--at', '2026-06-01T10:00', '--speed', 20);
  const panel = desk.region('Stringline');
  const chart = panel.getByRole('application');
  const blocks = chart.locator('svg svg rect.block');
  await desk.place('X77', 'passenger', 'MAIN', 'north');
  await desk.wait(30);
  await desk.type(`block tk2 ${MARKUP}`);
  await desk.answered('Accepted', 'Block TK2');
  await desk.speed(0);
  await desk.type('stringline');

  await expect(blocks).toHaveCount(1);
  await expect(desk.object('TK2')).toBeInViewport();
  await expect(async () => {
    await chart.press('ArrowLeft');
    expect(await page.getByRole('tooltip').textContent()).toMatch(/X77, passenger.*actual.*MP \d/);
  }).toPass({ intervals: [0] });
  await desk.audit('stringline-desk');

  const box = await blocks.boundingBox();
  await page.mouse.move(box.x + box.width - 20, box.y + box.height / 2);
  await expect(page.getByRole('tooltip')).toContainText(MARKUP);
  await expect(chart).toContainText('09:30');
  await page.mouse.wheel(0, -600);
  await expect(chart).not.toContainText('09:30');

  const follow = desk.button('Follow now');
  await expect(follow).toHaveAttribute('aria-pressed', 'true');
  await chart.press('Shift+ArrowRight');
  await expect(follow).toHaveAttribute('aria-pressed', 'false');

  const [download] = await Promise.all([page.waitForEvent('download'), desk.button('Export SVG').click()]);
  const period = 'from=2026-06-01T13:00:00Z&to=2026-06-01T15:00:00Z';
  const served = await page.request.get(`${desk.url}/api/v1/stringline.svg?${period}`);
  for (const file of [readFileSync(await download.path(), 'utf8'), await served.text()]) {
    const read = await page.evaluate((text) => {
      const drawing = new DOMParser().parseFromString(text, 'image/svg+xml');
      return [drawing.querySelector('parsererror, img'), drawing.querySelector('.block title')?.textContent];
    }, file);
    expect(read).toEqual([null, expect.stringContaining(MARKUP)]);
  }
  const tooLong = await page.request.get(`${desk.url}/api/v1/stringline?${period.replace('06-01', '05-01')}`);
  expect([tooLong.status(), (await tooLong.json()).message]).toEqual([
    400,
    expect.stringContaining('48 hours'),
  ]);

  // Before the block was put on, the replay must not know of it.
  const { seq } = (await desk.journal()).find(
    ({ type, block }) => type === 'block-on' && block.target === 'TK2',
  );
  await page.goto(`${desk.url}/#/replay?seq=${seq}`);
  await expect(desk.button('Follow replay')).toBeVisible();
  await expect(blocks).toHaveCount(1);
  const { width, height } = await chart.boundingBox();
  await chart.click({ position: { x: width * 0.4, y: height / 2 } });
  await expect(page.locator('hb-stage')).not.toHaveAttribute('data-seq', `${seq}`);
  await expect(blocks).toHaveCount(0);
  await desk.audit('stringline-replay');
});
