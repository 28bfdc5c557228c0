import { expect, openOffice, PASSWORD, test } from './support/fixtures';

test('the code line page shows each link and its bits, and none of a dead link', async ({ page }) => {
  const { desk, field, office } = await openOffice(page, ['maintainer']);
  await page.goto(`${office.url}/#/code-line`);
  await desk.signIn('maintainer', PASSWORD);
  const link = page.getByRole('row', { name: /^CP242/ });
  await expect(link).toContainText(/Up.*\d ms/);
  await link.getByRole('button').click();
  const bit = page.getByRole('listitem').filter({ hasText: 'CP242.1SW.NWK' });
  await expect(bit).toContainText('ON');
  await desk.audit('code-line');

  await field.stop();
  await page.getByLabel('Find a point').fill('1sw.nwk');
  await expect(link).toContainText('Down');
  await expect(page.getByRole('listitem')).toHaveText([/CP242.1SW.NWK.*unknown/]);
});
