import { expect, type Page } from '@playwright/test';
import type { Desk } from './desk';

/** Sees one alarm through its life: raised by `cause`, lit, acknowledged, and gone after `cure`. */
export async function faultToClear(
  desk: Desk,
  kind: string,
  object: string,
  cause: () => Promise<unknown>,
  cure: () => Promise<unknown>,
) {
  const alarm = desk.alarm(kind).first();
  await expect(alarm).toHaveCount(0);
  const { seq } = await desk.get('state');
  await cause();
  await expect(alarm).toHaveAttribute('data-standing', 'unacknowledged', { timeout: 45_000 });
  await expect(alarm).toContainText(/^\s*(High|Med|Low)/);
  await alarm.getByRole('button').first().click();
  await expect(desk.object(object)).toHaveAttribute('data-marks', /alarm/);
  await desk.type('ack all');
  await expect(alarm).toContainText('Acknowledged by');
  await cure();
  await expect(desk.alarm(kind)).toHaveCount(0, { timeout: 45_000 });
  const changes = (await desk.journal('alarm'))
    .filter((event) => event.seq > seq && event.alarm.kind === kind && event.change !== 'updated')
    .map(({ change }) => change);
  expect([...new Set(changes)]).toEqual(['raised', 'acknowledged', 'cleared']);
}

/** Counts the tones that the page starts, and holds sound back until a key is pressed, as a browser may. */
export async function listen(page: Page) {
  await page.addInitScript(() => {
    const start = OscillatorNode.prototype.start;
    window['tones'] = 0;
    OscillatorNode.prototype.start = function (...when) {
      window['tones']++;
      start.apply(this, when);
    };
    window.AudioContext = class extends AudioContext {
      constructor() {
        super();
        void this.suspend();
      }
    };
  });
  return () => page.evaluate(() => window['tones']);
}
