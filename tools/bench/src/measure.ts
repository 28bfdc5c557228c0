import { iso } from '@highball/dispatch';
import { journalFile, SqliteReader } from '@highball/journal';
import { Random } from '@highball/railroad';
import type { Territory } from '@highball/territory';
import { freePorts } from '@highball/testing';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { searchesOn } from './searches';

export type Figures = Record<string, number>;

export const TERRITORY_FILE = 'deploy/territories/river-line-north/territory.yaml';
export const READER = { user: 'bench', password: 'a long journal to read' };

export const BIN = 'bin/highball.js';
const [STARTS, SEEKS, SEARCHES_OF_EACH_KIND] = [5, 300, 60];

export async function measure(dataDir: string, territory: Territory): Promise<Figures> {
  const { events, fromMs, toMs } = await trafficIn(dataDir);
  const random = new Random(2);
  const anyTime = () => iso(fromMs + ((toMs - fromMs) * random.below(2 ** 30)) / 2 ** 30);
  const field = await serve(['field', TERRITORY_FILE, '--port', String(await freePorts(3))]);
  const officeArgs = ['office', TERRITORY_FILE, '--field', field.address, '--port', '0', '--data', dataDir];
  const figures: Figures = { events, 'file MB': Math.round(statSync(journalFile(dataDir)).size / 1e6) };
  try {
    const starts: number[] = [];
    while (starts.length < STARTS) {
      const office = await serve(officeArgs);
      starts.push(office.startMs);
      await office.stop();
    }
    figures['start-up ms'] = percentile(starts, 1);
    const office = await serve(officeArgs);
    try {
      Object.assign(figures, await measureReads(office.address, searchesOn(territory, random), anyTime));
    } finally {
      await office.stop();
    }
  } finally {
    await field.stop();
  }
  for (const [name, format] of [
    ['JSON Lines', 'jsonl'],
    ['CSV', 'csv'],
  ] as const) {
    const { peakMb, seconds } = await measureExport(dataDir, format, events);
    Object.assign(figures, { [`${name} export peak MB`]: peakMb, [`${name} export s`]: seconds });
  }
  return figures;
}

/** The time that the generated events span. Those of earlier measurements lie long after. */
async function trafficIn(dataDir: string) {
  const reader = SqliteReader.open(journalFile(dataDir));
  const [first, head] = [await reader.first(), await reader.head()];
  const [last] = (await reader.search({ kinds: ['train'] }, { order: 'newest', limit: 1 })).events;
  await reader.close();
  if (!first || !head || !last) throw new Error(`${dataDir} has no generated journal`);
  return { events: head.seq, fromMs: Date.parse(first.time), toMs: Date.parse(last.time) };
}

async function measureReads(
  address: string,
  searches: ReturnType<typeof searchesOn>,
  anyTime: () => string,
): Promise<Figures> {
  const call = async <T>(path: string, init: RequestInit) => {
    const response = await fetch(`http://${address}/api/v1${path}`, init);
    if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
    return (await response.json()) as T;
  };
  const { token } = await call<{ token: string }>('/session', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(READER),
  });
  const timed = async (path: string, query: Record<string, string>) => {
    const startMs = performance.now();
    await call(`${path}?${new URLSearchParams(query).toString()}`, {
      headers: { authorization: `Bearer ${token}` },
    });
    return performance.now() - startMs;
  };

  const seeks: number[] = [];
  while (seeks.length < SEEKS) seeks.push(await timed('/state', { at: anyTime() }));
  const byKind = new Map<string, number[]>();
  for (let round = 0; round < SEARCHES_OF_EACH_KIND; round++) {
    for (const [name, query] of Object.entries(searches)) {
      const ranges: Record<string, string>[] = [{}, { to: anyTime() }, { from: anyTime(), order: 'oldest' }];
      const ms = await timed('/journal/search', {
        ...query(),
        ...ranges[round % ranges.length],
        limit: '100',
      });
      byKind.set(name, [...(byKind.get(name) ?? []), ms]);
    }
  }
  return {
    'seek p95 ms': percentile(seeks, 0.95),
    'search p95 ms': percentile([...byKind.values()].flat(), 0.95),
    ...Object.fromEntries([...byKind].map(([name, times]) => [`  ${name}`, percentile(times, 0.95)])),
  };
}

/** The whole journal, through a pipe. */
async function measureExport(dataDir: string, format: string, events: number) {
  const reportPeak =
    'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const startMs = performance.now();
  const child = spawn(process.execPath, [
    '--import',
    reportPeak,
    BIN,
    'log',
    'export',
    '--data',
    dataDir,
    '--format',
    format,
  ]);
  let [lines, report] = [0, ''];
  child.stdout.on('data', (bytes: Buffer) => {
    for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) lines++;
  });
  child.stderr.on('data', (bytes: Buffer) => (report += bytes.toString()));
  const [status] = (await once(child, 'close')) as [number];
  if (status !== 0 || lines < events)
    throw new Error(`The export gave ${lines} of ${events} events: ${report}`);
  return {
    peakMb: Math.round(Number(report) / 1024),
    seconds: Math.round((performance.now() - startMs) / 1000),
  };
}

async function serve(args: string[]) {
  const spawnedMs = performance.now();
  const child = spawn(process.execPath, [BIN, ...args]);
  const closed = once(child, 'close');
  let output = '';
  const address = await new Promise<string>((resolve, reject) => {
    const hear = (bytes: Buffer) => {
      output += bytes.toString();
      const found = /ready.*?(127\.0\.0\.1:\d+)/.exec(output)?.[1];
      if (found) resolve(found);
    };
    child.stdout.on('data', hear);
    child.stderr.on('data', hear);
    void closed.then(() => reject(new Error(`highball ${args.join(' ')}: ${output}`)));
  });
  const stop = () => (child.kill('SIGTERM'), closed);
  return { address, startMs: performance.now() - spawnedMs, stop };
}

function percentile(values: number[], fraction: number): number {
  const value = values.toSorted((a, b) => a - b)[Math.ceil(values.length * fraction) - 1] ?? NaN;
  return Math.round(value * 10) / 10;
}
