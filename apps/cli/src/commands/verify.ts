import { InputError } from '@highball/documents';
import { readTerritory } from '@highball/territory';
import { Option, type Command } from 'commander';
import { availableParallelism } from 'node:os';
import { relative, resolve } from 'node:path';
import { readSource, territoryFile } from '../files';
import { numberFrom, TERRITORY_HELP } from '../flags';
import { TERRITORIES_DIR } from '../installation';
import { EXIT, printJson } from '../output';
import { verifyExhaustively } from '../verify/exhaustive';
import { verifyWithFaults } from '../verify/faults';
import type { Setting } from '../verify/findings';
import { verifyByMutation } from '../verify/mutate';

interface Flags {
  quick?: boolean;
  faults?: boolean;
  seed?: number;
  hours?: number;
  mutate?: boolean;
  rule?: string[];
  out: string;
  maxStates: number;
  minutes: number;
  threads: number;
  json?: boolean;
}

const [DEFAULT_SEED, DEFAULT_HOURS] = [1, 10];

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description(
      'Prove or refute the safety properties on the real vital logic. Exit 1 on a violation, a jam or a search that was cut off.',
    )
    .argument('<territory>', TERRITORY_HELP)
    .addOption(new Option('--quick', 'search within narrower bounds').conflicts(['faults', 'mutate']))
    .addOption(
      new Option('--faults', 'make seeded runs with faults, in place of the exhaustive search').conflicts(
        'mutate',
      ),
    )
    .option(
      '--seed <n>',
      `with --faults: the seed (default: ${DEFAULT_SEED})`,
      numberFrom(0, Number.MAX_SAFE_INTEGER),
    )
    .option(
      '--hours <h>',
      `with --faults: simulated hours (default: ${DEFAULT_HOURS})`,
      numberFrom(0.01, 100_000, false),
    )
    .option('--mutate', 'take out each declared locking rule in turn')
    .option('--rule <id...>', 'with --mutate: only the rules whose ids start so')
    .option('--out <dir>', 'where counterexamples are saved', 'counterexamples')
    .option('--max-states <n>', 'cut a search off at this many states', numberFrom(1, 100_000_000), 5_000_000)
    .option('--minutes <m>', 'cut the searches off after this long', numberFrom(0.001, 100_000, false), 60)
    .option(
      '--threads <n>',
      'how many threads to use; each may take 2 GB',
      numberFrom(1, 64),
      Math.min(2, availableParallelism()),
    )
    .option('--json', 'print the result as JSON')
    .action(verify);
}

async function verify(name: string, flags: Flags): Promise<void> {
  if (!flags.faults && (flags.seed ?? flags.hours) !== undefined)
    throw new InputError({ message: '--seed and --hours are for fault runs.', mend: 'Add --faults.' });
  if (!flags.mutate && flags.rule)
    throw new InputError({ message: '--rule is for mutation.', mend: 'Add --mutate.' });
  const file = resolve(territoryFile(name));
  const territory = readTerritory(readSource(file));
  const setting: Setting = {
    territory,
    reference: file.startsWith(resolve(TERRITORIES_DIR, territory.id, 'territory.yaml'))
      ? territory.id
      : relative(flags.out, file),
    outDir: flags.out,
    threads: flags.threads,
    maxStates: flags.maxStates,
    deadlineMs: Date.now() + flags.minutes * 60_000,
  };
  const { ok, summary, lines } = await (flags.faults
    ? verifyWithFaults(setting, flags.seed ?? DEFAULT_SEED, flags.hours ?? DEFAULT_HOURS)
    : flags.mutate
      ? verifyByMutation(setting, flags.rule ?? [])
      : verifyExhaustively(setting, flags.quick ? 'quick' : 'full'));
  if (flags.json) printJson({ ok, territory: territory.id, ...summary });
  else console.log(lines.join('\n'));
  if (!ok) process.exitCode = EXIT.checkFailed;
}
