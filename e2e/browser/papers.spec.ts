import { audit } from './support/audit';
import { expect, MARKUP, openDemo, test } from './support/fixtures';

test('a dispatcher enters the weather, corrects it, and reads both papers', async ({ page }) => {
  await openDemo(page, '--at', '13:00');
  const { origin } = new URL(page.url());
  await page.goto(`${origin}/#/train-sheet`);

  const weather = page.getByRole('table', { name: 'Weather' });
  await expect(weather.getByRole('row')).toHaveText([
    /Observation/,
    /Missing/,
    /Missing/,
    /Due now/,
    /Not yet due/,
  ]);
  await expect(page.getByRole('table', { name: /northward/ })).toContainText('freight');

  const form = page.getByRole('dialog');
  await page.getByRole('button', { name: 'Weather…' }).click();
  await form.getByRole('textbox', { name: 'Weather' }).fill(`Fog ${MARKUP}`);
  await page.keyboard.press('Enter');
  await weather.getByRole('button', { name: /^Correct/ }).click();
  await form.getByRole('textbox', { name: 'Weather' }).fill('Mist');
  await form.getByLabel('Observed at').fill('23:00');
  await page.keyboard.press('Enter');
  await expect(form.getByRole('alert')).toContainText('Observed at: That time is still to come');
  await audit(page, 'an entry');
  await form.getByLabel('Observed at').fill('12:30');
  await page.keyboard.press('Enter');
  await expect(weather.locator('del')).toContainText(`Fog ${MARKUP}`);
  await expect(weather.getByRole('row').nth(3)).toContainText(/12:30 · Mist\s+corrected by/);
  await audit(page, 'the train sheet');

  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('body')).toHaveCSS('color', 'rgb(0, 0, 0)');
  await expect(page.getByRole('button')).toHaveCount(0);
  await page.emulateMedia({ media: 'screen' });

  await page.getByRole('link', { name: 'Shift report' }).click();
  await expect(page.getByRole('list', { name: 'Summary' })).toContainText('Alarms an hour');
  const period = page.getByRole('table', { name: /^Modes/ }).getByRole('row', { name: /Still in effect/ });
  await expect(period).toContainText('2 ETS shared');
  await expect(period.getByRole('link')).toHaveAttribute('href', /#\/replay\?seq=\d+$/);
  await audit(page, 'the shift report');
});
