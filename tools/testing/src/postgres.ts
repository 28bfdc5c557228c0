import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, closeSync, existsSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { onCleanUp, scratchDir } from './highball';
import { freePorts } from './ports';

/** `immediate` is a crash: the next start recovers from the write-ahead log. */
export type StopMode = 'fast' | 'immediate';

export interface TestPostgres {
  url: string;
  /** The URL of a new, empty database. `flags` are those of `createdb`. */
  freshDatabase(...flags: string[]): Promise<string>;
  stop(mode?: StopMode): Promise<void>;
  /** Starts it again on the same port, with what it held. */
  start(): Promise<void>;
  restart(mode?: StopMode): Promise<void>;
  /** It keeps its connections and answers nothing. */
  freeze(): void;
  thaw(): void;
}

const DEBIAN = '/usr/lib/postgresql';
const NOBODY = 65534;
const USER = 'highball';

/** Debian keeps the server's programs off the path, in a folder for each version. */
function program(name: string): string {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = versions.map((version) => join(DEBIAN, version, 'bin'));
  return join(folders.find((folder) => existsSync(join(folder, 'postgres'))) ?? '', name);
}

function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** Each of the server's children leads a process group of its own, so they are signalled one by one. */
function signalFamily(parent: number, signal: NodeJS.Signals): void {
  process.kill(parent, signal);
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    if (/\) \S (\d+) [^)]*$/.exec(textOf(`/proc/${pid}/stat`))?.[1] !== `${parent}`) continue;
    try {
      process.kill(Number(pid), signal);
    } catch {
      // It has just ended by itself.
    }
  }
}

/** A real PostgreSQL on a free loopback port, which `cleanUp` ends. Only a `durable` one waits for the disk. */
export async function startPostgres({ durable = false } = {}): Promise<TestPostgres> {
  const folder = scratchDir();
  const [data, logFile] = [join(folder, 'data'), join(folder, 'log')];
  // PostgreSQL refuses to run as root.
  const asRoot = process.getuid?.() === 0;
  if (asRoot) chownSync(folder, NOBODY, NOBODY);
  const options = {
    cwd: folder,
    env: { PATH: process.env.PATH, LC_ALL: 'C' },
    ...(asRoot && { uid: NOBODY, gid: NOBODY }),
  };
  const run = (name: string, args: string[]) => promisify(execFile)(program(name), args, options);
  await run('initdb', ['-D', data, '-U', USER, '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync']);

  const port = await freePorts();
  const settings = {
    port,
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    shared_buffers: '32MB',
    dynamic_shared_memory_type: 'mmap',
    fsync: durable,
  };
  let server: ChildProcess | undefined;
  let frozen = false;
  let databases = 0;

  const running = () => (server?.exitCode === null && server.signalCode === null ? server : undefined);
  const setFrozen = (now: boolean) => {
    const pid = running()?.pid;
    if (pid !== undefined && now !== frozen) signalFamily(pid, now ? 'SIGSTOP' : 'SIGCONT');
    frozen = now;
  };
  const start = async () => {
    if (running()) return;
    // A pipe would fill up while a test waits for a command, and stop the server.
    const log = openSync(logFile, 'a');
    const flags = Object.entries(settings).map(([name, value]) => `--${name}=${String(value)}`);
    server = spawn(program('postgres'), ['-D', data, ...flags], { ...options, stdio: ['ignore', log, log] });
    closeSync(log);
    const ready = new RegExp(`^${String(server.pid)}\\n.*\\nready`, 's');
    while (!ready.test(textOf(join(data, 'postmaster.pid')))) {
      if (!running()) throw new Error(`PostgreSQL did not start:\n${textOf(logFile)}`);
      await sleep(10);
    }
  };
  const stop = async (mode: StopMode = 'fast') => {
    setFrozen(false);
    const child = running();
    if (child?.kill(mode === 'fast' ? 'SIGINT' : 'SIGQUIT')) await once(child, 'exit');
  };
  const urlOf = (database: string) => `postgres://${USER}@127.0.0.1:${port}/${database}`;

  onCleanUp(() => stop('immediate'));
  await start();
  return {
    url: urlOf('postgres'),
    async freshDatabase(...flags) {
      const name = `test${++databases}`;
      await run('createdb', ['-h', '127.0.0.1', '-p', `${port}`, '-U', USER, ...flags, name]);
      return urlOf(name);
    },
    start,
    stop,
    restart: (mode) => stop(mode).then(start),
    freeze: () => setFrozen(true),
    thaw: () => setFrozen(false),
  };
}
