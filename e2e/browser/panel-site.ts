import { freePorts, highball, scratchDir, startHighball, type Server } from '@highball/testing';
import { expect, type Page } from '@playwright/test';
import { randomUUID } from 'node:crypto';
import { PASSWORD } from './support/fixtures';

/** A maintainer at a local panel. */
export class Panel {
  constructor(readonly page: Page) {}

  object = (id: string) => this.page.locator(`[data-id="${id}"]`);
  button = (name: string | RegExp) => this.page.getByRole('button', { name, exact: true });
  get banner() {
    return this.page.getByRole('alert', { name: 'Control' });
  }
  get answer() {
    return this.page.getByRole('status', { name: 'Answer' });
  }

  async signIn(user = 'mo', password = PASSWORD) {
    await this.page.getByLabel('User').fill(user);
    await this.page.getByLabel('Password').fill(password);
    await this.button('Sign in').click();
  }

  async choose(id: string) {
    await this.page
      .getByRole('region', { name: 'Objects' })
      .getByRole('button', { name: `${id}:` })
      .click();
  }
}

/** A field with panels and an office, as two processes that a test can kill and start again. */
export class Site {
  field!: Server;
  office!: Server;
  private token = '';
  private readonly dirs = { field: scratchDir(), office: scratchDir() };

  private constructor(
    private readonly port: number,
    private readonly territory: string,
  ) {}

  static async prepare(territory = 'river-line-north') {
    const site = new Site(await freePorts(4), territory);
    const add = (...args: string[]) => expect(highball(['user', 'add', ...args], PASSWORD).status).toBe(0);
    add('mo', '--role', 'maintainer', '--data', site.dirs.field, '--panel');
    add('dana', '--role', 'dispatcher', '--data', site.dirs.office);
    return site;
  }

  async startField(...flags: string[]) {
    const { territory, port, dirs } = this;
    this.field = await startHighball([
      'field',
      territory,
      '--port',
      port + 1,
      '--panel-port',
      port,
      '--data',
      dirs.field,
      ...flags,
    ]);
  }

  async startOffice() {
    const { territory, port, dirs } = this;
    this.office = await startHighball([
      'office',
      territory,
      '--field',
      `127.0.0.1:${port + 1}`,
      '--port',
      0,
      '--data',
      dirs.office,
    ]);
    this.token = (await this.call('session', { user: 'dana', password: PASSWORD })).token;
    await expect
      .poll(async () =>
        Object.values<{ stale: boolean }>((await this.call('state')).objects).some(({ stale }) => stale),
      )
      .toBe(false);
  }

  command(command: object) {
    return this.call('commands', { id: randomUUID(), ...command });
  }

  async localActions() {
    const { events } = await this.call('events?after=0&limit=1000');
    return events.filter(({ type }) => type === 'local-action');
  }

  async call(path: string, body?: object) {
    const response = await fetch(`${this.office.url}/api/v1/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': 'application/json', authorization: `Bearer ${this.token}` },
      body: JSON.stringify(body),
    });
    expect(response.ok, `${path}: ${response.status}`).toBe(true);
    return response.json();
  }
}
