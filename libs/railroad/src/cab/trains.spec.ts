// Whole trains on the shipped territories, with the real wayside feeding their units.
import { CabReport } from '@highball/contracts';
import { feetPerSecond, permanentMph } from '@highball/territory';
import { BLOCK_LINE, blockLine, shipped, territoryFrom } from '@highball/testing';
import { Railroad } from '../railroad';
import { Desk } from '../testing/desk';
import { headMilepost, headSegment } from '../train';
import { setAt } from './transponders';

const [WES, NEC] = [shipped('wes'), shipped('nec-county-ham')];
const RECKLESS = { engineer: 'never-brakes' };

function start(territory, track, heading, fitting = {}, mode = undefined) {
  return new Desk(mode, territory).play({
    place: { train: 'T', class: 'passenger', track, heading, ...fitting },
  });
}
const onWes = (fitting = {}) => start(WES, 'BTC', 'west', fitting).do('route LOMBARD.2W-1 S2');
const onCorridor = (fitting = {}) => start(NEC, 'E2', 'west', fitting).do('route COUNTY.2W T2A');
const restrict = (desk, target, fromMilepost, toMilepost, mph) =>
  expect(desk.direct({ type: 'restrict', number: 1, target, fromMilepost, toMilepost, mph })).toBeUndefined();
const cab = (desk) => desk.railroad.cabReports()[0];
const recorded = (desk, kind) => desk.trace.filter((event) => event.type === 'cab' && event.kind === kind);

/** Where the train was, and how fast, at every tick. It ends early if the train is held on that track. */
function ride(desk, seconds, heldOn = undefined) {
  const { territory, world } = desk.railroad;
  const log = [];
  for (let tick = 0; tick < seconds * 4 && desk.train('T'); tick++) {
    const train = desk.train('T');
    const { track } = headSegment(territory, train);
    log.push({ track, milepost: headMilepost(territory, train), mph: train.speedFps / feetPerSecond(1) });
    if (track === heldOn && train.unit.display.held && train.unit.brake.penaltyToMph === undefined) break;
    for (const { nowMs } = world; world.nowMs === nowMs;) desk.railroad.advance();
  }
  desk.wait(0);
  return log;
}

function fastest(log, from, to) {
  const within = log.filter(({ milepost }) => from <= milepost && milepost <= to);
  expect(within).not.toEqual([]);
  return Math.max(...within.map(({ mph }) => mph));
}

