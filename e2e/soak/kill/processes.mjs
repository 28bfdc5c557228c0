// The `highball` processes of one soak. Each is ended through its own handle.
/* global setTimeout */
import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../../../bin/highball.js', import.meta.url));
/** Nothing here takes nearly this long, so a process that does has hung. */
const PATIENCE_MS = 120_000;

const running = new Set();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

function launch(args, options = {}) {
  const child = spawn(process.execPath, [BIN, ...args.map(String)], options);
  running.add(child);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (output[name] += chunk));
  const ended = once(child, 'close').finally(() => running.delete(child));
  return { child, output, ended };
}

/** Runs a command to its end. */
export async function run(args, input = '') {
  const { child, output, ended } = launch(args, { timeout: PATIENCE_MS });
  child.stdin.end(input);
  const [status] = await ended;
  return { status, ...output };
}

/** Starts a server. `ready` gives its standard output so far, and rejects if it ends or hangs first. */
export function serve(args) {
  const { child, output, ended } = launch(args);
  const ready = new Promise((resolve, reject) => {
    const fail = (what) => reject(new Error(`highball ${args[0]} ${what}. ${output.stderr}`));
    child.stdout.on('data', () => /\bready\b.*\n/.test(output.stdout) && resolve(output.stdout));
    setTimeout(() => fail('did not start'), PATIENCE_MS).unref();
    void ended.then(() => fail('ended'));
  });
  ready.catch(() => undefined);
  return {
    ready,
    output,
    ended,
    freeze: () => child.kill('SIGSTOP'),
    thaw: () => child.kill('SIGCONT'),
    async kill() {
      child.kill('SIGKILL');
      const [, signal] = await ended;
      if (signal !== 'SIGKILL') throw new Error(`highball ${args[0]} ended by itself. ${output.stderr}`);
    },
  };
}

/** The controllers need ports in a row, which the system cannot be asked for. */
export async function startField(territory, triesLeft = 5) {
  const port = randomInt(10_000, 22_000);
  try {
    await serve(['field', territory, '--port', port]).ready;
    return port;
  } catch (error) {
    if (triesLeft === 0) throw error;
    return startField(territory, triesLeft - 1);
  }
}
