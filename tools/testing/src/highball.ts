// Runs the built `highball` command, as a user would.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './territories';

const BIN = join(ROOT, 'bin', 'highball.js');
const running = new Set<ChildProcess>();
const folders: string[] = [];
const endings: (() => Promise<void>)[] = [];

/** Which `highball` runs, where, and with what added to its environment. */
interface Launch {
  bin?: string;
  cwd?: string;
  env?: Record<string, string>;
}

export function highball(args: (string | number)[], input = '', { bin = BIN, cwd = ROOT, env }: Launch = {}) {
  const options = {
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    cwd,
    env: { ...process.env, ...env },
  } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args.map(String)], options);
  return { status, stdout, stderr };
}

export interface Server {
  /** The first address that it printed; for the demo, the link that signs in. */
  link: string;
  /** That address without its path. */
  url: string;
  pid: number;
  output(): string;
  signal(signal: NodeJS.Signals): void;
  /** Resolves with the exit code once the process has gone. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** Starts `demo`, `field` or `office`, and waits for its `ready` line. */
export async function startHighball(
  args: (string | number)[],
  { bin = BIN, cwd = ROOT, env }: Launch = {},
): Promise<Server> {
  const child = spawn(process.execPath, [bin, ...args.map(String)], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  running.add(child);
  const exited = once(child, 'exit').finally(() => running.delete(child));
  let output = '';
  await new Promise<void>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        if (/\bready\b.*\n/.test(output)) resolve();
      });
    }
    child.once('close', (code) => reject(new Error(`highball ${args[0]} exited with ${code}: ${output}`)));
  });
  const link = /http:\/\/\S+/.exec(output)?.[0] ?? '';
  return {
    link,
    url: link && new URL(link).origin,
    pid: child.pid as number,
    output: () => output,
    signal: (signal) => void child.kill(signal),
    stop: async (signal = 'SIGKILL') => {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}

export function scratchDir(): string {
  const folder = mkdtempSync(join(tmpdir(), 'highball-test-'));
  folders.push(folder);
  return folder;
}

/** For a server that must end before its scratch folder goes. */
export function onCleanUp(end: () => Promise<void>): void {
  endings.push(end);
}

/** Ends the processes and removes the folders that this module made. */
export async function cleanUp(): Promise<void> {
  await Promise.all([...running].map((child) => (child.kill('SIGKILL') ? once(child, 'exit') : undefined)));
  await Promise.all(endings.splice(0).map((end) => end()));
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}
