// The order's performance standards, by paragraph. It has no paragraph 7. Those that need a railroad (2, 9(b), and
// parts of 1 and 10) are tested with the simulated trains.
import { shipped } from '@highball/testing';
import { mphOnCurve } from './curve';
import { RECORDER_ENTRIES } from './recorder';
import { Bench } from './testing/bench';
import { seal } from './transponder';

const NEC = shipped('nec-county-ham');
const CLEAR = '180/180';
const bench = (fit = {}) => new Bench(NEC, 'passenger', fit).scan({ code: CLEAR });
const ends = (end) => bench({ acses: { end, everywhere: true } });
const limit = (fromFt, toFt, mph, more = {}) => ({
  type: 'civil',
  fromFt,
  toFt,
  mph,
  gradePercent: 0,
  ...more,
});
const home = (atFt, open = undefined) => ({ id: 'HOME', atFt, gradePercent: 0, open });
const radio = (said) => ({ radio: { fromFt: Infinity, permanent: [], temporary: [], signals: [], ...said } });
const message = (said = {}) => seal({ coversFt: 30_000, limits: [], signals: [], ...said });
const over = (said, more = {}) => ({
  readings: [{ set: { id: 'SET', AB: message(said), BA: message() }, order: 'AB', atFt: 0, ...more }],
});
const reach = (unit, ft) => unit.run(900, ({ inputs }) => inputs.odometerFt >= ft);

describe('the braking curve', () => {
  const stopIn = (ft, gradePercent = 0) => ({ atFt: ft + 25, mph: 0, gradePercent });
  const { braking } = bench().fit;

  it('is the reference 1,549.1 ft from 65 mph at 2 mph/s, plus 12.5%, plus 8 s at 95.33 ft/s', () => {
    expect(mphOnCurve({ brakeMphPerS: 2, safetyFactor: 1, reactionS: 0 }, stopIn(1549.1), 0)).toBeCloseTo(65);
    expect(mphOnCurve(braking, stopIn(1549.1 * 1.125 + 762.7), 0)).toBeCloseTo(65);
  });

  it('allows for grade: 1% takes 0.322 ft/s² from a brake of 2.933, or adds it', () => {
    expect(mphOnCurve(braking, stopIn(1740 * 1.125 + 762.7, -1), 0)).toBeCloseTo(65, 1);
    expect(mphOnCurve(braking, stopIn(1396 * 1.125 + 762.7, 1), 0)).toBeCloseTo(65, 1);
  });

  it('sounds the alarm where it is met, brakes if the engineer does not, and releases at the required speed', () => {
    const unit = bench().scan({ speedMph: 65, ...over({ limits: [limit(10_000, 11_000, 30)] }) });
    const metFt = 10_000 - 762.7 - 1.125 * 1549.1 * (1 - 30 ** 2 / 65 ** 2);
    expect(
      Math.abs(unit.run(200, ({ state }) => state === 'alarm').inputs.odometerFt - metFt - 15),
    ).toBeLessThan(16);
    expect(unit.run(7).state).toBe('alarm');
    expect(unit.run(1).state).toBe('penalty');
    expect(unit.run(60, ({ state }) => state !== 'penalty').inputs.speedMph).toBe(30);
  });
});

describe('a transponder set', () => {
  const slow = { limits: [limit(0, 1000, 50)] };

  it('gives the message for the order in which its two transponders answer', () => {
    expect(bench().scan(over(slow)).shown.civilMph).toBe(50);
    expect(bench().scan(over(slow, { order: 'BA' })).shown.civilMph).toBe(150);
  });

  it('counts as missing if only one answers, or its check bytes do not fit', () => {
    const garbled = over(slow);
    garbled.readings[0].set.AB.message.limits = [limit(0, 1000, 90)];
    for (const reading of [over(slow, { order: 'A' }), garbled]) {
      const unit = bench()
        .scan(over({ nextSetFt: 100 }))
        .scan(reading)
        .scan({ odometerFt: 200 });
      expect(unit.shown).toMatchObject({ civilMph: undefined, enforcedMph: 125 });
    }
  });

  it('tells at a distant signal what the home signal shows', () => {
    const told = (open) =>
      new Bench(NEC).scan(over({ signals: [home(9000)] }, { home: { id: 'HOME', open } }));
    expect([true, false].map((open) => told(open).unit.supervision.targets.length)).toEqual([0, 1]);
  });
});

