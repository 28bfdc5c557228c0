import { expect, openDemo, test } from './support/fixtures';

test('the guide leads from the printed link to the end of the first freight move', async ({ page }) => {
  test.setTimeout(150_000);
  const desk = await openDemo(page);
  const guide = page.getByRole('region', { name: 'Guide' });
  const pointedAt = page.locator('[data-id][data-marks~=hint]');
  const follow = async (entrance, exit) => {
    for (const id of [entrance, exit]) {
      await expect(pointedAt).toHaveAttribute('data-id', id, { timeout: 60_000 });
      await pointedAt.click();
    }
    await desk.answered('Accepted', `Route ${entrance} to ${exit}`);
  };

  expect(page.url()).not.toContain('key');
  await expect(page.getByRole('timer')).toContainText('10:00:');
  await expect(page.getByRole('region', { name: 'Next departures' })).toContainText('FLO1 to BORD');
  await follow('CP211.10N', 'RUN');
  await desk.button('60×').click();
  await follow('CPDEL.8N', 'TK1');

  await desk.button('Pause').click();
  await expect(desk.button('Pause')).toHaveAttribute('aria-pressed', 'true');
  await page.reload();
  await expect(guide.getByRole('listitem').first()).toHaveAccessibleName('Step 1, done');
  await desk.audit('guide');
  await desk.type('speed 120');

  await follow('CP211.4N', 'BORD');
  await follow('CP269.2N-1', 'ROB');
  await expect(guide).toContainText('The guide is complete');

  await desk.button('Hide').click();
  await expect(guide).toBeHidden();
  await desk.button('Guide').click();
  await expect(guide).toBeVisible();
});
