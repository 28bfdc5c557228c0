// The wayside's codes, read from the indications. A false occupancy stands in for a train wherever its speed is of no account.
import { playScenario, readScenario } from '..';
import { ROOT, shipped, territoryFrom, territoryText } from '@highball/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Desk } from '../testing/desk';

const [wes, corridor] = [shipped('wes'), shipped('nec-county-ham')];

/** The aspect that each of these tracks carries. */
function aspects(desk: Desk, tracks: string, heading = 'west') {
  const { chart } = desk.wait(0.5).railroad.territory.cabSignals;
  return tracks
    .split(' ')
    .map((track) => desk.shown(track).codes?.[heading])
    .map((fed) => chart.find(({ code, mode }) => code === fed && mode === 'normal')?.aspect ?? '-')
    .join(', ');
}

function restrict(desk: Desk, target: string, fromMilepost: number, toMilepost: number, mph: number) {
  expect(desk.direct({ type: 'restrict', number: 1, target, fromMilepost, toMilepost, mph })).toBeUndefined();
  return desk;
}

const shunt = (desk: Desk, track: string, seconds?: number) => desk.fault('false-occupancy', track, seconds);
const toGreenburg = (territory = wes) => new Desk(undefined, territory).do('route LOMBARD.2W-1 S2');
const toTigard = (territory = wes) => toGreenburg(territory).do('route GREENBURG.2W M1B');
const toWilsonville = () => new Desk(undefined, wes).do('route BONITA.2W-1 S6', 'route BOECKMAN.2W WIL');

describe('E-ATC', () => {
  it('stops trains at a Stop signal, and lets them up to it at speed', () => {
    expect(aspects(toGreenburg(), 'S2 S3 S4 GREENBURG.1T')).toBe('60/40, 60/40, EOB, -');
    expect(aspects(toTigard(), 'S4 GREENBURG.1T M1A M1B')).toBe('60/40, 60/40, 60/40, EOB');
  });

  it("gives the report's curves the report's codes, and 55 mph the code for 50", () => {
    expect(aspects(toWilsonville(), 'S5 S6 S9')).toBe('60/30, 40/30, 50/30');
    expect(aspects(toGreenburg(), 'S1')).toBe('40/30');
    const eastward = new Desk(undefined, wes).do('route LOMBARD.2E BTC');
    const faster = territoryFrom(territoryText('wes').replace(/.*street running.*\n/, ''));
    // The 30 mph platform track lies just beyond the curve's block, and so sets its code.
    expect(aspects(eastward, 'S1', 'east')).toBe('30/30');
    expect(aspects(new Desk(undefined, faster).do('route LOMBARD.2E BTC'), 'S1', 'east')).toBe('50/30');
  });

  it('gives those curves their old codes at 3 in of cant deficiency', () => {
    const before = territoryFrom(
      territoryText('wes')
        .replaceAll(', cantDeficiencyIn: {passenger: 5}', '')
        .replace('delayS: 50', 'delayS: 45'),
    );
    expect(aspects(new Desk(undefined, before).do('route BONITA.2W-1 S6'), 'S5 S6')).toBe('50/30, 30/30');
  });

  it('slows for a turnout only on the route that takes it', () => {
    const desk = toGreenburg().do('route GREENBURG.2W M2B').wait(6);
    expect(aspects(desk, 'S3 S4 GREENBURG.1T M2A')).toBe('60/40, 40/40, 40/40, 60/40');
  });

  it.each([
    [60, '60/40'],
    [55, '50/30'],
    [45, '40/40'],
    [30, '30/30'],
    [25, '15/15'],
    [15, '15/15'],
  ])('enforces a temporary %d mph as %s, and stops neither class for it', (mph, aspect) => {
    expect(aspects(restrict(toTigard(), 'S3', 3.2, 3.3, mph), 'S2 S3 S4')).toBe(`60/40, ${aspect}, 60/40`);
  });

  it.each([
    [2.9, '60/40'],
    [2.7, '40/30'],
    [2.4, '15/15'],
  ])('steps down by braking distance: for 15 mph from MP %d, the block before has %s', (from, aspect) => {
    expect(aspects(restrict(toTigard(), 'S3', from, 3.3, 15), 'S2')).toBe(aspect);
  });

  it('measures that distance from the other end for a train the other way', () => {
    const desk = new Desk(undefined, wes).do('route GREENBURG.2E-1 S3');
    expect(aspects(restrict(desk, 'S3', 2.9, 3.4, 15), 'S4 S3', 'east')).toBe('15/15, 15/15');
  });

  it('needs more room on a falling grade', () => {
    const falling = territoryFrom(
      territoryText('wes').replace('grades:', 'grades:\n  - {from: 2, to: 3, percent: -3}'),
    );
    expect(aspects(restrict(toTigard(falling), 'S3', 2.9, 3.3, 15), 'S2')).toBe('50/30');
  });

  it.each([0, 10])('stops a train before the block of a %d mph restriction, until that is lifted', (mph) => {
    const desk = restrict(toTigard(), 'S4', 3.45, 3.45, mph);
    expect(aspects(desk, 'S2 S3 S4')).toBe('60/40, EOB, EOB');
    desk.direct({ type: 'lift', number: 1, target: 'S4' });
    expect(aspects(desk, 'S2 S3 S4')).toBe('60/40, 60/40, 60/40');
  });

  it('enters a block that ends at a Stop signal no faster than a restriction within it', () => {
    expect(aspects(restrict(toGreenburg(), 'S4', 4.0, 4.1, 30), 'S3 S4')).toBe('30/30, EOB');
  });

  it('gives protected track no code, and stops trains short of it', () => {
    const desk = new Desk(undefined, wes);
    expect(desk.direct({ type: 'protect', number: 1, target: 'M1B' })).toBeUndefined();
    expect([aspects(desk, 'M1A M1B'), aspects(desk, 'M1B', 'east')]).toEqual(['EOB, -', '-']);
  });

  it('stops a train short of an occupied circuit in its own signal block', () => {
    expect(aspects(shunt(toTigard(), 'S4'), 'S2 S3 S4')).toBe('EOB, EOB, 60/40');
  });

  it.each([
    ['link-down', 'GREENBURG'],
    ['restart', 'GREENBURG'],
  ] as const)('stops trains after a %s at the control point ahead', (type, target) => {
    const desk = toTigard().fault(type, target).wait(3);
    expect(desk.railroad.world.atStop('24W')).toBe(true);
    expect(aspects(desk, 'S2')).toBe('EOB');
  });

  it('keeps the code in an interlocking for the train that its signal admitted', () => {
    const desk = shunt(shunt(toTigard(), 'S4'), 'GREENBURG.1T').until({ 'GREENBURG.2W': 'stop' }, 1);
    expect(aspects(desk, 'S4 GREENBURG.1T')).toBe('EOB, 60/40');
    expect(aspects(shunt(desk, 'M1A'), 'GREENBURG.1T')).toBe('-');
  });

  it('has none there for a train that passes the signal after it was taken away', () => {
    const desk = shunt(toTigard(), 'S4').do('cancel GREENBURG.2W');
    expect(aspects(shunt(desk, 'GREENBURG.1T'), 'GREENBURG.1T')).toBe('-');
  });

  it('stops a train at a call-on, and restricts it beyond', () => {
    const desk = shunt(toGreenburg(), 'M1B').do('call-on GREENBURG.2W M1B');
    expect(aspects(desk, 'S4 GREENBURG.1T')).toBe('EOB, EOB');
  });
});