it.each([
  ['180/180', 150],
  ['180/0', 125],
  ['270/270', 100],
  ['120/120', 80],
  ['270/0', 60],
  ['120/0', 45],
  ['75/75', 30],
  ['75/0', 30],
  [undefined, 20],
  ['99/0', 0],
])('the cab code %s allows %i mph', (code, mph) =>
  expect(bench().scan({ code }).shown.enforcedMph).toBe(mph),
);

it.each([
  ['permanent', over({ limits: [limit(20_000, 21_000, 64)] })],
  ['temporary', radio({ temporary: [limit(20_000, 21_000, 64, { key: '1' })] })],
])('1: a %s restriction is enforced, in steps of 5 mph, until the tail is clear', (_, told) => {
  const unit = reach(bench().scan({ speedMph: 150, ...told }), 20_000);
  expect(unit.inputs.speedMph).toBe(60);
  expect(reach(unit, 21_450).shown.enforcedMph).toBe(60);
  expect(reach(unit, 21_510).shown.enforcedMph).toBe(150);
});

it('3: the cab shows no aspect or speed that conflicts with a positive stop or its override', () => {
  const unit = bench().scan({ code: '75/0', ...radio({ signals: [home(50, false)] }) });
  expect(unit.shown).toMatchObject({ aspect: 'Stop', cabMph: 0, enforcedMph: 0 });
  unit.scan({ permit: 1, proceed: true }).run(30);
  expect(unit.shown).toMatchObject({ aspect: 'Restricting', cabMph: 20, enforcedMph: 20 });
});

it('4: the lower of the cab signal and the civil speed is enforced', () => {
  const unit = bench().scan(over({ limits: [limit(0, 9000, 70)] }));
  expect(unit.shown).toMatchObject({ cabMph: 150, civilMph: 70, enforcedMph: 70, overspeedMph: 73 });
  expect(unit.scan({ code: '270/0' }).shown).toMatchObject({ cabMph: 60, civilMph: 70, enforcedMph: 60 });
});

describe('5: a positive stop', () => {
  const stopped = () => bench().scan({ code: '75/0', ...radio({ signals: [home(50, false)] }) });

  it('is made short of the signal, and ends when that clears', () => {
    const unit = bench()
      .scan({ speedMph: 150, ...radio({ signals: [home(20_000, false)] }) })
      .run(300);
    expect(unit.inputs.speedMph).toBe(0);
    expect(unit.inputs.odometerFt).toBeLessThan(20_000);
    expect(stopped().scan(radio({ signals: [home(50, true)] })).shown.enforcedMph).toBe(30);
  });

  it('is overridden only with 30 s at a stand, the permit and the override, all three', () => {
    expect(stopped().scan({ permit: 1, proceed: true }).run(29.75).state).toBe('positive-stop');
    expect(stopped().scan({ permit: 1 }).run(60).state).toBe('positive-stop');
    expect(stopped().scan({ proceed: true }).run(60).state).toBe('positive-stop');
    const unit = stopped().scan({ permit: 1, proceed: true }).run(30);
    expect(unit.state).toBe('restricted');
    expect(unit.scan({ permit: undefined }).state).toBe('positive-stop');
  });

  it('leaves the train at restricted speed until it gets a valid code beyond the signal', () => {
    const unit = bench({ restrictedMph: 15 }).scan({
      code: '75/0',
      ...radio({ signals: [home(50, false)] }),
    });
    unit.scan({ permit: 1, proceed: true }).run(30);
    expect(unit.scan({ odometerFt: 60, code: undefined, permit: undefined }).shown.enforcedMph).toBe(15);
    expect(unit.scan({ code: '99/0' }).scan({ code: undefined }).shown.enforcedMph).toBe(15);
    expect(unit.scan({ code: '120/120' }).shown.enforcedMph).toBe(80);
  });
});

it('6(a): without cab signals the display is dark, and ACSES enforces 79 mph, restrictions and stops', () => {
  const unit = bench()
    .scan({ speedMph: 125 })
    .scan({ failed: ['cab-signals'] })
    .run(60);
  expect(unit.shown).toMatchObject({ aspect: 'Dark', code: undefined, cabMph: undefined, civilMph: 79 });
  expect(unit.inputs.speedMph).toBe(79);
  unit.scan(radio({ temporary: [limit(0, 900, 40)], signals: [home(5000, false)] }));
  expect(unit.shown.enforcedMph).toBe(40);
  expect(unit.run(200).inputs.speedMph).toBe(0);
});

const CONVENTIONAL = [
  ['south', 125],
  ['north', 110],
];

