import { EventBody, type Indications } from '@highball/contracts';
import { riverLineNorth } from '@highball/testing';
import { emptyPicture, Translator } from '.';

const territory = riverLineNorth();
const iso = (seconds: number) => new Date(seconds * 1000).toISOString();
const QUIET = { tracks: {}, devices: {}, signals: {}, linksDown: [], restarting: false };
const AT_STOP = {
  aspect: 'stop',
  requested: false,
  timeLeftS: 0,
  holding: false,
  releaseLeftS: 0,
  blocked: false,
};

const inMode = (mode?: string, more = {}): Indications => ({
  ...QUIET,
  zone: { mode, overdue: false, ...more },
});

/** A little of what CP 242 shows. */
const shows = ({ track = {}, device = {}, signal = {}, ...rest } = {}): Indications => ({
  ...inMode('2'),
  tracks: { 'CP242.1T': { occupied: false, blocked: false, ...track } },
  devices: {
    'CP242.3DR': { position: 'normal', called: 'normal', locked: false, blocked: false, ...device },
  },
  signals: { 'CP242.2N': { ...AT_STOP, ...signal } },
  ...rest,
});

let translator: Translator;
const hear = (change = {}, atS = 0) => translator.heard('CP242', shows(change), atS * 1000);

beforeEach(() => {
  translator = new Translator(territory, emptyPicture(territory));
  for (const id of ['CP211', 'CPDEL', 'CP269']) translator.heard(id, inMode('2'), 0);
  hear();
});

it.each([
  [{ track: { occupied: true } }, { id: 'CP242.1T', kind: 'track', state: 'occupied' }],
  [
    { track: { lined: 'north', stored: 'freight' } },
    { id: 'CP242.1T', kind: 'track', state: 'clear', locked: true, lined: 'north', stored: 'freight' },
  ],
  [
    { device: { position: undefined, called: 'reverse' } },
    { id: 'CP242.3DR', kind: 'derail', state: 'moving', requested: 'reverse' },
  ],
  [
    { device: { locked: true, blocked: true } },
    { id: 'CP242.3DR', kind: 'derail', state: 'normal', locked: true, blocked: true },
  ],
  [
    { signal: { requested: true } },
    { id: 'CP242.2N', kind: 'signal', state: 'stop', aspect: 'stop', requested: true },
  ],
  [
    { signal: { aspect: 'approach', exit: 'TK1', holding: true } },
    { id: 'CP242.2N', kind: 'signal', state: 'clear', aspect: 'approach', exit: 'TK1', locked: true },
  ],
])('turns %j into one event, once', (change, status) => {
  const events = hear(change);
  expect(events).toEqual([{ type: 'state', stale: false, locked: false, blocked: false, ...status }]);
  expect(EventBody.parse(events[0])).toEqual(events[0]);
  expect(hear(change)).toEqual([]);
});

it('reports a lost vital link and a restart against the control point', () => {
  const trouble = () => ({ linksDown: ['CP269'], restarting: true });
  expect(hear(trouble())).toEqual([{ type: 'control-point', id: 'CP242', codeLine: 'up', ...trouble() }]);
  expect(hear(trouble())).toEqual([]);
});

it.each([
  ['timeLeftS', 'timeEndsAt'],
  ['releaseLeftS', 'releaseEndsAt'],
])('gives %s an end once, and another only when it starts again', (left, endsAt) => {
  const count = (leftS: number, atS: number) =>
    hear({ signal: { [left]: leftS } }, atS).map((event) => event[endsAt]);
  expect(count(60, 100)).toEqual([iso(160)]);
  expect([count(59, 101.4), count(59, 101.9), count(20, 143)]).toEqual([[], [], []]);
  expect(count(60, 150)).toEqual([iso(210)]);
  translator.lost('CP242');
  expect(count(30, 500)).toContain(iso(530));
  expect(count(0, 530)).toEqual([undefined]);
});

it("keeps a dead control point's last states as stale, with its zone and nothing else", () => {
  hear({ track: { occupied: true } });
  expect(translator.lost('CP242')).toMatchObject([
    { type: 'control-point', id: 'CP242', codeLine: 'down' },
    { id: 'CP242.1T', state: 'occupied', stale: true },
    { id: 'CP242.3DR', state: 'normal', stale: true },
    { id: 'CP242.2N', state: 'stop', stale: true },
    { id: 'ETS', state: '2', stale: true },
  ]);
  expect(translator.lost('CP242')).toEqual([]);
  expect(hear().map((event) => event.stale)).toEqual([undefined, false, false, false, false]);
});

it('takes a zone from the control points that can be heard, and keeps its last state when none can', () => {
  const events = translator.heard('CP269', inMode(undefined, { requested: '1', overdue: true }), 0);
  const zone = () => events.findLast(({ id }) => id === 'ETS');
  expect(zone()).toMatchObject({ state: 'changing', requested: '1', overdue: true, stale: false });

  events.push(...translator.lost('CP269'));
  const settled = {
    type: 'state',
    id: 'ETS',
    kind: 'zone',
    state: '2',
    stale: true,
    locked: false,
    blocked: false,
  };
  expect(zone()).toEqual(settled);
  for (const id of ['CP211', 'CPDEL', 'CP242']) events.push(...translator.lost(id));
  expect(zone()).toEqual(settled);
});
