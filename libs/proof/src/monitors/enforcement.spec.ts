// Each monitor of speed, Stop signals and workers is shown a railroad that works, and the same with one part broken.
import { Railroad, type Step } from '@highball/railroad';
import { blockLine, shipped } from '@highball/testing';
import { playWatched, Watch } from './watch';

const [wes, corridor] = [shipped('wes'), shipped('nec-county-ham')];

function railroadOf(territory, track: string, heading: string, more = { engineer: 'never-brakes' }) {
  const railroad = new Railroad(territory);
  const watch = new Watch(railroad);
  const play = (...steps: Step[]) => {
    const result = playWatched(railroad, watch, steps);
    if (!result.passed && !result.violation) throw new Error(result.message);
    return result.violation;
  };
  play({ place: { train: 'P1', class: 'passenger', track, heading, ...more } });
  return {
    railroad,
    world: railroad.world,
    train: railroad.world.trains[0],
    seen: watch.enforcement.seen,
    play,
  };
}

const route = (entrance: string, exit: string): Step => ({ command: { type: 'route', entrance, exit } });
const until = (track: string): Step => ({ expect: { [track]: 'occupied' }, within: 900 });
const restrict = (target: string, fromMilepost: number, toMilepost: number, mph: number): Step => ({
  coil: { type: 'restrict', number: 1, target, fromMilepost, toMilepost, mph },
});

/** It enforces nothing, and still says that it works. */
function deaden(train) {
  const unit = { ...train.unit, brake: {}, supervision: { ...train.unit.supervision, enforcing: false } };
  Object.defineProperty(train, 'unit', { get: () => unit, set: () => undefined });
}

describe('on E-ATC', () => {
  const westward = () => railroadOf(wes, 'BTC', 'west');
  const toGreenburg = [route('LOMBARD.2W-1', 'S2'), { wait: 600 }];

  it('finds nothing wrong with a train that its unit holds', () => {
    const { play, seen } = westward();
    expect(play(restrict('S3', 2.6, 3, 30), ...toGreenburg, { expect: { S4: 'occupied' } })).toBeUndefined();
    expect(seen).toMatchObject({ temporaryEntered: 1, excusedOverspeeds: 0, excusedStops: 0 });
    expect(seen.permanentEntered).toBeGreaterThan(1);
  });

  it('finds nothing wrong with a restriction that is placed ahead of a train under "end of block"', () => {
    const { play, seen, world } = westward();
    expect(play(route('LOMBARD.2W-1', 'S2'), until('S4'), { wait: 1 })).toBeUndefined();
    expect(world.cabReports()[0]).toMatchObject({ aspect: 'EOB', speedMph: 60 });
    expect(play(restrict('S4', 3.8, 4.1, 20), { wait: 120 })).toBeUndefined();
    expect([world.cabReports()[0].milepost < 3.8, seen.excusedOverspeeds]).toEqual([true, 0]);
  });

  it('finds nothing wrong when "end of block" cuts short the code of a time code change point', () => {
    const { play, world } = railroadOf(wes, 'M1B', 'west');
    play(route('BONITA.2W-1', 'S6'), until('S6'), { wait: 20 });
    expect(world.cabReports()[0]).toMatchObject({ cabMph: 60 });
    expect(play({ coil: { type: 'block', target: '89W' } }, { wait: 120 })).toBeUndefined();
  });

  it('objects to a code that is too high for a curve', () => {
    const { play, world } = westward();
    world.codeOn = () => '141.43';
    expect(play(...toGreenburg)).toMatchObject({
      monitor: 'overspeed',
      text: expect.stringContaining('C-751'),
    });
  });

  it('objects to a code that is too high for a turnout', () => {
    const late = railroadOf(wes, 'M2B', 'west');
    late.play(
      { fault: { type: 'stall', target: 'P1' } },
      route('BONITA.2W-2', 'S6'),
      { wait: 30 },
      { mend: 'P1' },
    );
    late.world.codeOn = () => '141.43';
    late.train.speedFps = 70;
    expect(late.play({ wait: 60 })).toMatchObject({
      monitor: 'overspeed',
      text: expect.stringContaining('BONITA.1SW'),
    });
  });

  it('objects to a unit that is dead, but counted as working, at a Stop signal', () => {
    const { play, train } = westward();
    play(route('LOMBARD.2W-1', 'S2'), until('S4'));
    deaden(train);
    expect(play({ wait: 600 })).toMatchObject({
      monitor: 'passed-stop',
      text: expect.stringContaining('GREENBURG.2W'),
    });
  });

  it('lets a train by on a permit, and objects to one that the field never gave', () => {
    const permitted = westward();
    const permit = { type: 'permit', number: 1, target: 'LOMBARD.2W-1', exit: 'S2' } as const;
    expect(permitted.play({ wait: 20 }, { coil: permit }, until('S1'))).toBeUndefined();
    expect(permitted.seen.permitsUsed).toBe(1);

    const forged = westward();
    forged.world.permitAt = () => 1;
    expect(forged.play({ wait: 120 })).toMatchObject({ monitor: 'passed-stop' });
  });
});

