// Takes the active office away under load, again and again, and checks each takeover and all that was said.
/* global performance */
import { Command, Option } from 'commander';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../kill/processes.mjs';
import { seeded, wholeNumber } from '../options.mjs';
import { attribute, checkAnswers, checkControls, checkEvents } from './audit.mjs';
import { Center, TERRITORY, until } from './center.mjs';
import { Console, Scripts } from './clients.mjs';
import { failOver, planOf } from './faults.mjs';
import { wasFenced, wasTaken } from './tap.mjs';

const TAKEOVER_MS = 5000;
const MAX_FAULTS_SHOWN = 3;
const CHECKS = {
  takeover: 'a standby had control within 5 s',
  once: 'no control took effect twice, or against its answer',
  deposed: 'no control took effect from a deposed office',
  answers: 'the journal has each answered command with its outcome',
  events: 'the journal has each shown event, byte for byte',
  gaps: 'seq has no gap',
  consoles: 'each console saw each event once and in order',
  verify: 'highball log verify passes',
};
/** The second is too slow, as its code line stays cut. */
const SPOILT_PLAN = [
  { calmMs: 500, blow: 'cut off', afterMs: 0 },
  {
    calmMs: 500,
    blow: 'freeze',
    afterMs: 0,
    during: { kind: 'code line', forMs: TAKEOVER_MS },
  },
];

const { failovers, seed, offices, spoil, json } = new Command('npm run soak:failover --')
  .description('Kill, freeze and cut off the active office under load, and check each takeover.')
  .option('--failovers <n>', 'how many times', wholeNumber(1), 50)
  .option('--seed <n>', 'chooses the faults and their moments', wholeNumber(0), 1)
  .addOption(new Option('--offices <n>', 'how many offices').choices(['2', '3']).default('3'))
  .option('--spoil', 'prove the checks: do each a harm in a short run, and pass only if each then fails')
  .option('--json', 'print the summary as JSON')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse()
  .opts();

const dataDir = mkdtempSync(join(tmpdir(), 'highball-soak-'));
/** By check. `soak` is for whatever kept the run from going on. */
const faults = {};
const fail = (check, text) => (faults[check] ??= []).push(text);
const center = new Center(dataDir, fail);
const rounds = [];
const totals = {};

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => {
    console.error(`Stopped after ${rounds.length} failovers. The offices' logs are kept in ${dataDir}.`);
    void center.stop().finally(() => process.exit(130));
  });
}

async function play(scripts) {
  for (const plan of spoil ? SPOILT_PLAN : planOf(failovers, seeded(seed))) {
    const round = { blow: plan.blow, before: plan.before?.kind, during: plan.during?.kind };
    rounds.push(Object.assign(round, await failOver(plan, center, scripts)));
    const { blow, victim, before = 'nothing', during = 'nothing', takeoverMs } = round;
    const line = `${rounds.length}. ${blow} ${victim}; ${before} before, ${during} during: ${takeoverMs} ms`;
    if (!json) console.error(line);
    if (takeoverMs > TAKEOVER_MS) fail('takeover', line);
    if (faults.soak) return;
  }
  await center.settled();
}

