// A field and an office as separate processes, and a dispatcher's script that talks to them.
import { freePorts, highball, scratchDir, startHighball, type Server } from '@highball/testing';
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';

export const TERRITORY = 'river-line-north';
const PASSWORD = 'a long password';

/** Polls another process, whose time the test cannot move. */
export async function eventually<T>(
  look: () => Promise<T>,
  check: (value: T) => void,
  timeoutMs = 20_000,
): Promise<T> {
  for (const endMs = Date.now() + timeoutMs; ; await pause(25)) {
    try {
      const value = await look();
      check(value);
      return value;
    } catch (error) {
      if (Date.now() > endMs) throw error;
    }
  }
}

export class Api {
  constructor(
    readonly url: string,
    private readonly token = '',
  ) {}

  static async signIn(url: string, user = 'dana', password = PASSWORD): Promise<Api> {
    return new Api(url, (await new Api(url).call('session', { user, password })).token);
  }

  async call(path: string, body?: object) {
    const headers = { 'content-type': 'application/json', authorization: `Bearer ${this.token}` };
    const response = await fetch(`${this.url}/api/v1/${path}`, {
      method: body ? 'POST' : 'GET',
      headers,
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
    return response.json();
  }

  command(command: object, id: string = randomUUID()) {
    return this.call('commands', { id, ...command });
  }

  async objects() {
    return (await this.call('state')).objects;
  }

  async events() {
    return (await this.call('events?after=0&limit=10000')).events;
  }

  /** Waits until these objects match, and are fresh unless told otherwise. */
  until(expected: Record<string, object | string>, timeoutMs?: number) {
    const wanted = Object.entries(expected).map(([id, status]) => [
      id,
      { stale: false, ...(typeof status === 'string' ? { state: status } : status) },
    ]);
    return eventually(
      () => this.objects(),
      (objects) => expect(objects).toMatchObject(Object.fromEntries(wanted)),
      timeoutMs,
    );
  }
}

export class Plant {
  field!: Server;
  office!: Server;
  api!: Api;
  readonly fieldDir = scratchDir();
  readonly officeDir = scratchDir();

  private constructor(readonly fieldPort: number) {}

  static async start(fieldFlags: string[] = [], officeFlags: string[] = []): Promise<Plant> {
    const plant = await Plant.prepare();
    await Promise.all([plant.startField(fieldFlags), plant.startOffice(officeFlags)]);
    await plant.api.until({ ETS: {} });
    return plant;
  }

  static async prepare(): Promise<Plant> {
    const plant = new Plant(await freePorts(3));
    expect(
      highball(['user', 'add', 'dana', '--role', 'dispatcher', '--data', plant.officeDir], `${PASSWORD}\r\n`)
        .status,
    ).toBe(0);
    return plant;
  }

  async startField(flags: string[] = []): Promise<void> {
    this.field = await startHighball([
      'field',
      TERRITORY,
      '--port',
      this.fieldPort,
      '--data',
      this.fieldDir,
      ...flags,
    ]);
  }

  async startOffice(flags: string[] = [], fieldPort = this.fieldPort): Promise<void> {
    this.office = await startHighball([
      'office',
      TERRITORY,
      '--field',
      `127.0.0.1:${fieldPort}`,
      '--port',
      0,
      '--data',
      this.officeDir,
      ...flags,
    ]);
    this.api = await Api.signIn(this.office.url);
  }
}

/** Reads and writes points by name with mbpoll, a Modbus client that we did not write. */
export function mbpoll(fieldPort: number) {
  const points = JSON.parse(highball(['tables', 'points', TERRITORY, '--json']).stdout);
  const run = async (name: string, ...values: string[]) => {
    const { portOffset, unit, table, address } = points.find((point) => point.name === name);
    const flags = [
      '-m',
      'tcp',
      '-p',
      fieldPort + portOffset,
      '-a',
      unit,
      '-0',
      '-t',
      table === 'coil' ? 0 : 1,
      '-r',
      address,
      '-1',
    ];
    return (await promisify(execFile)('mbpoll', [...flags.map(String), '127.0.0.1', ...values])).stdout;
  };
  return {
    read: async (...names: string[]) =>
      (await Promise.all(names.map((name) => run(name)))).map((text) => Number(/\]:\s+(\d)/.exec(text)![1])),
    pulse: (name: string) => run(name, '1'),
  };
}
