// A field and an office on loopback, and everything that a test opens closed after it.
import { freePorts, riverLineNorth } from '@highball/testing';
import { setTimeout as sleep } from 'node:timers/promises';
import { serveCodeLine } from '../field/serve';
import { chartsOf } from '../map/chart';
import { decodePicture } from '../map/picture';
import { pointMap } from '../map/point-map';
import { CodeLine } from '../office/code-line';

export { sleep };
export const HOST = '127.0.0.1';
export const territory = riverLineNorth();
export const CONTROL_POINTS = Object.keys(territory.controlPoints);
export const ACCEPTED = { outcome: 'accepted' };
export const refusal = (name, object, by?) => ({ outcome: 'refused', refusal: { name, object, by } });

const points = new Map(pointMap(territory).map((point) => [point.name, point]));
export const addressOf = (name) => points.get(name).address;

const opened = [];
export const closeLater = (close) => opened.push(close);
afterEach(async () => {
  for (const close of opened.splice(0).reverse()) await close();
});

/** Waits for something that must happen; how soon is no part of any test. */
export async function until(condition) {
  const deadlineMs = performance.now() + 20_000;
  while (!(await condition())) {
    if (performance.now() > deadlineMs) throw new Error(`Never came true: ${condition}`);
    await sleep(3);
  }
}

/** Records its controls, and answers as `respond` says. */
export class TestStation {
  dark = false;
  polls = 0;
  controls = [];
  respond: (control) => unknown = () => ACCEPTED;

  constructor(public shown) {}

  indications() {
    this.polls++;
    return this.dark ? undefined : this.shown;
  }

  async control(control) {
    this.controls.push(control);
    return this.respond(control);
  }

  change(edit) {
    this.shown = JSON.parse(JSON.stringify(this.shown));
    edit(this.shown);
  }

  async polled(times) {
    const enough = this.polls + times;
    await until(() => this.polls >= enough);
  }
}

export const stationsOf = (of) =>
  Object.fromEntries(
    chartsOf(of).map((chart) => [chart.plant.id, new TestStation(decodePicture(chart, []))]),
  );

export async function startField(options = {}) {
  const settings = { territory, host: HOST, port: await freePorts(3), ...options };
  const stations = settings.stations ?? stationsOf(settings.territory);
  const server = await serveCodeLine({ ...settings, stations });
  closeLater(() => server.close());
  return { port: settings.port, stations, close: () => server.close() };
}

export function startOffice(port, options = {}) {
  const calls = [];
  const shown = {};
  const up = {};
  const line = new CodeLine({
    territory,
    host: HOST,
    port,
    pollMs: 10,
    reconnectMs: 10,
    replyTimeoutMs: 5000,
    answerTimeoutMs: 15_000,
    onIndications: (id, indications) => {
      shown[id] = indications;
      calls.push({ id, indications });
    },
    onHealth: (id, isUp, reason) => {
      up[id] = isUp;
      calls.push({ id, up: isUp, reason });
    },
    ...options,
  });
  line.start();
  closeLater(() => line.close());
  return {
    line,
    shown,
    up,
    calls,
    healthOf: (id) => calls.filter((call) => call.id === id && 'up' in call),
    picturesOf: (id) =>
      calls.filter((call) => call.id === id && call.indications).map((call) => call.indications),
    allUp: () => until(() => CONTROL_POINTS.every((id) => up[id])),
    allDown: () => until(() => CONTROL_POINTS.every((id) => up[id] === false)),
  };
}

export async function startBoth(officeOptions = {}, fieldOptions = {}) {
  const field = await startField(fieldOptions);
  const office = startOffice(field.port, officeOptions);
  await office.allUp();
  return { field, office, ...field.stations };
}
