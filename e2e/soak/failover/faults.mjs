// One failover: a blow to the active office, with other trouble before it and during it.
/* global performance */
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from './center.mjs';
import { wasAccepted } from './tap.mjs';

const BLOWS = ['kill', 'freeze', 'kill', 'freeze', 'cut off'];
const TROUBLES = ['redis', 'postgres', 'code line', undefined];
/** Within an office's reply timeout, and long enough for a control to be on its way as a new claim lands. */
const SLOW_LINE_MS = 700;

/** Deals from a shuffled pack, so that even a short run meets every kind. */
function dealer(kinds, draw) {
  let pack = [];
  return () => {
    if (pack.length === 0) pack = [...kinds];
    return pack.splice(draw(pack.length - 1), 1)[0];
  };
}

/** Every draw is made here, so that a seed gives the same plan however the run goes. */
export function planOf(failovers, draw) {
  const [blow, before, during] = [BLOWS, TROUBLES, TROUBLES].map((kinds) => dealer(kinds, draw));
  const trouble = (kind, mostMs) => kind && { kind, harsh: draw(1) === 1, forMs: 200 + draw(mostMs - 200) };
  return Array.from({ length: failovers }, () => ({
    before: trouble(before(), 1200),
    calmMs: 200 + draw(400),
    blow: blow(),
    afterMs: draw(300),
    during: trouble(during(), 3000),
  }));
}

async function cause({ kind, harsh, forMs }, { redis, postgres, offices }) {
  if (kind === 'code line') {
    for (const { codeLine } of offices) codeLine.cut(harsh ? 'silent' : 'reset');
    await sleep(forMs);
    for (const { codeLine } of offices) codeLine.mend();
  } else if (kind === 'redis') {
    await redis.stop();
    await redis.start();
  } else await postgres.restart(harsh ? 'immediate' : 'fast');
}

/** When a script was first told that the field had accepted a control, sent since `sinceMs` by an office that `counts`. */
function firstAccepted({ tap }, scripts, sinceMs, counts = () => true) {
  return until(
    'the field to accept a command',
    () => {
      const controls = tap.controls.filter(
        (each) => each.atMs >= sinceMs && counts(each.office) && wasAccepted(each),
      );
      const times = scripts.commands.flatMap(({ coil, fromMs, answers }) => {
        const told = answers.find(({ body }) => body.outcome === 'accepted');
        const isItsControl = ({ name, atMs }) => name === coil && fromMs <= atMs && atMs <= told.atMs;
        return told && controls.some(isItsControl) ? told.atMs : [];
      });
      return times.length > 0 && Math.min(...times);
    },
    50,
  );
}

/** Gives the takeover's length, and for an office that was cut off, the time in which it could write nothing. */
export async function failOver({ before, calmMs, blow, afterMs, during }, center, scripts) {
  if (before) await cause(before, center);
  await firstAccepted(center, scripts, performance.now());
  const victim = await center.settled();
  const { name } = victim;
  await sleep(calmMs);

  const fromMs = performance.now();
  if (blow === 'kill') await victim.process.kill();
  else if (blow === 'freeze') victim.process.freeze();
  else {
    victim.network.cut('reset');
    victim.lateMs = SLOW_LINE_MS;
  }
  await sleep(afterMs);
  if (during) await cause(during, center);
  const takeoverMs = (await firstAccepted(center, scripts, fromMs, (office) => office !== name)) - fromMs;

  let cutOff;
  if (blow === 'kill') await victim.start();
  else if (blow === 'freeze') victim.process.thaw();
  else {
    // With the claims hidden from it, it has no way to learn.
    if (center.tap.spoil.claims) await sleep(1000);
    else
      await until(
        `${name} to learn from the field alone`,
        async () => (await victim.standing()).role === 'standby',
      );
    cutOff = { fromMs, toMs: performance.now() };
    victim.lateMs = 0;
    victim.network.mend();
  }
  return { victim: name, takeoverMs: Math.round(takeoverMs), cutOff };
}
