import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { freePorts } from './ports';

export interface TestRedis {
  url: string;
  /** Starts it again, empty, on the same port. */
  start(): Promise<void>;
  /** It keeps its connections and answers nothing. */
  freeze(): void;
  thaw(): void;
  stop(): Promise<void>;
}

/** A real redis-server on a free loopback port, which saves nothing. */
export async function startRedis(): Promise<TestRedis> {
  const port = await freePorts();
  let server: ChildProcess | undefined;

  const start = () =>
    new Promise<void>((resolve, reject) => {
      const flags = ['--port', `${port}`, '--bind', '127.0.0.1', '--save', '', '--dir', tmpdir()];
      server = spawn('redis-server', [...flags, '--dbfilename', `highball-test-${port}.rdb`]);
      let log = '';
      server.stdout?.on('data', (chunk) => {
        log += chunk;
        if (log.includes('Ready to accept connections')) resolve();
      });
      server.once('error', reject);
      server.once('exit', () => reject(new Error(`redis-server did not start:\n${log}`)));
    });

  await start();
  return {
    url: `redis://127.0.0.1:${port}`,
    start,
    freeze: () => void server?.kill('SIGSTOP'),
    thaw: () => void server?.kill('SIGCONT'),
    async stop() {
      if (server?.kill('SIGKILL')) await once(server, 'exit');
      server = undefined;
    },
  };
}
