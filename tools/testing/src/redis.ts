import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePorts } from './ports';

export interface TestRedis {
  url: string;
  port: number;
  /** Starts it again, empty, on the same port. */
  start(): Promise<void>;
  /** It keeps its connections and answers nothing. */
  freeze(): void;
  thaw(): void;
  stop(): Promise<void>;
}

/** A real redis-server on a free loopback port, which saves nothing. `settings` are lines of its configuration. */
export async function startRedis(settings: string[] = [], { sentinel = false } = {}): Promise<TestRedis> {
  const port = await freePorts();
  let server: ChildProcess | undefined;

  const start = () =>
    new Promise<void>((resolve, reject) => {
      // A Sentinel rewrites its file, and a replica stores what it is sent.
      const folder = mkdtempSync(join(tmpdir(), 'highball-redis-'));
      const file = join(folder, 'redis.conf');
      const lines = [`port ${port}`, 'bind 127.0.0.1', 'save ""', 'repl-diskless-sync-delay 0', ...settings];
      writeFileSync(file, lines.map((line) => line.replace('$PORT', `${port}`)).join('\n'));
      server = spawn('redis-server', [file, ...(sentinel ? ['--sentinel'] : [])], { cwd: folder });
      let log = '';
      server.stdout?.on('data', (chunk) => {
        log += chunk;
        if (log.includes(sentinel ? '+monitor' : 'Ready to accept connections')) resolve();
      });
      server.once('error', reject);
      server.once('exit', () => {
        rmSync(folder, { recursive: true, force: true });
        reject(new Error(`redis-server did not start:\n${log}`));
      });
    });

  await start();
  return {
    url: `redis://127.0.0.1:${port}`,
    port,
    start,
    freeze: () => void server?.kill('SIGSTOP'),
    thaw: () => void server?.kill('SIGCONT'),
    async stop() {
      if (server?.kill('SIGKILL')) await once(server, 'exit');
      server = undefined;
    },
  };
}

/** A real Sentinel that watches `master` under the name `highball`, and may replace it on its own vote. */
export async function startSentinel(master: TestRedis, settings: string[] = []): Promise<TestRedis> {
  const watching = [
    `sentinel monitor highball 127.0.0.1 ${master.port} 1`,
    'sentinel down-after-milliseconds highball 1000',
    'sentinel failover-timeout highball 3000',
  ];
  const sentinel = await startRedis([...watching, ...settings], { sentinel: true });
  return { ...sentinel, url: `redis+sentinel://127.0.0.1:${sentinel.port}/highball` };
}