async function audit({ commands }, consoles, shown) {
  const ours = `highball.events WHERE territory = '${TERRITORY}'`;
  const [{ head }] = await center.sql(`SELECT max(seq)::int AS head FROM ${ours}`);
  await until('every console to catch up', () => consoles.every(({ seq }) => seq >= head)).catch((error) =>
    fail('consoles', error.message),
  );
  await center.readAnswers();
  await center.stopOffices();
  if (spoil) {
    const { id } = commands.find(
      ({ type, answers }) => type === 'throw' && answers[0]?.body.outcome === 'accepted',
    );
    await center.sql(
      `SET session_replication_role = replica; DELETE FROM ${ours} AND type = 'outcome' AND json::json->>'commandId' = '${id}'`,
    );
  }

  const rows = await center.sql(`SELECT seq::int, json FROM ${ours} ORDER BY seq`);
  const { controls } = center.tap;
  const events = rows.map(({ json }) => JSON.parse(json));
  const cutOff = rounds.flatMap((round) => round.cutOff ?? []);
  attribute(commands, controls, events, cutOff, fail);
  const cancelsTwice = checkControls(commands, fail);
  checkEvents(rows, shown, fail);
  const unwritten = checkAnswers(events, commands, fail);
  const { status, stdout, stderr } = await run(['log', 'verify', '--db', center.postgres.url]);
  if (status !== 0) fail('verify', `It exited with ${status}: ${stdout}${stderr}`.trim());

  writeFileSync(join(dataDir, 'notes.json'), JSON.stringify({ faults, rounds, commands, controls, events }));

  const answered = commands.filter(({ answers }) => answers.length > 0);
  Object.assign(totals, {
    answered: answered.length,
    accepted: answered.filter(({ answers }) => answers[0].body.outcome === 'accepted').length,
    repeated: answered.filter(({ tries }) => tries > 1).length,
    unwritten,
    cancelsTwice,
    taken: controls.filter(wasTaken).length,
    fenced: controls.filter(wasFenced).length,
    events: rows.length,
    reconnections: consoles.reduce((sum, { connections }) => sum + connections - 1, 0),
  });
}

async function soak() {
  await center.start(Number(offices));
  const { urls, token, tap } = center;
  const shown = new Map();
  const consoles = urls.map((_, number) => new Console(number, urls, token, shown, fail));
  if (spoil) {
    tap.spoil = { claims: true, repeat: true };
    consoles[0].spoil = true;
  }
  const scripts = new Scripts(urls, token);
  await play(scripts).catch((error) => fail('soak', error.message));
  await scripts.stop();
  await audit(scripts, consoles, shown);
}

function report(passed, seconds, takeoverMs) {
  const { answered, accepted, repeated, unwritten, cancelsTwice, taken, fenced, events, reconnections } =
    totals;
  const count = (blow) => rounds.filter((round) => round.blow === blow).length;
  const figures = unwritten && [
    `Takeover: least ${takeoverMs.least} ms, median ${takeoverMs.median} ms, most ${takeoverMs.most} ms.`,
    `${answered} commands answered (${accepted} accepted, ${repeated} asked more than once), ${events} events, ${reconnections} reconnections of consoles.`,
    `The field took ${taken} controls, and refused ${fenced} as deposed.`,
    `Offices that were cut off could not journal ${unwritten.refusals} refusals and ${unwritten.cancels} cancels; a successor sent ${cancelsTwice} of those cancels again.`,
    ...Object.entries(CHECKS).flatMap(([check, text]) => [
      `${faults[check] ? `FAILED ${faults[check].length} times` : 'ok'}: ${text}`,
      ...(faults[check] ?? []).slice(0, MAX_FAULTS_SHOWN).map((fault) => `    ${fault}`),
    ]),
  ];
  const success = spoil ? 'Each check failed, as it should.' : 'Passed.';
  return [
    `${rounds.length} failovers in ${seconds} s, seed ${seed}: ${count('kill')} killed, ${count('freeze')} frozen, ${count('cut off')} cut off.`,
    ...(figures ?? []),
    ...(faults.soak ?? []).slice(0, MAX_FAULTS_SHOWN),
    passed ? success : `FAILED. The offices' logs and the soak's notes are kept in ${dataDir}.`,
  ].join('\n');
}

await soak().catch((error) => fail('soak', error.message));
const passed = !faults.soak && Object.keys(CHECKS).every((check) => check in faults === Boolean(spoil));
const seconds = Math.round(performance.now() / 1000);
const times = rounds.map(({ takeoverMs }) => takeoverMs).sort((a, b) => a - b);
const takeoverMs = { least: times[0], median: times[times.length >> 1], most: times.at(-1) };
console.log(
  json
    ? JSON.stringify({ passed, seed, seconds, takeoverMs, ...totals, rounds, faults })
    : report(passed, seconds, takeoverMs),
);
await center.stop();
if (passed) rmSync(dataDir, { recursive: true });
process.exit(passed ? 0 : 1);
