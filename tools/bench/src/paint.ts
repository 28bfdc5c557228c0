// Event to paint: the built console on a real office, in Chromium, with every change in view.
import { chromium, type Page } from '@playwright/test';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ACCOUNT } from './load/office';
import { Rig, type Setting } from './load/rig';
import { nowMs } from './load/schedule';
import { Watcher } from './load/watcher';

/** Each has 30 objects. */
const CONTROLLERS = 167;
const CHANGES_PER_S = 200;
const SCREEN = { width: 1920, height: 1080 };
const WARM_UP_MS = 3000;
const GRACE_MS = 2000;

/** By the wall clock. */
interface Change {
  seq: number;
  cameMs: number;
  paintedMs?: number;
  presentedMs?: number;
}

export type PaintResult = Awaited<ReturnType<typeof measurePaint>>;

const browserPath = () =>
  process.env['CHROMIUM'] ??
  ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env['PATH'] ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((file) => existsSync(file));

function percentile(times: number[], fraction: number): number {
  const ms = times.toSorted((a, b) => a - b)[Math.ceil(times.length * fraction) - 1] ?? NaN;
  return Math.round(ms * 10) / 10;
}

/** With `tracks` changing, or else all of them. */
async function measureView(rig: Rig, page: Page, seconds: number, tracks?: Set<string>) {
  const { layout } = rig.traffic;
  const controllers = layout.controllers.map((each) => ({
    ...each,
    tracks: each.tracks.filter(({ id }) => tracks?.has(id) ?? true),
  }));
  await rig.driver.call('aim', { ...rig.traffic, layout: { ...layout, controllers } });
  await rig.driver.call('start', nowMs() + 1000);
  await sleep(1000);
  await page.evaluate('paintProbe.start()');
  // A second socket says what there is to show and when it came, since a busy page is late to read its own.
  const changing = new Set(controllers.flatMap((each) => each.tracks.map(({ id }) => id)));
  const sent: { seq: number; cameMs: number }[] = [];
  const fromMs = nowMs() + WARM_UP_MS;
  const toMs = fromMs + seconds * 1000;
  const witness = new Watcher(rig.subject, (events) => {
    const cameMs = performance.timeOrigin + performance.now();
    if (nowMs() < fromMs || nowMs() > toMs) return;
    for (const { seq, type, id = '' } of events)
      if (type === 'state' && changing.has(id)) sent.push({ seq, cameMs });
  });
  await sleep(toMs + GRACE_MS - nowMs());
  const changes = await page.evaluate<Change[]>('paintProbe.stop()');
  witness.close();

  const seen = new Map(changes.map((change) => [change.seq, change]));
  const timesTo = (end: 'paintedMs' | 'presentedMs') =>
    sent.map(({ seq, cameMs }) => {
      const change = seen.get(seq);
      return (change?.[end] ?? Infinity) - Math.min(cameMs, change?.cameMs ?? Infinity);
    });
  const [painted, presented] = [timesTo('paintedMs'), timesTo('presentedMs')];
  return {
    tracksChanging: controllers.reduce((sum, each) => sum + each.tracks.length, 0),
    changesPerS: Math.round(sent.length / seconds),
    neverShown: painted.filter((ms) => ms === Infinity).length,
    /** To the end of the page's work on the frame that shows it. */
    p50Ms: percentile(painted, 0.5),
    p95Ms: percentile(painted, 0.95),
    /** To that frame being rastered, composited and presented. */
    presentedP95Ms: percentile(presented, 0.95),
  };
}

/** At the view in which the desk opens, which is working size, and with the whole territory fitted. */
export async function measurePaint(seconds: number, setting: Setting) {
  if (!existsSync('dist/console')) throw new Error('The console is not built. Run "npm run build" first.');
  const load = { controllers: CONTROLLERS, pollMs: 50, changesPerS: CHANGES_PER_S, consoles: 0 };
  const browser = await chromium.launch({ executablePath: browserPath(), args: ['--disable-gpu'] });
  let rig: Rig | undefined;
  try {
    rig = await Rig.start('office', load, setting);
    const page = await browser.newPage({ viewport: SCREEN });
    await page.addInitScript({ path: 'tools/bench/src/paint-probe.js' });
    await page.request.post(`${rig.subject.url}/api/v1/session`, { data: ACCOUNT });
    const askedMs = nowMs();
    await page.goto(rig.subject.url);
    await page.locator('[data-stale=false]').first().waitFor({ timeout: 120_000 });
    const opensInMs = Math.round(nowMs() - askedMs);

    const inView = new Set(await page.evaluate<string[]>('paintProbe.inView()'));
    const working = await measureView(rig, page, seconds, inView);
    await page.getByRole('button', { name: 'Fit', exact: true }).click();
    const whole = await measureView(rig, page, seconds);
    return {
      objects: CONTROLLERS * 30,
      opensInMs,
      p95Ms: Math.max(working.p95Ms, whole.p95Ms),
      presentedP95Ms: Math.max(working.presentedP95Ms, whole.presentedP95Ms),
      working,
      whole,
    };
  } finally {
    await browser.close();
    await rig?.stop();
  }
}