it.each(CONVENTIONAL)('6(b): without ACSES, the cab signals enforce on the %s end %i mph', (end, mph) => {
  const unit = ends(end)
    .scan({ speedMph: 150 })
    .scan({ failed: ['acses'] })
    .run(60);
  expect(unit.shown).toMatchObject({ aspect: 'Clear 150', civilMph: undefined, enforcedMph: mph });
  expect(unit.inputs.speedMph).toBe(mph);
});

it('6(c): without either, the train stops until both are cut out, and then has medium speed as a rule', () => {
  const unit = bench().scan({ failed: ['cab-signals', 'acses'] });
  expect(unit.cutOut('acses').shown.enforcedMph).toBe(0);
  expect(unit.cutOut('cab-signals').shown.enforcedMph).toBe(40);
  expect(unit.scan({ speedMph: 60 }).run(20).state).toBe('normal');
});

it('6(d): when the wayside fails, the train comes down to restricted speed and ACSES still stops it', () => {
  const unit = bench()
    .scan({ speedMph: 100 })
    .scan({ code: undefined, ...radio({ signals: [home(9000, false)] }) });
  expect(unit.run(60).inputs.speedMph).toBe(20);
  expect(unit.run(300).state).toBe('positive-stop');
});

describe('6(e): a missing transponder', () => {
  it.each(CONVENTIONAL)(
    'sounds the alarm, and allows on the %s end %i mph as far as the next',
    (end, mph) => {
      const unit = ends(end).scan(over({ nextSetFt: 1000, limits: [limit(20_000, 21_000, 70)] }));
      expect(unit.scan({ odometerFt: 1040 }).shown.civilMph).toBe(150);
      expect(unit.scan({ odometerFt: 1060, acknowledge: false }).state).toBe('alarm');
      expect(unit.shown).toMatchObject({ civilMph: undefined, enforcedMph: mph });
      expect(unit.run(8).state).toBe('penalty');
      expect(unit.scan({ odometerFt: 20_500, acknowledge: true }).shown.enforcedMph).toBe(70);
      expect(unit.scan({ odometerFt: 30_000, ...over({}, { atFt: 30_000 }) }).shown.civilMph).toBe(150);
    },
  );

  it('at a distant signal requires the stop, unless the cab signal says better', () => {
    const unit = bench()
      .scan(over({ nextSetFt: 1000, signals: [home(9000)] }))
      .scan({ odometerFt: 8950 });
    expect(unit.scan({ code: '75/0' }).shown.enforcedMph).toBe(0);
    expect(unit.scan({ code: CLEAR }).shown.enforcedMph).toBe(125);
  });
});

it('8: what is cut out stays out, though its fault is gone', () => {
  const failed = () => bench().scan({ failed: ['acses'] });
  expect(failed().cutOut('acses').scan({ failed: [] }).run(60).unit.equipment.acses).toBe('cut-out');
  expect(failed().scan({ failed: [] }).unit.equipment.acses).toBe('working');
});

it('9(a): each code has one aspect, and no two share a name', () => {
  const names = NEC.cabSignals.chart.map(
    ({ code }) => bench().scan({ code: code === 'none' ? undefined : code }).shown.aspect,
  );
  expect(new Set(names).size).toBe(10);
});

describe('9(c): the recorder', () => {
  it('has the time and content of each transponder, and each override', () => {
    const unit = bench().scan({
      nowMs: 5000,
      code: '75/0',
      ...over({ limits: [limit(40, 90, 50)], signals: [home(50)] }),
    });
    expect(unit.unit.records.at(-1)).toMatchObject({
      kind: 'transponder',
      timeMs: 5000,
      text: 'SET AB, 50 mph in 40 ft, last set',
    });
    expect(unit.scan({ permit: 7, proceed: true }).run(60).recorded('override')).toEqual([
      'Stop override at HOME on permit 7',
    ]);
  });

  it('goes on with speeds and codes when ACSES is out, and keeps only the latest', () => {
    const unit = bench().cutOut('acses');
    for (let count = 0; count < 300; count++) unit.scan({ code: count % 2 ? '180/0' : CLEAR, speedMph: 90 });
    expect(unit.unit.records).toHaveLength(RECORDER_ENTRIES);
    expect(unit.unit.records.at(-1)).toMatchObject({ entry: 301, speedMph: 90, text: '180/0: Clear 125' });
  });
});

it('10(a), 10(b): 150 mph where every track has ACSES, and 135 where only the flanked ones do', () => {
  expect(bench().shown.civilMph).toBe(150);
  expect(bench({ acses: { end: 'south', everywhere: false } }).shown.enforcedMph).toBe(135);
});
