import { shipped } from '@highball/testing';
import { readChart } from './e-atc';
import { Bench } from './testing/bench';

const WES = shipped('wes');
const EOB = 'end-of-block';
const at = (atFt) => ({ atFt, gradePercent: 0 });
const bench = (trainClass = 'passenger') => new Bench(WES, trainClass).scan({ blockEnd: at(20_000) });

const keyed = (code) => (unit) => unit.scan({ code, proceed: true });
const after = (first, then) => (unit) => unit.scan({ code: first }).scan({ code: then });
const plain = (code) => (unit) => unit.scan({ code });

// Typed from TriMet's report: the aspect; limit, target and overspeed point of a commuter car; those of a locomotive.
// The last column brings a unit into the row's mode.
// prettier-ignore
const REPORT = [
  ['306.43', 'EOB Proceed',     [10, 0, 12],  [10, 0, 12],  keyed('306.43')],
  ['306.43', 'EOB',             [EOB, 0, 3],  [EOB, 0, 3]],
  ['306.43', 'Restricted',      [10, 0, 12],  [10, 0, 12],  (unit) => keyed(undefined)(unit).scan({ code: '306.43' })],
  ['262.66', '20/EOB',          [20, 20, 22], [EOB, 0, 3]],
  ['229.82', '30/EOB',          [30, 30, 32], [EOB, 0, 3]],
  ['198.77', '40/EOB',          [40, 40, 42], [EOB, 0, 3]],
  ['175.10', '50/EOB',          [50, 50, 52], [EOB, 0, 3]],
  ['156.48', '60/EOB',          [60, 60, 62], [EOB, 0, 3]],
  ['141.43', '60/40',           [60, 60, 62], [40, 40, 42]],
  ['129.02', '60/30',           [60, 60, 62], [30, 30, 32]],
  ['116.74', '50/30',           [50, 50, 52], [30, 30, 32]],
  ['106.58', '40/40',           [40, 40, 42], [40, 40, 42]],
  ['96.77',  '40/30',           [40, 40, 42], [30, 30, 32]],
  ['87.55',  '30/30',           [30, 30, 32], [30, 30, 32]],
  ['64.51',  '15/15',           [15, 15, 17], [15, 15, 17]],
  ['79.94',  'Yard/FEB',        [15, 15, 17], [EOB, 0, 3],  after('72.82', '79.94')],
  ['72.82',  'Freight Non-Cab', [0, 0, 3],    [60, undefined, 62]],
  ['none',   'No Code',         [0, 0, 3],    [0, 0, 3],    after('141.43', undefined)],
  ['none',   'No Code Proceed', [10, 0, 12],  [10, 0, 12],  keyed(undefined)],
  ['none',   'Yard',            [15, 15, 17], [0, 0, 3],    after('79.94', undefined)],
  ['none',   'Freight Non-Cab', [0, 0, 3],    [60, undefined, 62], after('72.82', undefined)],
  ['unknown', 'Invalid Code',   [0, 0, 3],    [0, 0, 3],    after('141.43', '150.00')],
].map(([code, aspect, passenger, freight, enter = plain(code)]) => ({ code, aspect, passenger, freight, enter }));

it('has as many rows as the report', () => expect(WES.cabSignals.chart).toHaveLength(REPORT.length));

describe.each(REPORT)('code $code, $aspect', (row) => {
  it.each(['passenger', 'freight'])('as %s reads it', (trainClass) => {
    const [limitMph, targetMph, overspeedMph] = row[trainClass];
    const unit = row.enter(bench(trainClass));
    expect(unit.shown.aspect).toBe(row.aspect);
    expect(readChart(unit.fit, unit.unit.eAtc, unit.inputs.code).reading).toEqual({
      limitMph,
      targetMph,
      overspeedMph,
    });

    if (limitMph === EOB) {
      unit.scan({ odometerFt: 19_000, speedMph: 10 }).run(200);
      expect(unit.inputs.speedMph).toBe(0);
      expect(unit.inputs.odometerFt).toBeGreaterThan(19_900);
      expect(unit.inputs.odometerFt).toBeLessThan(20_000);
      expect(unit.unit.supervision).toMatchObject({ limitMph: 0, overspeedMph });
      return;
    }
    expect(unit.shown).toMatchObject({ enforcedMph: limitMph, overspeedMph });
    expect(unit.scan({ speedMph: limitMph }).state).toMatch(/normal|restricted/);
    expect(unit.scan({ speedMph: overspeedMph }).state).toBe('alarm');
    expect(unit.scan({ speedMph: overspeedMph + 0.1 }).state).toBe('penalty');
  });
});