describe.each([
  ['an alert engineer', {}],
  ['an engineer who never brakes', RECKLESS],
])('%s', (_, fitting) => {
  const alert = fitting !== RECKLESS;

  it.each([
    ['passenger', 'BTC', 'LOMBARD.2W-1'],
    ['freight', 'FRE', 'LOMBARD.2W-2'],
  ])(
    'takes a %s train over WES within every limit, and stands at the Stop signal',
    (trainClass, track, signal) => {
      const desk = start(WES, track, 'west', { ...fitting, class: trainClass });
      desk.do(`route ${signal} S2`, 'route GREENBURG.2W M1B', 'route BONITA.2W-1 S6');
      restrict(desk, 'S9', 11.5, 11.7, 25);
      const log = ride(desk, 2400, 'S10');
      const over = log.filter(
        (at) => at.mph > permanentMph(WES, trainClass, at.track, at.milepost, at.milepost, 'west') + 2,
      );
      expect(over).toEqual([]);
      expect(fastest(log, 11.5, 11.7)).toBeLessThanOrEqual(25);
      expect(fastest(log, 0, 14)).toBeCloseTo(WES.trains[trainClass].maxMph);
      expect(cab(desk)).toMatchObject({ track: 'S10', speedMph: 0, enforcedMph: 0, state: 'positive-stop' });
      expect(recorded(desk, 'penalty').length > 0).toBe(!alert);
    },
  );

  it('runs the corridor within a curve and a slow order, and is stopped at Ham', () => {
    const desk = onCorridor(fitting).do('route MIDWAY.2W T2D');
    restrict(desk, 'T2F', 48, 48.5, 63);
    const log = ride(desk, 1200, 'T2H');
    expect(fastest(log, 33, 39)).toBeCloseTo(135);
    expect(fastest(log, 39.2, 39.7)).toBeLessThanOrEqual(112.1);
    expect(fastest(log, 48, 48.5 + 660 / 5280)).toBeLessThanOrEqual(60.1);
    expect(CabReport.parse(cab(desk))).toMatchObject({
      track: 'T2H',
      aspect: 'Stop',
      state: 'positive-stop',
    });
    expect(recorded(desk, 'penalty').length > 0).toBe(!alert);
    expect(recorded(desk, 'transponder-missing')).toEqual([]);
    expect(recorded(desk, 'transponder').map(({ text }) => text)).toContain(
      'J528-2 AB, HAM.2W Stop, 125 mph in 6336 ft, next 14784 ft',
    );
  });

  it('is held at an automatic signal, and passes it on a permit only after 30 s', () => {
    const desk = onCorridor(fitting).fault('false-occupancy', 'T2B').until({ T2A: 'occupied' });
    desk.until({ T: 'positive-stop' });
    expect(desk.direct({ type: 'permit', number: 9, target: '357-2W', exit: 'T2B' })).toBeUndefined();
    desk.hold({ T: 'standing' }, 29).until({ T: 'moving' }, 2);
    expect(fastest(ride(desk, 120), 35.7, 38)).toBeCloseTo(NEC.trains.passenger.restrictedMph);
    expect(desk.train('T')).toMatchObject({ status: 'running', permitUsed: 9, pastStop: undefined });
    expect(recorded(desk, 'override')).toHaveLength(1);
  });

  it('passes a Stop signal on WES with a permit, at 10 mph', () => {
    const desk = start(WES, 'BTC', 'west', fitting)
      .fault('false-occupancy', 'S1')
      .hold({ T: 'standing' }, 60);
    expect(desk.direct({ type: 'permit', number: 9, target: 'LOMBARD.2W-1', exit: 'S2' })).toBeUndefined();
    expect(fastest(ride(desk, 100), 0.54, 1)).toBeCloseTo(10);
    expect(desk.train('T')).toMatchObject({ status: 'running', permitUsed: 9 });
  });

  it('stops short of a crossing that must be flagged, and goes over it at restricted speed', () => {
    const desk = onCorridor(fitting);
    restrict(desk, 'T2B', 37, 37, 0);
    const log = ride(desk, 450);
    expect(
      log.filter(({ milepost, mph }) => mph === 0 && milepost > 36.98 && milepost < 37).length,
    ).toBeGreaterThan(100);
    expect(fastest(log, 37, 37.12)).toBeLessThanOrEqual(NEC.trains.passenger.restrictedMph + 0.1);
    expect(fastest(log, 37.2, 41)).toBeGreaterThan(60);
  });
});

it('has nothing to hold an engineer who never brakes once the equipment is cut out, or was never there', () => {
  onWes({ ...RECKLESS, equipped: false }).until({ 'GREENBURG.1T': 'occupied' });
  const desk = onWes(RECKLESS).play({ cutOut: { train: 'T', equipment: 'cab-signals' } });
  expect(cab(desk)).toMatchObject({ aspect: 'Dark', enforcedMph: 40 });
  expect(desk.until({ 'GREENBURG.1T': 'occupied' }).train('T').pastStop).toBe('overrun');
});

it('takes an alert engineer to a crossing on WES under EOB, to flag it and go on', () => {
  const desk = onWes();
  restrict(desk, 'S2', 1.45, 1.45, 0);
  const log = ride(desk, 600);
  expect(log.some(({ milepost, mph }) => mph === 0 && milepost > 1.43 && milepost < 1.45)).toBe(true);
  expect(fastest(log, 1.45, 1.48)).toBeLessThanOrEqual(10);
  expect(log.at(-1).milepost).toBeGreaterThan(2.4);
});

