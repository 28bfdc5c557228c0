// `npm run bench`: every load of docs/figures.md, with the baseline beside it.
import { InvalidArgumentError } from 'commander';
import { cpus, loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { measurePaint } from '../paint';
import { command, finish, wholeNumber, type CommonFlags } from './flags';
import { endAll } from './processes';
import { workDir } from './rig';
import { CASES, LOADS, type CaseName, type Row, type Runs } from './rows';
import { run, type Measured } from './run';

/** The system's buffers hide a stuck console at first. */
const STUCK_TIMES_LONGER = 3;
/** Beyond the measured time. A case that takes longer has hung. */
const PATIENCE_S = 240;

const NAMES = Object.keys(LOADS);
function loadNames(text: string): string[] {
  const names = text.split(',');
  if (names.every((name) => NAMES.includes(name))) return names;
  throw new InvalidArgumentError(`Choose from ${NAMES.join(', ')}.`);
}

const flags = command('bench', 'Measure the office from the field to the consoles, beside a bare poll loop.')
  .option('--only <loads>', `some of ${NAMES.join(',')}`, loadNames)
  .option('--seconds <n>', 'how long each is measured', wholeNumber(1, 600), 12)
  .option('--no-baseline', 'measure the office alone')
  .option('--cpu-prof <dir>', 'write a CPU profile of the office for each load, which slows it')
  .parse()
  .opts<CommonFlags & { only?: string[]; seconds: number; baseline: boolean; cpuProf?: string }>();

const dir = workDir(flags.dir);
const setting = (name: string) => ({
  dir,
  seed: flags.seed,
  nodeArgs: flags.cpuProf
    ? ['--cpu-prof', `--cpu-prof-dir=${flags.cpuProf}`, `--cpu-prof-name=${name}.cpuprofile`]
    : [],
});
const details: Record<string, object> = {};
const begun = new Map<string, Promise<Measured>>();

async function attempt<T extends object>(name: string, seconds: number, work: Promise<T>): Promise<T> {
  console.error(`Measuring ${name}...`);
  const hung = sleep((seconds + PATIENCE_S) * 1000).then(() => Promise.reject(new Error(`${name} has hung`)));
  try {
    const result = await Promise.race([work, hung]);
    details[name] = result;
    if (!flags.json) console.error(`  ${JSON.stringify(result)}`);
    return result;
  } finally {
    endAll();
  }
}

function once(kind: 'office' | 'baseline', name: CaseName): Promise<Measured> {
  const [key, seconds] = [`${kind} ${name}`, flags.seconds * (name === 'stuck' ? STUCK_TIMES_LONGER : 1)];
  const result = begun.get(key) ?? attempt(key, seconds, run(kind, CASES[name], seconds, setting(name)));
  begun.set(key, result);
  return result;
}

const runs: Runs = {
  office: (name) => once('office', name),
  baseline: async (name) => (flags.baseline ? once('baseline', name) : undefined),
  paint: () => attempt('paint', flags.seconds * 2, measurePaint(flags.seconds, setting('paint'))),
};

function table(rows: (Row & { load: string })[]): string {
  const lines = [
    ['Load', 'Target', 'Result', 'Verdict', 'Baseline'],
    ...rows.map(({ load, target, result, met, baseline = '' }, at) => [
      rows[at - 1]?.load === load ? '' : load,
      target,
      result,
      met ? 'met' : 'missed',
      baseline,
    ]),
  ];
  const width = (column: number) => Math.max(...lines.map((cells) => cells[column]?.length ?? 0));
  const [head = '', ...body] = lines.map(
    (cells) => `| ${cells.map((cell, column) => cell.padEnd(width(column))).join(' | ')} |`,
  );
  return [head, head.replace(/[^|]/g, '-'), ...body].join('\n');
}

async function bench(): Promise<void> {
  const machine = `${cpus().length} cores of ${cpus()[0]?.model ?? 'a processor'}, Node ${process.versions.node}, load average ${loadavg()[0]?.toFixed(1) ?? 0} at the start`;
  const rows: (Row & { load: string })[] = [];
  let failed = false;
  for (const [name, load] of Object.entries(LOADS)) {
    if (flags.only && !flags.only.includes(name)) continue;
    try {
      rows.push(...(await load.rows(runs)).map((row) => ({ load: load.title, ...row })));
    } catch (error) {
      failed = true;
      console.error(error);
      rows.push({ load: load.title, target: 'all', result: 'could not be measured', met: false });
    }
  }
  const { seconds, seed } = flags;
  const json = JSON.stringify({ machine, seconds, seed, rows, details }, null, 2);
  finish(
    flags.json ? json : `${machine}; ${seconds} s a load, seed ${seed}.\n\n${table(rows)}`,
    failed ? 1 : 0,
  );
}

void bench();
