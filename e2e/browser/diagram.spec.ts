import { expect, openDemo, scenario, test } from './support/fixtures';

test('labels are legible, whole and apart at both sizes, and the view pans, zooms and fits', async ({
  page,
}) => {
  const desk = await openDemo(page, '--speed', 10);
  await desk.route('CP211.4N', 'BORD');
  await desk.shows({ 'CP211.4N': 'clear' });
  await expect(desk.object('YARD').locator('[data-train]')).toBeVisible();
  const faults = () =>
    page.locator('hb-track-diagram').evaluate((diagram) => {
      const frame = diagram.getBoundingClientRect();
      const labels = [...diagram.querySelectorAll('text')].map((text) => ({
        words: text.textContent,
        box: text.getBoundingClientRect(),
        sizePx: parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a,
      }));
      const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      const inside = ({ left, right, top, bottom }) =>
        left >= frame.left && right <= frame.right && top >= frame.top && bottom <= frame.bottom;
      return labels
        .filter(
          ({ box, sizePx }) =>
            sizePx < 11 || !inside(box) || labels.some((other) => other.box !== box && meet(box, other.box)),
        )
        .map(({ words }) => words);
    });
  for (const [width, height] of [
    [1920, 1080],
    [1366, 768],
  ]) {
    await page.setViewportSize({ width, height });
    await expect.poll(faults).toEqual([]);
    await expect(desk.object('ETS')).toBeInViewport({ ratio: 1 });
  }

  const main = () => desk.object('MAIN').boundingBox();
  const fitted = await main();
  await desk.object('MAIN').hover();
  await page.mouse.wheel(0, -400);
  await expect.poll(async () => (await main()).width).toBeGreaterThan(fitted.width * 1.3);
  const zoomed = await main();
  await page.mouse.down();
  await page.mouse.move(300, 150, { steps: 3 });
  await page.mouse.up();
  expect((await main()).x).toBeLessThan(zoomed.x - 100);
  await expect(page.getByRole('menu')).toHaveCount(0);
  await desk.button('Fit').click();
  expect((await main()).x).toBeCloseTo(fitted.x, 0);

  await desk.type('find main');
  await page.keyboard.press('+');
  expect((await main()).width).toBeGreaterThan(fitted.width * 1.3);
  await page.keyboard.press('0');
  expect(Math.abs((await main()).width - fitted.width)).toBeLessThan(8); // the focus ring adds a little

  await desk.button('Legend').click();
  await expect(page.getByRole('dialog')).toContainText('Derail normal: it derails');
  await desk.audit('legend');
});

test('a refusal gives its reason and lights up what is in the way', async ({ page }) => {
  const desk = await openDemo(page);
  await desk.choose('RUN', 'Block');
  await page.getByLabel('Reason').fill('rail repair');
  await desk.button('Block').click();
  await expect(desk.object('RUN')).toHaveAccessibleName(/blocked/);

  await desk.route('CP211.10N', 'RUN', 'Refused');
  await expect(desk.answer).toContainText('RUN is blocked.');
  expect(await desk.marked('obstacle')).toEqual(['RUN']);
  await page.keyboard.press('Escape');
  await expect.poll(() => desk.marked('obstacle')).toEqual([]);

  await desk.choose('RUN', 'Unblock');
  await desk.button('Remove the block').click();
  await desk.answered('Accepted', 'Unblock RUN');
  await desk.route('CP211.10N', 'RUN');
});

test('a jammed switch shows no position, and a lost vital link is named', async ({ page }) => {
  const desk = await openDemo(page, ...scenario('faults'), '--speed', 10);
  await desk.choose('CP242.1SW', 'Throw reverse');
  await expect(desk.object('CP242.1SW')).toHaveAccessibleName('Switch CP242.1SW: moving, called reverse');
  await expect(desk.object('CP242')).toContainText('LINK TO CP269 DOWN');
  await expect(page.getByRole('region', { name: 'In effect' })).toContainText('CP 242: link to CP269 down');
});

test('a stored freight that is not there is released, on the dispatcher’s word and after a time', async ({
  page,
}) => {
  const desk = await openDemo(page, ...scenario('phantom-freight'), '--speed', 30);
  await desk.route('CP211.10N', 'RUN');
  await expect(desk.events).toContainText('RUN clear');
  await desk.wait(15);
  await expect(desk.object('RUN')).toHaveAccessibleName(/clear.*freight stored/);

  await desk.speed(1);
  await desk.choose('CP211.10N', 'Timed release');
  await page.getByRole('checkbox').check();
  await page.getByLabel('Reason').fill('track walked');
  await desk.audit('release');
  await desk.button('Start the release').click();
  await expect(desk.object('CP211.10N')).toContainText(/REL \d:\d\d/);
  await desk.speed(120);
  await expect(desk.object('RUN')).not.toHaveAccessibleName(/stored/);
  expect((await desk.commands()).at(-1)).toEqual({
    type: 'release',
    entrance: 'CP211.10N',
    reason: 'track walked',
  });
});

test('a crossover is drawn from both ends, and neither keeps its position once detection is lost', async ({
  page,
}) => {
  const desk = await openDemo(page, '--no-trains', '--at', '07:00', '--speed', 20);
  const crossover = desk.object('CP211.3SW');
  const rails = (track) =>
    page
      .locator(`.rails[data-of="${track}"] .rail`)
      .evaluateAll((found) => found.map((rail) => rail.getAttribute('d')));
  const bothEnds = () => Promise.all([rails('CP211.1T'), rails('CP211.10T')]);
  const normal = await bothEnds();
  await expect(crossover.locator('.position')).toHaveText(['N', 'N']);

  await desk.type('throw cp211.3sw reverse');
  await expect(crossover.locator('.position')).toHaveText(['R', 'R']);
  const reverse = await bothEnds();

  await desk.instruct({ action: 'fault', type: 'jam', target: 'CP211.3SW' });
  await desk.type('throw cp211.3sw normal');
  await expect(crossover.locator('.position')).toHaveText(['›N', '›N']);
  await expect(crossover.locator('.pivot')).toHaveCount(0);
  const lost = await bothEnds();
  for (const end of [0, 1]) {
    expect(new Set([normal, reverse, lost].map((drawn) => drawn[end].join())).size).toBe(3);
  }
});