describe('faults', () => {
  it('stop a train at an invalid code until it is mended', () => {
    const desk = onWes().fault('invalid-code', 'S2').until({ S2: 'occupied' }).until({ T: 'standing' }, 40);
    expect(cab(desk.hold({ T: 'standing' }, 120)).aspect).toBe('Invalid Code');
    desk.play({ mend: 'S2' }).until({ T: 'moving' }, 1);
  });

  it('stop a train that loses its code, which then goes on under No Code Proceed', () => {
    const desk = onWes().fault('lost-code', 'S2').until({ S2: 'occupied' }).until({ T: 'standing' }, 40);
    expect(cab(desk.wait(30))).toMatchObject({
      aspect: 'No Code Proceed',
      speedMph: 10,
      state: 'restricted',
    });
    expect(cab(desk.until({ S3: 'occupied' }).wait(1)).state).toBe('normal');
  });

  it('hold a train to 125 mph from a missing transponder to the next', () => {
    const desk = onCorridor(RECKLESS).fault('missing-transponder', 'T2B').until({ T2B: 'occupied' }).wait(30);
    expect(cab(desk)).toMatchObject({ civilMph: undefined, enforcedMph: 125 });
    expect(cab(desk.until({ T2C: 'occupied' }).wait(1)).civilMph).toBe(135);
  });

  it('bring in the limits of what has failed, which last once it is cut out', () => {
    const desk = onCorridor().fault('cab-signal-failure', 'T', 200);
    expect(fastest(ride(desk, 150), 32, 41)).toBeCloseTo(79);
    expect(desk.railroad.cutOut({ track: 'T4A', equipment: 'acses' })).toMatch(/No equipped train/);
    expect(desk.railroad.cutOut({ track: cab(desk).track, equipment: 'cab-signals' })).toBeUndefined();
    expect(cab(desk.wait(60))).toMatchObject({ equipment: { 'cab-signals': 'cut-out' }, enforcedMph: 79 });
    expect(onWes().railroad.cutOut({ track: 'BTC', equipment: 'acses' })).toBe('T has no ACSES.');
  });
});

it('gives no code to a train behind another in one circuit', () => {
  const desk = onWes().until({ S2: 'occupied' }).wait(40).fault('stall', 'T').wait(10);
  desk.play({ place: { train: 'U', class: 'passenger', track: 'BTC', heading: 'west' } });
  expect(desk.direct({ type: 'permit', number: 9, target: 'LOMBARD.2W-1', exit: 'S2' })).toBeUndefined();
  const [first, second] = desk.wait(900).railroad.cabReports();
  expect(first).toMatchObject({ track: 'S2', code: expect.any(String) });
  expect(second).toMatchObject({ track: 'S2', code: undefined, speedMph: 0 });
  expect(desk.train('U').status).toBe('running');
});

it('carries on from a saved railroad, and keeps to a restriction whose control point is dark', () => {
  const desk = onCorridor(RECKLESS);
  restrict(desk, 'T2B', 36, 38, 40);
  const saved = JSON.parse(JSON.stringify(desk.until({ T2B: 'occupied' }).wait(30).railroad.save()));
  saved.world.faults.push({ type: 'restart', target: NEC.tracks.T2B.controlPoint });
  const again = new Railroad(NEC, { saved });
  again.advance();
  expect(again.cabReports()[0]).toMatchObject({ track: 'T2B', civilMph: 40 });
});

