// The bundled `highball office`, as a user starts it.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { BIN } from '../measure';
import { endWithUs } from './processes';
import type { Address } from './watcher';

export const ACCOUNT = { user: 'dispatcher1', password: 'a busy railroad to watch' };
const OUTPUT_KEPT = 4000;
const STOP_MS = 30_000;

/** The office, or the baseline in its place. */
export interface Subject extends Address {
  pid: number;
  stop(): Promise<void>;
}

const agent = new Agent({ keepAlive: true });

export function post<T>({ url, token }: Address, route: string, body: object): Promise<T> {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  return new Promise((resolve, reject) => {
    request(`${url}/api/v1/${route}`, { method: 'POST', agent, headers }, (response) => {
      json(response).then((answer) => {
        if (response.statusCode === 200) resolve(answer as T);
        else reject(new Error(`POST ${route}: ${JSON.stringify(answer)}`));
      }, reject);
    })
      .on('error', reject)
      .end(JSON.stringify(body));
  });
}

export async function startOffice(
  dataDir: string,
  args: string[],
  nodeArgs: string[] = [],
): Promise<Subject> {
  const data = ['--data', dataDir];
  execFileSync(process.execPath, [BIN, 'user', 'add', ACCOUNT.user, '--role', 'dispatcher', ...data], {
    input: ACCOUNT.password,
  });
  const child = endWithUs(
    spawn(process.execPath, [...nodeArgs, BIN, 'office', ...args, '--port', '0', ...data]),
  );
  const closed = once(child, 'close');
  let [output, stopping] = ['', false];
  const url = await new Promise<string>((resolve, reject) => {
    const keep = (bytes: Buffer) => (output = (output + bytes.toString()).slice(-OUTPUT_KEPT));
    child.stderr.on('data', keep);
    child.stdout.on('data', keep).on('data', (bytes: Buffer) => {
      const found = /ready.*?(http:\/\/127\.0\.0\.1:\d+)/.exec(bytes.toString())?.[1];
      if (found) resolve(found);
    });
    void closed.then(() => {
      if (!stopping) console.error(output);
      reject(new Error('The office has ended'));
    });
  });
  const { token } = await post<{ token: string }>({ url, token: '' }, 'session', ACCOUNT);
  const stop = async () => {
    stopping = true;
    child.kill('SIGTERM');
    const deadline = setTimeout(() => {
      console.error(`The office did not stop within ${STOP_MS / 1000} s, and is killed.`);
      child.kill('SIGKILL');
    }, STOP_MS);
    await closed;
    clearTimeout(deadline);
  };
  return { url, token, pid: child.pid ?? NaN, stop };
}
