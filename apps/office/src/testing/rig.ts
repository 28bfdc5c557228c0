import { Role, type JournalEvent } from '@highball/contracts';
import { riverLineNorth } from '@highball/testing';
import { DatabaseSync } from '@photostructure/sqlite';
import { randomUUID } from 'node:crypto';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { io } from 'socket.io-client';
import { addUser, startOffice, type Office, type OfficeOptions, type TerritoryOptions } from '..';
import { testField } from './test-field';

process.env.HIGHBALL_LOG_LEVEL ??= 'silent';

export const PASSWORD = 'clear block';
/** Noon in the territory: three hours from the next scheduled mode change. */
export const NOON = '2030-01-15T17:00:00.000Z';

const cleanUps: (() => unknown)[] = [];
export const afterTest = (cleanUp: () => unknown) => void cleanUps.push(cleanUp);
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

const newFolder = () => mkdtempSync(join(tmpdir(), 'highball-office-'));

export function folder(): string {
  const path = newFolder();
  afterTest(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

// A user of each role, named after it. Hashing is slow by design, so it is done once and copied.
let template: string;
beforeAll(async () => {
  template = newFolder();
  await Promise.all(
    Role.options.map((role) => addUser({ dataDir: template, name: role, role, password: PASSWORD })),
  );
});
afterAll(() => rmSync(template, { recursive: true }));

/** Tries the assertions until they hold. */
export async function eventually<T>(assert: () => T | Promise<T>, withinMs = 10_000): Promise<T> {
  for (const deadlineMs = performance.now() + withinMs; ; await sleep(10)) {
    try {
      return await assert();
    } catch (error) {
      if (performance.now() > deadlineMs) throw error;
    }
  }
}

export function testClock(time = NOON) {
  const clock = {
    ms: Date.parse(time),
    rate: 1,
    nowMs: () => clock.ms,
    speed: () => clock.rate,
    set: (to: string) => (clock.ms = Date.parse(to)),
    pass: (seconds: number) => new Date((clock.ms += seconds * 1000)).toISOString(),
  };
  return clock;
}

/** An office that has not started, its field, and the ways in which a client talks to it. */
export async function prepare(overrides: Partial<OfficeOptions> = {}) {
  const { territory = riverLineNorth() } = overrides;
  const [field, clock, dataDir] = [await testField(territory), testClock(), folder()];
  copyFileSync(join(template, 'accounts.db'), join(dataDir, 'accounts.db'));
  const options: OfficeOptions = {
    ...{ territory, clock, dataDir, field: field.address, host: '127.0.0.1', port: 0, pollMs: 10 },
    consoleDir: join(dataDir, 'no-console'),
    ...overrides,
  };
  afterTest(() => field.stop());
  afterTest(() => rig.office?.close());

  const rig = {
    ...{ field, clock, options },
    office: undefined as unknown as Office,
    /** The dispatcher's. */
    token: '',

    async start(changes: Partial<OfficeOptions> = {}, others: TerritoryOptions[] = []) {
      await rig.office?.close();
      rig.office = await startOffice(Object.assign(options, changes), others);
      rig.token ||= await rig.signIn('dispatcher');
    },

    async signIn(user: string): Promise<string> {
      const key = new URL(await rig.office.signInLink(user)).hash.replace('#key=', '');
      return (await rig.post('/session/link', { key })).body.token;
    },

    async call(method: string, path: string, { token = rig.token, body = undefined, headers = {} } = {}) {
      const response = await fetch(`${rig.office.url}${path}`, {
        method,
        headers: {
          ...(token && { authorization: `Bearer ${token}` }),
          'content-type': 'application/json',
          connection: 'close',
          ...headers,
        },
        body: typeof body === 'string' ? body : JSON.stringify(body),
      });
      const text = await response.text();
      const isJson = response.headers.get('content-type')?.includes('json');
      return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
    },
    get: (path: string, request = {}) => rig.call('GET', `/api/v1${path}`, request),
    post: (path: string, body?: unknown, request = {}) =>
      rig.call('POST', `/api/v1${path}`, { body, ...request }),
    command: async (request: object) => (await rig.post('/commands', request)).body,
    /** Sends a command under a new id. */
    ask: async (command: object, token?: string) =>
      (await rig.post('/commands', { id: randomUUID(), ...command }, { token })).body,
    send: (method: string, path: string, body?: unknown, token?: string) =>
      rig.call(method, `/api/v1${path}`, { body, token }),
    /** The rows of one part of the state. */
    rows: async (part: string) => Object.values((await rig.state())[part]) as never[],
    /** Waits for that part to have these rows. */
    lists: (part: string, rows: object[]) =>
      eventually(async () => expect(await rig.rows(part)).toMatchObject(rows)),
    async secondDispatcher(name = 'sam') {
      await addUser({ dataDir, name, role: 'dispatcher', password: PASSWORD });
      return rig.signIn(name);
    },
    state: async (at?: string) => (await rig.get(at ? `/state?at=${at}` : '/state')).body,

    async events(...types: string[]) {
      const { events } = (await rig.get('/events?limit=10000')).body;
      return events.filter(({ type }) => types.length === 0 || types.includes(type));
    },

    /** Waits for an object to have this status. */
    shows: (id: string, status: object) =>
      eventually(async () => expect((await rig.state()).objects[id]).toMatchObject(status)),

    /** A socket.io client that keeps all that it is sent. */
    watch(auth: object = { token: rig.token }, { namespace = '', ...settings } = {}) {
      const socket = io(rig.office.url + namespace, {
        auth,
        forceNew: true,
        reconnection: false,
        ...settings,
      });
      afterTest(() => socket.close());
      const seen = {
        socket,
        snapshots: [],
        events: [] as JournalEvent[],
        heartbeats: [],
        error: '',
        ended: '',
      };
      socket.on('snapshot', (snapshot) => seen.snapshots.push(snapshot));
      socket.on('events', (events) => seen.events.push(...events));
      socket.on('heartbeat', (heartbeat) => seen.heartbeats.push(heartbeat));
      socket.on('connect_error', ({ message }) => (seen.error = message));
      socket.on('disconnect', (reason) => (seen.ended = reason));
      return seen;
    },

    /** Runs SQL on one of the office's files, as another program would. */
    sql(file: string, statements: string) {
      const store = new DatabaseSync(join(options.dataDir, file), { timeout: 1000 });
      store.exec(statements);
      store.close();
    },

    /** Makes every append fail, and gives the function that mends it. */
    breakJournal() {
      rig.sql(
        'journal.db',
        "CREATE TRIGGER full BEFORE INSERT ON events BEGIN SELECT RAISE(ABORT, 'full'); END",
      );
      return () => rig.sql('journal.db', 'DROP TRIGGER full');
    },
  };
  return rig;
}

/** A running office whose field does not answer. */
export async function officeAlone(overrides: Partial<OfficeOptions> = {}) {
  const rig = await prepare(overrides);
  await rig.start();
  return rig;
}

/** A running office that has heard its whole field. */
export async function officeAndField(overrides: Partial<OfficeOptions> = {}) {
  const rig = await prepare(overrides);
  await rig.field.start();
  await rig.start();
  await rig.shows('ETS', { stale: false });
  return rig;
}
