// `npm run bench:journal`: how seeking, searching, starting and exporting grow with the journal.
import { readTerritory } from '@highball/territory';
import { program } from 'commander';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { generate } from './generate';
import { BIN, measure, READER, TERRITORY_FILE, type Figures } from './measure';

const TARGETS: Partial<Figures> = { 'seek p95 ms': 100, 'search p95 ms': 200, 'start-up ms': 3000 };
const MAY_NOT_DOUBLE = [...Object.keys(TARGETS), 'JSON Lines export peak MB', 'CSV export peak MB'];

const flags = program
  .description('Measure an office on long journals. Exits with 1 if a target is missed.')
  .option('--keep <dir>', 'keep the journals in this folder, and use those that are already there')
  .option('--events <counts>', 'the sizes, with commas between', '1000000,10000000')
  .option('--generate-only', 'make the journals and measure nothing')
  .option('--json', 'print only JSON')
  .parse()
  .opts<{ keep?: string; events: string; generateOnly?: true; json?: true }>();

const territory = readTerritory({ file: TERRITORY_FILE, bytes: readFileSync(TERRITORY_FILE) });

async function journalOf(folder: string, events: number): Promise<string> {
  const dataDir = join(folder, String(events));
  if (existsSync(dataDir)) return dataDir;
  const unfinished = mkdtempSync(`${dataDir}-unfinished-`);
  await generate(unfinished, territory, events);
  const addUser = [BIN, 'user', 'add', READER.user, '--role', 'supervisor', '--data', unfinished];
  execFileSync(process.execPath, addUser, { input: READER.password });
  renameSync(unfinished, dataDir);
  return dataDir;
}

function missesIn(results: Figures[]): string[] {
  const [small = {}, large = {}] = [results[0], results.at(-1)];
  return [
    ...Object.keys(TARGETS).flatMap((name) =>
      Number(large[name]) <= Number(TARGETS[name]) ? [] : `${name} is over ${String(TARGETS[name])}`,
    ),
    ...MAY_NOT_DOUBLE.flatMap((name) =>
      Number(large[name]) <= 2 * Number(small[name]) ? [] : `${name} more than doubles`,
    ),
  ];
}

async function main(): Promise<void> {
  const sizes = flags.events.split(',').map(Number);
  if (!sizes.every((size) => Number.isInteger(size) && size > 0))
    program.error('Give --events whole numbers, such as 100000,1000000.', { exitCode: 2 });
  const folder = flags.keep ?? mkdtempSync(join(tmpdir(), 'highball-bench-'));
  mkdirSync(folder, { recursive: true });
  const results: Figures[] = [];
  try {
    const dataDirs: string[] = [];
    for (const size of sizes) dataDirs.push(await journalOf(folder, size));
    if (flags.generateOnly) return;
    for (const dataDir of dataDirs) results.push(await measure(dataDir, territory));
  } finally {
    if (!flags.keep) rmSync(folder, { recursive: true });
  }

  const misses = missesIn(results);
  const machine = `${cpus().length} × ${cpus()[0]?.model ?? 'CPU'}, Node ${process.version}, load ${String(loadavg()[1]?.toFixed(1))}`;
  if (flags.json) {
    console.log(JSON.stringify({ machine, results, misses }, undefined, 2));
  } else {
    const row = (name: string) => Object.fromEntries(sizes.map((size, at) => [size, results[at]?.[name]]));
    console.table(Object.fromEntries(Object.keys(results[0] ?? {}).map((name) => [name, row(name)])));
    console.log(`${machine}\n${misses.length > 0 ? `Missed: ${misses.join('; ')}` : 'Every target is met.'}`);
  }
  process.exitCode = misses.length > 0 ? 1 : 0;
}

void main();
