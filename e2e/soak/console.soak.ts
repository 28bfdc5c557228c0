// `npm run soak:console`: one tab through a simulated day, with its memory read by the hour.
import { MAX_DEMO_SPEED } from '@highball/contracts';
import { setTimeout as pause } from 'node:timers/promises';
import type { Desk } from '../browser/support/desk';
import { expect, openDemo, test } from '../browser/support/fixtures';
import { Robot } from './robot';

const HOURS = Number(process.env.SOAK_HOURS ?? 24);
const HOUR_MS = 3_600_000;
const LOOK_MS = 150;

/** What a dispatcher does besides routing: a block, an alarm, a menu and some dialogs. */
async function chores(desk: Desk, hour: number) {
  const { page } = desk;
  await desk.instruct({ action: 'fault', type: 'intrusion', target: 'RUN' });
  await desk.type(`block run inspection ${hour}`);
  await expect(desk.alarm('intrusion')).toHaveCount(1);
  await desk.type('ack all');
  await desk.instruct({ action: 'mend', target: 'RUN' });
  await expect(desk.object('RUN')).toHaveAttribute('data-blocked', 'true');
  await desk.choose('RUN', 'Unblock');
  await desk.button('Remove the block').click();
  await expect(desk.object('RUN')).toHaveAttribute('data-blocked', 'false');
  await desk.type(['desks', 'legend', 'help'][hour % 3]);
  await desk.button('Close').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

test(`the memory of one tab stays flat through ${HOURS} hours`, async ({ page }) => {
  const desk = await openDemo(page, '--at', '10:00', '--speed', MAX_DEMO_SPEED);
  const robot = new Robot(desk, await desk.get('territory'));
  const devtools = await page.context().newCDPSession(page);
  const samples = [];
  const sample = async (hour, seq) => {
    // What the first collection finalises, the second frees.
    for (let pass = 0; pass < 2; pass++) await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize } = await devtools.send('Runtime.getHeapUsage');
    const { nodes, jsEventListeners: listeners } = await devtools.send('Memory.getDOMCounters');
    // A railroad that stood still would prove nothing.
    expect(seq - (samples.at(-2)?.seq ?? -100), 'events in the last two hours').toBeGreaterThan(50);
    samples.push({ seq, heapMB: usedSize / 1e6, nodes, listeners });
    console.log(
      [hour, seq, (usedSize / 1e6).toFixed(2), nodes, listeners]
        .map((cell) => String(cell).padStart(10))
        .join(''),
    );
  };

  console.log(['hour', 'events', 'heap MB', 'nodes', 'listeners'].map((cell) => cell.padStart(10)).join(''));
  const startMs = Date.parse((await desk.get('state')).time);
  let choresDone = 0;
  while (samples.length <= HOURS) {
    const state = await desk.get('state');
    const hours = (Date.parse(state.time) - startMs) / HOUR_MS;
    if (hours >= samples.length) await sample(samples.length, state.seq);
    else if (hours >= choresDone && robot.isIdle(state)) {
      await chores(desk, choresDone++);
      if (state.objects.ETS.state === '3' && state.objects.YARD.state === 'clear') {
        await desk.instruct({
          action: 'place',
          train: `F${choresDone}`,
          class: 'freight',
          track: 'YARD',
          heading: 'north',
        });
      }
    } else await robot.work(state);
    await pause(LOOK_MS);
  }

  const journal = await desk.journal();
  const count = (wanted) => journal.filter(wanted).length;
  const work = {
    trains: count(({ type, change }) => type === 'train' && change === 'left'),
    modeChanges: count(({ command, outcome }) => command?.type === 'mode' && outcome === 'accepted'),
    blocks: count(({ type }) => type === 'block-on'),
    alarms: count(({ type, change }) => type === 'alarm' && change === 'raised'),
  };
  console.log(work);
  expect(work.trains).toBeGreaterThan(HOURS * 2);
  expect(work.modeChanges).toBeGreaterThanOrEqual(Math.floor(HOURS / 6));
  expect(work.alarms).toBeGreaterThanOrEqual(HOURS - 1);

  // The first half fills the event list and warms the compiler. The third quarter is held against the last.
  const quarter = Math.ceil(HOURS / 4);
  const mean = (some, key) => some.reduce((sum, each) => sum + each[key], 0) / some.length;
  for (const key of ['heapMB', 'nodes', 'listeners']) {
    const growth = mean(samples.slice(-quarter), key) / mean(samples.slice(-2 * quarter, -quarter), key);
    expect.soft(growth, `growth of ${key}`).toBeLessThan(key === 'heapMB' ? 1.03 : 1.1);
  }
});
