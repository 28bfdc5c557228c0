// The live desk's router over the real vital logic and the real describer, in virtual time.
import { Describer, foresee, headOf, isSet } from '@highball/dispatch';
import { LiveRouter } from '@highball/planning';
import { Watch } from '@highball/proof';
import { Railroad } from '@highball/railroad';
import { addresseeOf } from '@highball/territory';
import { LONG, passingSiding, shipped } from '@highball/testing';
import { Indicator } from './indicator';

const STEP_MS = 4000;
const made = { user: 'dispatcher1', since: '' };
const keyed = (settings) =>
  Object.fromEntries(settings.map((each) => [`${each.kind}:${each.target ?? each.trainId}`, each]));

function deskOn(territory, modes = {}) {
  const railroad = new Railroad(territory, { startMs: Date.parse('2026-06-01T14:00Z'), modes, fast: true });
  const [indicator, watch, router] = [
    new Indicator(railroad),
    new Watch(railroad),
    new LiveRouter(territory),
  ];
  const describer = new Describer(territory, 0, indicator.look());
  const everywhere = Object.keys(territory.controlPoints).map((target) => ({
    ...{ kind: 'control-point', target, routes: 'all', ...made },
  }));
  const desk = {
    ...{ railroad, everywhere, trains: {}, settings: [], sent: [] },
    picture: () => ({
      ...indicator.look(),
      // The describer finds what has changed by comparing one picture with the next.
      objects: { ...indicator.look().objects },
      trains: desk.trains,
      automatic: keyed([...everywhere, ...desk.settings]),
    }),
    decide: (picture = desk.picture(), by = router, refused = new Map()) =>
      by.decisions({ nowMs: railroad.nowMs, picture, tripOf: () => undefined, expected: [], refused }),
    send(command) {
      railroad.control(addresseeOf(territory, command), command, () => undefined);
      railroad.scan();
    },
    place(name, trainClass, track, heading, exit) {
      expect(railroad.world.place({ train: name, class: trainClass, track, heading })).toBeUndefined();
      railroad.scan();
      desk.trains = { ...desk.trains, [name]: described(name, trainClass, track, heading, exit) };
    },
    pass() {
      for (const endMs = railroad.nowMs + STEP_MS; railroad.nowMs < endMs;) {
        railroad.advance(endMs);
        expect(watch.check()).toBeUndefined();
        const picture = desk.picture();
        const moment = { nowMs: railroad.nowMs, realMs: railroad.nowMs };
        desk.trains = foresee(picture, describer.look(picture, moment)).trains;
      }
    },
    step() {
      const { route, train } = desk.decide().find((each) => each.route) ?? {};
      if (route) {
        desk.sent.push({ train: train.name, route });
        desk.send({ type: 'route', entrance: route.entrance, exit: route.exit });
      }
      desk.pass();
    },
    run(minutes) {
      for (let ms = 0; ms < minutes * 60_000 && railroad.world.trains.length > 0; ms += STEP_MS) desk.step();
    },
    reasonFor: (name) => desk.decide().find(({ train }) => train.name === name).reason,
    heads: () => Object.values(desk.trains).map((train) => `${train.name} ${headOf(train)}`),
  };
  desk.pass();
  return desk;
}

const described = (name, trainClass, track, heading, exit) => ({
  ...{ trainId: name, name, class: trainClass, tracks: [track], heading, exit },
  since: '2026-06-01T14:00:00.000Z',
});
const byHand = (trainId) => ({ kind: 'train', trainId, routing: 'manual', controlPoints: [], ...made });

describe('on a passing siding', () => {
  const territory = passingSiding();
  const from = (track, heading) =>
    Object.values(territory.routes).filter(
      (each) => each.legs[0].approach === track && each.heading === heading,
    );

  it('leaves a track for a train that is routed by hand and bound nowhere known', () => {
    const desk = deskOn(territory);
    desk.place('U', 'passenger', 'EAST', 'west', undefined);
    desk.place('A', 'passenger', 'WEST', 'east', 'EAST');
    desk.run(10);
    desk.place('B', 'passenger', 'WEST', 'east', 'EAST');
    desk.run(5);
    expect(desk.sent.map(({ train }) => train)).toEqual(['A']);
    expect(desk.reasonFor('B')).toMatch(/deadlock with [AU]/);
  });

  it('follows the route that the dispatcher has set', () => {
    const desk = deskOn(territory);
    desk.place('A', 'passenger', 'WEST', 'east', 'EAST');
    const own = desk.decide()[0].route;
    const { entrance, exit } = from('WEST', 'east').find((route) => route !== own);
    desk.send({ type: 'route', entrance, exit });
    desk.pass();
    desk.run(30);
    expect(desk.sent.map(({ route }) => route.legs[0].approach)).toEqual([exit]);
    expect(desk.railroad.world.trains).toEqual([]);
  });

  it('plans no meet on a track that is blocked', () => {
    const desk = deskOn(territory);
    desk.send({ type: 'block', target: from('WEST', 'east')[0].exit });
    desk.place('A', 'passenger', 'WEST', 'east', 'EAST');
    desk.place('B', 'passenger', 'EAST', 'west', 'WEST');
    desk.run(2);
    expect(desk.sent).toEqual([]);
  });

  it.each([
    [{ lost: true }, 'It is lost.'],
    [{ irregular: { kind: 'overrun', object: 'WEST' } }, 'It has moved irregularly.'],
    [{ exit: 'WEST' }, expect.stringContaining('No way leads')],
  ])('routes no train that is %j', (doubt, reason) => {
    const desk = deskOn(territory);
    desk.place('A', 'passenger', 'WEST', 'east', 'EAST');
    desk.trains = { A: { ...desk.trains.A, ...doubt } };
    expect(desk.decide()).toEqual([{ train: desk.trains.A, reason }]);
  });
});

