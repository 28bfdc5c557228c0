import { cleanUp, freePorts, highball, scratchDir, startHighball } from '@highball/testing';
import { test as base, expect, type Page } from '@playwright/test';
import { join } from 'node:path';
import { Desk } from './desk';

export { expect };
export const PASSWORD = 'green over red over red';
export const MARKUP = '<img src=x onerror=alert(1)><b>';
export const scenario = (name: string) => ['--scenario', join(__dirname, '..', 'scenarios', `${name}.yaml`)];

/** Every test ends its own processes, and fails on an uncaught error or a breach of the content policy. */
export const test = base.extend<{ signedIn: (url: string, user: string) => Promise<Desk> }>({
  page: async ({ page }, use) => {
    const faults = faultsOf(page);
    await use(page);
    await cleanUp();
    expect(faults).toEqual([]);
  },
  /** Another browser, with cookies of its own. */
  signedIn: async ({ browser }, use) => {
    const others: { page: Page; faults: string[] }[] = [];
    await use(async (url, user) => {
      const page = await (await browser.newContext()).newPage();
      others.push({ page, faults: faultsOf(page) });
      const desk = new Desk(page, url);
      await page.goto(url);
      await desk.signIn(user, PASSWORD);
      await desk.ready();
      return desk;
    });
    for (const { page } of others) await page.context().close();
    expect(others.flatMap(({ faults }) => faults)).toEqual([]);
  },
});

function faultsOf(page: Page): string[] {
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    if (/^ERROR|Content Security Policy/.test(message.text())) faults.push(message.text());
  });
  return faults;
}

/** Starts a demo in which every train is routed by hand. */
export const openDemo = (page: Page, ...flags: (string | number)[]) =>
  openAutomaticDemo(page, '--no-automatic', ...flags);

/** Starts a demo as it comes, and follows the link that it prints. */
export async function openAutomaticDemo(page: Page, ...flags: (string | number)[]): Promise<Desk> {
  const demo = await startHighball(['demo', '--port', await freePorts(), ...flags]);
  const desk = new Desk(page, demo.url);
  await page.goto(demo.link);
  await desk.ready();
  return desk;
}

/** A field and an office as two processes, with the sign-in page open. Each role has a user of that name. */
export async function openOffice(page: Page, roles = ['dispatcher'], fieldFlags: string[] = []) {
  const [port, data] = [await freePorts(4), scratchDir()];
  for (const role of roles) {
    expect(highball(['user', 'add', role, '--role', role, '--data', data], PASSWORD).status).toBe(0);
  }
  const field = await startHighball(['field', 'river-line-north', '--port', port + 1, ...fieldFlags]);
  const startOffice = (territory = 'river-line-north') =>
    startHighball(['office', territory, '--field', `127.0.0.1:${port + 1}`, '--port', port, '--data', data]);
  const office = await startOffice();
  await page.goto(office.url);
  return { desk: new Desk(page, office.url), field, office, startOffice };
}
