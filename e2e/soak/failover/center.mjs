// The control center under test: a field, PostgreSQL, Redis, and offices that reach each over cables of their own.
/* global fetch, AbortSignal, performance */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import servers from '../../../dist/soak/servers.cjs';
import { post } from '../kill/load.mjs';
import { run, serve, startField } from '../kill/processes.mjs';
import { Cable, HOST } from './cable.mjs';
import { Tap } from './tap.mjs';

export const TERRITORY = 'river-line-north';
const ACCOUNT = { user: 'soak', password: 'fail over again' };
const PATIENCE_MS = 60_000;

/** Gives the condition's first value that is not false. */
export async function until(what, condition, everyMs = 100) {
  const deadlineMs = performance.now() + PATIENCE_MS;
  while (performance.now() < deadlineMs) {
    const value = await condition();
    if (value) return value;
    await sleep(everyMs);
  }
  throw new Error(`Waited ${PATIENCE_MS / 1000} s for ${what}.`);
}

async function output(args, input) {
  const { status, stdout, stderr } = await run(args, input);
  if (status !== 0) throw new Error(`highball ${args[0]} ${args[1]} exited with ${status}: ${stderr}`);
  return stdout;
}

class Office {
  codeLine = new Cable();
  /** To PostgreSQL and Redis. */
  network = new Cable();
  lateMs = 0;
  #starts = 0;

  constructor(letter, center) {
    Object.assign(this, { letter, center });
  }

  async install() {
    const { tap, postgres, redis, dataDir } = this.center;
    const byCable = async (address) => {
      const url = new URL(address);
      url.port = await this.network.lay(0, Number(url.port));
      return url.href;
    };
    const linePort = await servers.freePorts(Math.max(...tap.portOffsets) + 1);
    await tap.lay(this, linePort);
    const port = await servers.freePorts();
    this.url = `http://${HOST}:${port}`;
    this.args = [
      ...['office', TERRITORY, '--field', `${HOST}:${linePort}`, '--port', port, '--advertise', this.url],
      ...['--db', await byCable(postgres.url), '--redis', await byCable(redis.url)],
      ...['--data', join(dataDir, this.letter)],
    ];
  }

  start() {
    const name = (this.name = `${this.letter}${++this.#starts}`);
    const started = (this.process = serve(this.args));
    void started.ended.then(([, signal]) => {
      writeFileSync(join(this.center.dataDir, `${name}.log`), started.output.stderr);
      if (signal !== 'SIGKILL') this.center.fail('soak', `Office ${name} ended by itself.`);
    });
    return started.ready;
  }

  async get(path) {
    try {
      const response = await fetch(`${this.url}${path}`, { signal: AbortSignal.timeout(1000) });
      const text = await response.text();
      return response.ok ? text : undefined;
    } catch {
      return undefined;
    }
  }

  async standing() {
    return JSON.parse((await this.get('/api/v1/office')) ?? '{}');
  }
}

export class Center {
  offices = [];

  constructor(dataDir, fail) {
    Object.assign(this, { dataDir, fail });
  }

  get urls() {
    return this.offices.map(({ url }) => url);
  }

  async start(officeCount) {
    this.postgres = await servers.startPostgres({ durable: true });
    this.redis = await servers.startRedis();
    const [fieldPort, points] = await Promise.all([
      startField(TERRITORY),
      output(['tables', 'points', TERRITORY, '--json']),
      output(
        ['user', 'add', ACCOUNT.user, '--role', 'dispatcher', '--db', this.postgres.url],
        ACCOUNT.password,
      ),
    ]);
    this.tap = new Tap(fieldPort, JSON.parse(points), this.fail);
    this.readAnswers = await this.tap.readAnswers();
    for (const letter of ['A', 'B', 'C'].slice(0, officeCount)) {
      this.offices.push(new Office(letter, this));
      await this.offices.at(-1).install();
    }
    await Promise.all(this.offices.map((office) => office.start()));
    this.token = (await post((await this.settled()).url, 'session', ACCOUNT)).token;
  }

  /** Gives the active office, once it can write its journal and every office knows it. */
  settled() {
    return until('the offices to agree on one that is active', async () => {
      const standings = await Promise.all(this.offices.map((office) => office.standing()));
      const [active, another] = this.offices.filter((_, at) => standings[at].role === 'active');
      const agreed = active && !another && standings.every((standing) => standing.active === active.url);
      return agreed && (await active.get('/healthz')) !== undefined && active;
    });
  }

  async sql(text) {
    const client = new pg.Client(this.postgres.url);
    await client.connect();
    try {
      return (await client.query(text)).rows;
    } finally {
      await client.end();
    }
  }

  async stopOffices() {
    await Promise.allSettled(this.offices.map((office) => office.process?.kill()));
  }

  async stop() {
    await this.stopOffices();
    await Promise.allSettled([this.redis?.stop(), servers.cleanUp()]);
  }
}