it('is not held up by two freights that are in each other’s way elsewhere', () => {
  const desk = deskOn(shipped('river-line-camden'), { ETS: '1' });
  desk.place('F1', 'freight', 'PAV', 'north', 'IND');
  desk.place('F2', 'freight', 'IND', 'south', 'PAV');
  desk.settings = [byHand('F1'), byHand('F2')];
  desk.place('N', 'passenger', 'CAM1', 'north', 'NORTH');
  desk.place('S', 'passenger', 'NORTH', 'south', 'CAM2');
  expect(desk.decide().map(({ route }) => route?.entrance)).toContain('CP17.2N-1');
});

const both = (trainClass, [a, b], [up, down]) => [
  [trainClass, a, up, b],
  [trainClass, b, down, a],
];
const LINES = {
  siding: () => [passingSiding(), {}, both('passenger', ['WEST', 'EAST'], ['east', 'west'])],
  wes: () => [shipped('wes'), {}, both('passenger', ['WIL', 'BTC'], ['east', 'west'])],
  'river-line-north': () => [
    shipped('river-line-north'),
    { ETS: '2' },
    [
      ['passenger', 'FLO1', 'north', 'BORD'],
      ['passenger', 'BORD', 'south', 'FLO2'],
      ['freight', 'YARD', 'north', 'ROB'],
    ],
  ],
};
const SEEDS = Array.from({ length: LONG ? 8 : 1 }, (_, index) => index + 1);
const RUNS = Object.keys(LINES)
  .filter((line) => LONG || line !== 'wes')
  .flatMap((line) => SEEDS.map((seed) => [line, seed]));

it.each(RUNS)('gets every train out of %s, whatever the dispatcher does (seed %d)', (line, seed) => {
  const [territory, modes, services] = LINES[line]();
  const desk = deskOn(territory, modes);
  const { world } = desk.railroad;
  let state = seed * 7919;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const pick = (items) => items[Math.floor(random() * items.length)];
  // The dispatcher knows every train's exit, takes on one that has overrun a cancelled signal, and makes no deadlock of their own.
  const [judgement, exits] = [new LiveRouter(territory), {}];
  const consider = (trains, refused) => {
    const known = Object.entries(trains).map(([id, train]) => [
      id,
      { ...train, exit: exits[id], irregular: undefined },
    ]);
    const picture = {
      ...desk.picture(),
      trains: Object.fromEntries(known),
      automatic: keyed(desk.everywhere),
    };
    return desk.decide(picture, judgement, refused).filter(({ route }) => route);
  };
  const held = new Map();
  let [entered, cancels] = [0, 0];

  for (let step = 0; step < 6000 && (entered < 6 || world.trains.length > 0); step++) {
    const picture = desk.picture();
    const [trainClass, track, heading, exit] = pick(services);
    const [name, edge] = [`T${entered}`, picture.objects[track]];
    if (entered < 6 && random() < 0.5 && edge.state === 'clear' && !edge.locked && !edge.lined) {
      exits[name] = exit;
      const trains = { ...desk.trains, [name]: described(name, trainClass, track, heading, exit) };
      const isVacated = !Object.values(desk.trains).some(({ tracks }) => tracks.includes(track));
      if (isVacated && consider(trains).some(({ train }) => train.name === name)) {
        desk.place(name, trainClass, track, heading, entered % 3 === 1 ? undefined : exit);
        if (++entered % 3 === 0) desk.settings.push(byHand(name));
      }
    }
    const set = Object.values(territory.routes).filter((route) => route.plain && isSet(picture, route));
    if (set.length > 0 && cancels < 5 && random() < (cancels === 0 ? 0.5 : 0.04)) {
      const { entrance } = pick(set);
      desk.send({ type: 'cancel', entrance });
      held.set(entrance, step + 60);
      desk.pass();
      cancels++;
    } else if (random() < 0.05) {
      // Any train may be given a route by hand, and as often as not by its second-best way.
      const best = pick(consider(desk.trains));
      const other = best && random() < 0.5 ? consider(desk.trains, new Map([[best.route.id, 'No.']])) : [];
      const route = (other.find(({ train }) => train.name === best.train.name) ?? best)?.route;
      if (route) desk.send({ type: 'route', entrance: route.entrance, exit: route.exit });
      if (route) desk.pass();
    }
    for (const [signal, until] of held) if (step >= until) held.delete(signal);
    desk.settings = [
      ...desk.settings.filter(({ kind }) => kind !== 'hold'),
      ...[...held.keys()].map((target) => ({ kind: 'hold', target, ...made })),
    ];
    const before = desk.sent.length;
    desk.step();
    for (const { train, route } of desk.sent.slice(before)) {
      expect(Number(train.slice(1)) % 3).toBe(0);
      expect(route.legs.filter(({ entrance }) => held.has(entrance))).toEqual([]);
    }
  }
  expect([entered, world.trains.length > 0 ? desk.heads() : []]).toEqual([6, []]);
  expect(desk.sent.length).toBeGreaterThan(0);
  expect(cancels).toBeGreaterThan(0);
});