describe('the ACSES order', () => {
  it('links each set to the next in both directions, and has none on track 1', () => {
    const set = setAt(NEC, NEC.places['J385-2'], 'passenger');
    expect(set.AB.message).toMatchObject({
      nextSetFt: 13992,
      limits: [{ mph: 112, fromFt: expect.closeTo(3696), toFt: expect.closeTo(6336), gradePercent: 0 }],
      signals: [{ id: 'MIDWAY.2W', atFt: 13992 }],
    });
    expect(set.BA.message).toMatchObject({ nextSetFt: 14784, limits: [] });
    expect(set.BA.message.signals.at(-1)).toMatchObject({ id: 'COUNTY.2E', gradePercent: -0.3 });
    expect(setAt(NEC, NEC.places['J385-1'], 'passenger')).toBeUndefined();
  });

  it('1: a slow order is enforced on the adjacent track too', () => {
    const desk = start(NEC, 'E1', 'west', RECKLESS).do('route COUNTY.1W T1A');
    restrict(desk, 'T1B', 37, 37.5, 45);
    expect(fastest(ride(desk, 600), 37, 37.5)).toBeLessThanOrEqual(45.1);
    expect(cab(desk)).toMatchObject({ track: 'T1C', state: 'positive-stop' });
  });

  it('2: a freight without equipment is admitted only in its window, and no other train at all', () => {
    const freight = (mode) => start(NEC, 'FRE', 'west', { class: 'freight', equipped: false }, mode);
    expect(freight('1').ask('route COUNTY.5W T4A')).toBeDefined();
    const window = freight('2').do('route COUNTY.5W T4A').until({ T4A: 'occupied' });
    expect(window.railroad.cabReports()).toEqual([]);
    expect(() => start(NEC, 'E2', 'west', { equipped: false })).toThrow(/only in its window/);
  });

  it('9(b): ACSES is cut in, and holds the train, before the derail of an entrance', () => {
    const desk = start(NEC, 'FRE', 'west', { class: 'freight', ...RECKLESS }, '2').hold(
      { T: 'standing' },
      60,
    );
    expect(cab(desk)).toMatchObject({ equipment: { acses: 'working' }, state: 'positive-stop' });
  });

  it('10(a): no faster than 80 mph over a highway crossing', () => {
    const crossing = { kind: 'crossing', name: 'Road', milepost: 37.5, tracks: ['T2B'] };
    const territory = JSON.parse(JSON.stringify({ ...NEC, landmarks: [crossing] }));
    const log = ride(start(territory, 'E2', 'west', RECKLESS).do('route COUNTY.2W T2A'), 300);
    expect(fastest(log, 33, 37)).toBeGreaterThan(100);
    expect(fastest(log, 37.5, 37.6)).toBeLessThanOrEqual(80.1);
  });
});

describe('without cab signals', () => {
  const TRIPS = BLOCK_LINE.replaceAll('{governs:', '{tripStop: true, governs:');
  const onLine = (territory = blockLine(), fitting = {}) =>
    start(territory, 'W1', 'east', fitting).do('route A.2E-1 B1');

  it('the engineer keeps to permanent and temporary limits until the tail is clear', () => {
    const desk = onLine(territoryFrom(`${BLOCK_LINE}speeds: [{from: 1.5, to: 1.7, mph: 20}]`), {
      lengthFt: 528,
    });
    restrict(desk, 'B2', 2.5, 2.6, 12);
    const log = ride(desk, 500);
    expect(fastest(log, 1.5, 1.8)).toBeCloseTo(20);
    expect(fastest(log, 2.5, 2.7)).toBeCloseTo(12);
    expect(fastest(log, 2.7, 3)).toBeGreaterThan(20);
    expect(desk.railroad.cabReports()).toEqual([]);
  });

  it('a permit takes one train past a trip stop, once', () => {
    const desk = start(territoryFrom(TRIPS), 'W1', 'east');
    expect(desk.direct({ type: 'permit', number: 9, target: 'A.2E-1', exit: 'B1' })).toBeUndefined();
    desk.until({ B1: 'occupied', W1: 'clear', 'A.1T': 'clear', T: 'running' });
    desk.play({ place: { train: 'U', class: 'passenger', track: 'W1', heading: 'east' } });
    desk.hold({ U: 'standing', T: 'running' }, 120);
  });

  it('a train takes longer to stop on a descent', () => {
    const stopsAt = (percent) => {
      const desk = onLine(territoryFrom(`${TRIPS}grades: [{from: 0, to: 6, percent: ${percent}}]`), RECKLESS);
      desk.until({ T: 'tripped' }).until({ T: 'standing' });
      return headMilepost(desk.railroad.territory, desk.train('T'));
    };
    const { maxMph, emergencyBrakeMphPerS } = blockLine().trains.passenger;
    const miles = (percent) => maxMph ** 2 / (2 * (emergencyBrakeMphPerS + 0.2194 * percent)) / 3600;
    for (const percent of [-2, 2]) expect(stopsAt(percent)).toBeCloseTo(3.94 + miles(percent), 3);
  });
});
