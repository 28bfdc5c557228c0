import { expect, type Page } from '@playwright/test';
import { audit } from './audit';

/** A dispatcher at the console, and an auditor reading the journal over their shoulder. */
export class Desk {
  constructor(
    readonly page: Page,
    readonly url: string,
  ) {}

  object = (id: string) => this.page.locator(`[data-id="${id}"]`);
  button = (name: string) => this.page.getByRole('button', { name, exact: true });
  region = (name: string) => this.page.getByRole('region', { name, exact: true });
  /** A train's id on the diagram, on one track or on any. */
  tag = (name: string, track?: string) =>
    (track ? this.object(track) : this.page).locator(`[data-train="${name}"]`).first();
  alarm = (kind: string) => this.page.locator(`[data-alarm="${kind}"]`);
  audit = (screen: string) => audit(this.page, screen);
  get dialog() {
    return this.page.getByRole('dialog').last();
  }
  get standing() {
    return this.page.getByRole('status', { name: 'Your desk' });
  }
  get answer() {
    return this.page.getByRole('status', { name: 'Answer' });
  }
  get commandLine() {
    return this.page.getByRole('combobox', { name: 'Command line' });
  }
  get events() {
    return this.page.getByRole('log');
  }

  async ready() {
    await expect(this.page.locator('[data-stale=false]').first()).toBeAttached();
    await expect(this.page.locator('[data-stale=true]')).toHaveCount(0);
  }

  async signIn(user: string, password: string) {
    await this.page.getByLabel('User').fill(user);
    await this.page.getByLabel('Password').fill(password);
    await this.button('Sign in').click();
  }

  async route(entrance: string, exit: string, outcome = 'Accepted') {
    await this.object(entrance).click();
    await expect(this.object(exit)).toHaveAttribute('data-marks', /exit/);
    await this.object(exit).click();
    await this.answered(outcome, `Route ${entrance} to ${exit}`);
  }

  async choose(id: string, item: string) {
    await this.object(id).click({ button: 'right' });
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** Picks an exit for a request begun in the signal's menu. */
  async pickExit(exit: string) {
    await expect(this.object(exit)).toHaveAttribute('data-marks', /exit/);
    await this.object(exit).click();
  }

  async requestMode(mode: string) {
    await this.button('Request mode…').click();
    await this.page.getByRole('menuitem', { name: `Mode ${mode},` }).click();
  }

  async type(line: string) {
    await this.commandLine.fill(line);
    await this.commandLine.press('Enter');
  }

  async answered(outcome: string, subject: string) {
    await expect(this.answer).toContainText(`${outcome} ${subject}`);
  }

  /** Only for states that last until the dispatcher acts again. */
  async shows(states: Record<string, string>) {
    for (const [id, state] of Object.entries(states)) {
      await expect(this.object(id)).toHaveAttribute('data-state', state, { timeout: 45_000 });
    }
  }

  marked(mark: string) {
    return this.page
      .locator(`[data-id][data-marks~=${mark}]`)
      .evaluateAll((found) => found.map((element) => element.getAttribute('data-id')).sort());
  }

  async speed(speed: number) {
    await this.send('POST', 'demo/speed', { speed });
  }

  /** The describer cannot know the train's true name, so it is given that too. */
  async place(train: string, trainClass: string, track: string, heading: string) {
    const ids = async () => Object.keys((await this.get('state')).trains);
    const before = await ids();
    const fresh = async () => (await ids()).find((id) => !before.includes(id));
    await this.instruct({ action: 'place', train, class: trainClass, track, heading });
    await expect.poll(fresh).toBeDefined();
    await this.send('PATCH', `trains/${await fresh()}`, { name: train });
  }

  async instruct(action: object) {
    await this.send('POST', 'demo/instructor', action);
  }

  async send(method: string, path: string, data?: object) {
    const response = await this.page.request.fetch(`${this.url}/api/v1/${path}`, { method, data });
    await expect(response).toBeOK();
    return response.json();
  }

  /** Lets so many seconds go by on the railroad's clock. */
  async wait(seconds: number) {
    const nowMs = async () => Date.parse((await this.get('state')).time);
    const untilMs = (await nowMs()) + seconds * 1000;
    await expect.poll(nowMs).toBeGreaterThan(untilMs);
  }

  async journal(type?: string) {
    const events = [];
    for (;;) {
      const page = await this.get(`events?after=${events.length}&limit=1000`);
      events.push(...page.events);
      if (page.events.length < 1000) return events.filter((event) => !type || event.type === type);
    }
  }

  /** Those that somebody asked for, without the office's own. */
  async commands() {
    return (await this.journal('command')).filter(({ cause }) => !cause).map(({ command }) => command);
  }

  async get(path: string) {
    const response = await this.page.request.get(`${this.url}/api/v1/${path}`);
    await expect(response).toBeOK();
    return response.json();
  }
}