describe('modes', () => {
  it('stop a locomotive at Yard/FEB only as it comes out of Freight Non-Cab', () => {
    expect(after('141.43', '79.94')(bench('freight')).unit.supervision).toMatchObject({
      limitMph: 15,
      targets: [],
    });
    expect(after('72.82', '79.94')(bench('freight')).run(5).unit.supervision.targets).toHaveLength(1);
  });

  it.each(['79.94', '72.82'])('that %s enters end at any other code, valid or not', (special) => {
    for (const code of ['87.55', '306.43', '0'])
      expect(after(special, code)(bench()).scan({ code: undefined }).shown.aspect).toBe('No Code');
  });

  it('take Proceed only from a stand, and never under an invalid code', () => {
    expect(bench().scan({ code: '306.43', speedMph: 1, proceed: true }).shown.aspect).toBe('EOB');
    expect(bench().scan({ speedMph: 1, proceed: true }).shown.aspect).toBe('No Code');
    expect(keyed(undefined)(bench()).scan({ code: '0' }).scan().shown.enforcedMph).toBe(0);
  });

  it('go from EOB Proceed to Restricted in the next block, to No Code Proceed without a code, and end at a speed', () => {
    const unit = keyed('156.48')(bench('freight'));
    expect(unit.scan({ proceed: false }).shown.aspect).toBe('EOB Proceed');
    expect(unit.scan({ odometerFt: 20_001, blockEnd: at(30_000) }).shown.aspect).toBe('Restricted');
    expect(unit.scan({ code: undefined }).shown.aspect).toBe('No Code Proceed');
    expect(unit.scan({ code: '87.55', odometerFt: 21_000 }).shown.enforcedMph).toBe(30);
    expect(unit.scan({ code: undefined }).shown.enforcedMph).toBe(0);
  });

  it('carry no train past a signal unless Proceed is keyed at it, and held', () => {
    const unit = keyed(undefined)(bench().scan({ nextSignal: at(1000) })).scan({
      speedMph: 10,
      proceed: false,
    });
    expect(unit.run(200).state).toBe('positive-stop');
    expect(unit.scan({ proceed: true }).shown.enforcedMph).toBe(10);
    expect(unit.scan({ proceed: false }).shown.enforcedMph).toBe(0);
  });
});

describe('speed control', () => {
  const downgraded = (inputs = {}) =>
    bench()
      .scan({ code: '141.43', speedMph: 60 })
      .scan({ code: '87.55', ...inputs });

  it('leaves 8 s to react to a downgrade, and releases the penalty only at the new limit', () => {
    const unit = downgraded();
    expect(unit.run(7.75).state).toBe('alarm');
    expect(unit.run(0.25).state).toBe('penalty');
    expect(unit.run(60, ({ state }) => state !== 'penalty').inputs.speedMph).toBe(30);
  });

  it('gives no more time for a second downgrade', () => {
    expect(downgraded().run(6).scan({ code: '64.51' }).run(2).state).toBe('penalty');
  });

  it('leaves the brake to an engineer who acknowledges and brakes, and to no other', () => {
    expect(downgraded({ braking: true }).run(20).state).toBe('alarm');
    const deaf = downgraded({ braking: true, acknowledge: false }).run(60);
    expect([deaf.state, deaf.recorded('penalty')]).toEqual(['penalty', ['Alarm not acknowledged']]);
  });

  it('stops a train that creeps on with no code, below the overspeed point', () => {
    expect(bench().scan({ speedMph: 2 }).run(10).inputs.speedMph).toBe(0);
  });

  it('keeps the last limit under EOB, and a lower one until the tail has left its block', () => {
    expect(after('87.55', '306.43')(bench()).shown.enforcedMph).toBe(30);
    const unit = plain('64.51')(bench()).scan({ code: '141.43', odometerFt: 20_499, blockEnd: at(30_000) });
    expect(unit.shown.enforcedMph).toBe(15);
    expect(unit.scan({ odometerFt: 20_501 }).shown.enforcedMph).toBe(60);
  });

  it('stops a train whose unit fails, until it is cut out', () => {
    const unit = bench()
      .scan({ code: '141.43', speedMph: 60 })
      .scan({ failed: ['cab-signals'] })
      .run(60);
    expect(unit.inputs.speedMph).toBe(0);
    expect(unit.cutOut('cab-signals').shown).toMatchObject({ aspect: 'Dark', enforcedMph: 40 });
  });
});