describe('a time code change point', () => {
  const entered = () => shunt(shunt(toWilsonville(), 'S5', 10).wait(5), 'S6', 70);

  it('holds the higher code for its time after the block is entered', () => {
    const desk = entered();
    expect([aspects(desk.wait(48.5), 'S6'), aspects(desk.wait(1), 'S6')]).toEqual(['60/40', '40/30']);
  });

  it('does not start again when a train shows again deep in the block, or after a restart', () => {
    expect(aspects(shunt(entered().wait(80), 'S6'), 'S6')).toBe('40/30');
    expect(aspects(entered().fault('restart', 'BONITA').wait(3), 'S6')).toBe('-');
  });

  it('gives way at once to a restriction that it would overrun, and not to one that it would not', () => {
    expect(aspects(restrict(entered(), 'S6', 8.4, 8.5, 40), 'S6')).toBe('40/30');
    expect(aspects(restrict(entered(), 'S6', 8.8, 8.9, 40), 'S6')).toBe('60/40');
  });

  it('saves a commuter car the time that the manual says', () => {
    const secondsInBlock = (file: string) => {
      const bytes = readFileSync(join(ROOT, 'deploy/territories/wes/scenarios', file));
      const at = {};
      playScenario(
        readScenario({ file, bytes }, () => wes),
        (event) => {
          if (event.type === 'state' && event.state === 'occupied') at[event.id] ??= event.t;
        },
      );
      return at['S7'] - at['S6'];
    };
    const saved = secondsInBlock('change-point-gives-way.yaml') - secondsInBlock('change-point-holds.yaml');
    const [, stated] = /saves (\d+) s/.exec(readFileSync(join(ROOT, 'docs/cab-signals.md'), 'utf8'));
    expect(Math.round(saved)).toBe(Number(stated));
  });
});

describe('nine aspects', () => {
  const desk = (...routes: string[]) =>
    new Desk(undefined, corridor).do(...routes.map((route) => `route ${route}`)).wait(6);

  it('gives Approach before a Stop signal, and 150 mph only where there is ACSES', () => {
    const both = desk('COUNTY.3W T3A', 'COUNTY.4W T4A');
    expect(aspects(both, 'COUNTY.3T T3B T3C')).toBe('Clear 150, Clear 150, Approach');
    expect(aspects(both, 'COUNTY.4T T4B T4C')).toBe('Clear 125, Clear 125, Approach');
  });

  it.each([
    ['MIDWAY.2W T3D', 'T2C MIDWAY.2T', 'Cab Speed 80'],
    ['HAM.3W W2', 'T3H HAM.3T', 'Cab Speed 60'],
    ['MIDWAY.1W T2D', 'T1C MIDWAY.1T', 'Approach Limited'],
  ])('gives the turnout of %s its speed', (route, tracks, aspect) => {
    expect(aspects(desk(route), tracks)).toBe(`${aspect}, ${aspect}`);
  });

  it('leaves curves and temporary restrictions to ACSES', () => {
    expect(aspects(restrict(desk('MIDWAY.3W T3D'), 'T3C', 40, 41, 30), 'T3C')).toBe('Clear 150');
  });

  it('keeps tracks 1 and 4 turned away while 2 and 3 are joined at Midway', () => {
    const joined = desk().do('throw MIDWAY.23 reverse');
    joined.do('route MIDWAY.2W T3D');
    for (const target of ['MIDWAY.12', 'MIDWAY.34'])
      expect(joined.ask(`throw ${target} reverse`)).toBeDefined();
    expect(desk().do('throw MIDWAY.23 reverse').ask('throw MIDWAY.12 reverse')).toMatchObject({
      by: 'flank',
    });
  });
});

it('keeps no cab state in a territory without cab signals', () => {
  expect(JSON.stringify(new Desk().do('route CP211.2S FLO1').railroad.save())).not.toContain('"cab"');
});
