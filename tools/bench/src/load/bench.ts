import { Command } from 'commander';
import { HUNDRED, workDir } from './rig';
import { run, type Case } from './run';

const CASES: Record<string, Case> = {
  '4': { controllers: 4, pollMs: 50, changesPerS: 40, consoles: 1, commands: true },
  '100': HUNDRED,
  '1000': { controllers: 1000, pollMs: 250, changesPerS: 1000, consoles: 50 },
  silent: { ...HUNDRED, silentTenth: true },
  plain: { ...HUNDRED, plain: true },
  stuck: { ...HUNDRED, stuck: true },
};
const { only, seconds, cpuProf } = new Command()
  .option('--only <case>', '', '100')
  .option('--seconds <n>', '', '5')
  .option('--no-baseline')
  .option('--cpu-prof <dir>')
  .parse()
  .opts<{ only: string; seconds: string; cpuProf?: string }>();
const nodeArgs = cpuProf ? ['--cpu-prof', `--cpu-prof-dir=${cpuProf}`] : [];
void run('office', CASES[only] ?? HUNDRED, Number(seconds), { dir: workDir(), seed: 1, nodeArgs }).then(
  (result) => {
    console.log(JSON.stringify(result));
    process.exit();
  },
);
