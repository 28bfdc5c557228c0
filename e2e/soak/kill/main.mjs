// Kills an office under load, again and again, and checks that nothing it said was lost.
/* global performance */
import { Command } from 'commander';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { seeded, wholeNumber } from '../options.mjs';
import { Audit } from './audit.mjs';
import { post, startLoad } from './load.mjs';
import { run, serve, startField } from './processes.mjs';

const TERRITORY = 'river-line-north';
const ACCOUNT = { user: 'soak', password: 'kill it again' };
const MAX_LOAD_MS = 400;
const EVENTS_PER_CHECKPOINT = 1000;
const MAX_CHECKPOINT_WAIT_MS = 10_000;
const MAX_FAULTS_SHOWN = 10;

const { kills, seed, json } = new Command('npm run soak:kill --')
  .description('Kill an office under load, and check after each kill that nothing it said was lost.')
  .option('--kills <n>', 'how many times', wholeNumber(1), 200)
  .option('--seed <n>', 'chooses the moments', wholeNumber(0), 1)
  .option('--json', 'print the summary as JSON')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse()
  .opts();

const draw = seeded(seed);
const dataDir = mkdtempSync(join(tmpdir(), 'highball-soak-'));
const audit = new Audit(dataDir);
const moments = { load: 0, startUp: 0, checkpoint: 0 };
const totals = { kills: 0, answered: 0, accepted: 0, shown: 0 };
const faults = [];
let [token, startUpMs] = [undefined, 0];

// An exit ends the processes that the soak has started; a signal alone would leave them.
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => {
    console.error(`Stopped at kill ${totals.kills} of ${kills}. The data is kept in ${dataDir}.`);
    process.exit(130);
  });
}

const startOffice = (fieldPort) =>
  serve([
    'office',
    TERRITORY,
    '--field',
    `127.0.0.1:${fieldPort}`,
    '--port',
    0,
    '--data',
    dataDir,
    '--poll-ms',
    10,
  ]);

async function enter(office) {
  const startMs = performance.now();
  const [url] = /http:\S+/.exec(await office.ready);
  startUpMs = performance.now() - startMs;
  token ??= (await post(url, 'session', ACCOUNT)).token;
  faults.push(...(await audit.askAgain(url, token)));
  return url;
}

/** Gives what the office had said when it died. */
async function playRound(round, office) {
  const [kind, share] = [draw(9), draw(1000) / 1000];
  if (round > 1 && kind < 2) {
    // The first part of a start only loads code. The stores are opened and written towards its end.
    const ready = await Promise.race([sleep(startUpMs * (0.6 + 0.4 * share)), office.ready]);
    await office.kill();
    moments[ready ? 'load' : 'startUp']++;
    return {};
  }

  // An office saves a checkpoint as it starts, and the next straight after it has shown this many more events.
  let atCheckpoint;
  const checkpoint = new Promise((resolve) => (atCheckpoint = resolve));
  let checkpointSeq = Infinity;
  const load = await startLoad(await enter(office), token, round, audit.seq, (events) => {
    const afterStart = events.find(({ codeLine }) => codeLine === 'up');
    if (afterStart) checkpointSeq = Math.min(checkpointSeq, afterStart.seq - 1 + EVENTS_PER_CHECKPOINT);
    if (events.at(-1).seq >= checkpointSeq) atCheckpoint('checkpoint');
  });
  const moment = await (kind === 2
    ? Promise.race([checkpoint, sleep(MAX_CHECKPOINT_WAIT_MS, 'load', { ref: false })])
    : sleep(share * MAX_LOAD_MS, 'load'));
  moments[moment]++;
  return load.end(office.kill);
}

async function soak() {
  const added = await run(
    ['user', 'add', ACCOUNT.user, '--role', 'dispatcher', '--data', dataDir],
    ACCOUNT.password,
  );
  if (added.status !== 0) throw new Error(added.stderr);
  const fieldPort = await startField(TERRITORY);
  while (totals.kills < kills && faults.length === 0) {
    const said = await playRound(++totals.kills, startOffice(fieldPort));
    const { answered = [], shown = [] } = said;
    faults.push(...(said.faults ?? []), ...(await audit.afterKill(said)));
    totals.answered += answered.length;
    totals.accepted += answered.filter(({ answer }) => answer.outcome === 'accepted').length;
    totals.shown += shown.length;
    if (process.stderr.isTTY) process.stderr.write(`\rKill ${totals.kills} of ${kills}\r`);
  }
  if (faults.length > 0) return;
  const last = startOffice(fieldPort);
  await enter(last);
  await last.kill();
  if (totals.answered === 0) faults.push('No command was answered, so nothing was shown to be kept.');
}

await soak().catch((error) => faults.push(error.message));
const seconds = Math.round(performance.now() / 1000);
const passed = faults.length === 0;
if (passed) rmSync(dataDir, { recursive: true });
console.log(
  json
    ? JSON.stringify({ passed, seed, seconds, ...totals, moments, events: audit.seq, faults })
    : [
        `${totals.kills} kills in ${seconds} s, seed ${seed}: ${moments.load} while serving, ${moments.startUp} during a start, ${moments.checkpoint} at a checkpoint.`,
        `${totals.answered} commands answered (${totals.accepted} accepted), ${totals.shown} events shown, ${audit.seq} in the journal.`,
        ...faults.slice(0, MAX_FAULTS_SHOWN),
        passed
          ? 'Nothing was lost, and the chain verified each time.'
          : `FAILED. The data is kept in ${dataDir}.`,
      ].join('\n'),
);
process.exit(passed ? 0 : 1);