describe('on ACSES', () => {
  const atSpeed = () => {
    const running = railroadOf(corridor, 'E2', 'west');
    running.play(route('COUNTY.2W', 'T2A'), until('T2B'));
    return running;
  };
  /** From the train's head to the end of its block. */
  const justAhead = ({ world }) => restrict('T2B', world.cabReports()[0].milepost + 0.05, 38, 30);

  it('excuses a restriction that is placed inside the braking distance, and counts it', () => {
    const running = atSpeed();
    expect(running.play(justAhead(running), { wait: 120 })).toBeUndefined();
    expect(running.seen.excusedOverspeeds).toBe(1);
  });

  it('does not excuse a train that then fails to brake', () => {
    const running = atSpeed();
    running.world.restrictionsOn = () => [];
    expect(running.play(justAhead(running), { wait: 10 })).toBeUndefined();
    expect(running.play({ wait: 3 })).toMatchObject({ monitor: 'overspeed' });
  });

  it('objects to a train that goes over a crossing that it was to stop at', () => {
    const running = atSpeed();
    running.world.restrictionsOn = (track) => (track === 'T2C' ? [restrict('T2C', 40, 40.1, 15).coil] : []);
    expect(running.play(restrict('T2C', 40, 40.1, 0), { wait: 600 })).toMatchObject({
      monitor: 'overspeed',
      text: expect.stringContaining('(0 mph'),
    });
  });

  it('excuses a signal that drops in the face of a train, and counts it', () => {
    const { play, seen, world } = atSpeed();
    play({ command: { type: 'route', entrance: 'MIDWAY.2W', exit: 'T2D' } });
    while (world.cabReports()[0].milepost < 41) play({ wait: 1 });
    expect(play({ command: { type: 'cancel', entrance: 'MIDWAY.2W' } }, { wait: 60 })).toBeUndefined();
    expect(seen.excusedStops).toBe(1);
  });
});

describe('a protected track', () => {
  /** Behind the back of the logic, which would have refused it, and with no scan to act on it. */
  const protect = ({ railroad }, target: string) => {
    railroad.save().controllers.A.state.protections = [{ type: 'protect', number: 1, target }];
    railroad.world.version++;
  };

  it('may not be entered', () => {
    const running = railroadOf(blockLine(), 'E2', 'west', {});
    running.play(route('B.2W-2', 'B3'), until('B2'), { wait: 10 });
    protect(running, 'B1');
    expect(running.play(until('B1'))).toMatchObject({ monitor: 'protected-track' });
  });

  it('may keep the train that was on it', () => {
    const { play } = railroadOf(blockLine(), 'W1', 'east', {});
    const control = { type: 'protect', number: 1, target: 'W1', occupied: true } as const;
    expect(play({ coil: control }, route('A.2E-1', 'B1'), until('B1'))).toBeUndefined();
  });

  it('may have no signal clear into it', () => {
    const running = railroadOf(blockLine(), 'W2', 'east', {});
    running.play(route('A.2E-1', 'B1'), { wait: 5 });
    protect(running, 'B1');
    expect(running.play({ wait: 0 })).toMatchObject({ monitor: 'route-into-protection' });
  });
});
