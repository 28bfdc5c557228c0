// W1 --2E-1>--1SW--<2W-- B1 --11E>-- B2 --<12W|12E>-- B3 --2E>--1SW--<2W-1-- E1 --<21W|21E>-- FAR
// W2 --2E-2>--'                                                  '---<2W-2-- E2
import { MAX_PROTECTIONS_PER_CONTROL_POINT } from '@highball/contracts';
import { BLOCK_LINE, blockLine, territoryFrom } from '@highball/testing';
import { Desk } from '../testing/desk';

const open = () => new Desk(undefined, blockLine());
const send = (desk, type, target, rest = {}) => desk.direct({ type, number: 7, target, ...rest });
const held = (desk, id) => desk.railroad.indications(id).protections;

describe('a protected track', () => {
  it('takes no route toward it, through unblocks, time and restarts, until its own number lifts it', () => {
    const desk = open();
    expect(send(desk, 'protect', 'B2')).toBeUndefined();
    expect(desk.ask('unblock B2')).toEqual({ name: 'protected', object: 'B2' });
    desk.do('block B2', 'unblock B2').fault('restart', 'A').fault('restart', 'B').wait(3600);
    send(desk, 'lift', 'B2', { number: 8 });
    for (const command of ['route A.2E-1 B1', 'call-on B.2W-2 B3'])
      expect(desk.ask(command)).toEqual({ name: 'protected', object: 'B2' });
    send(desk, 'lift', 'B2');
    desk.do('route A.2E-1 B1');
  });

  it('stays protected while any directive holds it', () => {
    const desk = open();
    for (const number of [7, 8]) send(desk, 'protect', 'B1', { number });
    send(desk, 'lift', 'B1');
    expect(held(desk, 'A')).toEqual([{ type: 'protect', number: 8, target: 'B1' }]);
    expect(desk.ask('route A.2E-1 B1')).toMatchObject({ name: 'protected' });
  });

  it('is refused under a route, while that runs time, and ahead of a train, and granted behind it', () => {
    const desk = open().place('P1', 'W1', 'east').do('route A.2E-1 B1');
    expect(send(desk, 'protect', 'B3')).toEqual({ name: 'route-locked', object: 'B3', by: 'A.2E-1' });
    desk.until({ B1: 'occupied', 'A.1T': 'clear' }).wait(6);
    expect(send(desk, 'protect', 'B3')).toEqual({ name: 'track-occupied', object: 'B1' });
    desk.until({ B3: 'occupied', B2: 'clear' }).wait(6);
    expect(send(desk, 'protect', 'B1')).toBeUndefined();

    const cancelled = open().do('route A.2E-1 B1').until({ 'A.2E-1': 'clear' }).do('cancel A.2E-1');
    expect(send(cancelled, 'protect', 'B1')).toMatchObject({ name: 'time-running' });
  });

  it("may be occupied only on the dispatcher's word", () => {
    const desk = open().fault('false-occupancy', 'E2');
    expect(send(desk, 'protect', 'E2')).toEqual({ name: 'track-occupied', object: 'E2' });
    expect(send(desk, 'protect', 'E2', { occupied: true })).toBeUndefined();
  });

  it('keeps a train from coming out of a spur with no signal between it and the workers', () => {
    // The spur lies in B2, which for a westward train is one block with B1.
    const spurred = () =>
      new Desk(
        undefined,
        territoryFrom(BLOCK_LINE.replace('B3, milepost: 3.5, at: [27', 'B2, milepost: 2.5, at: [20')),
      );
    const desk = spurred();
    expect(send(desk, 'protect', 'B1')).toBeUndefined();
    expect(desk.ask('throw SPUR reverse')).toEqual({ name: 'protected', object: 'B1' });

    const unlocked = spurred();
    expect(unlocked.ask('throw SPUR reverse')).toBeUndefined();
    expect(send(unlocked, 'protect', 'B1')).toEqual({ name: 'switch-unlocked', object: 'SPUR' });
  });

  it('is refused with a train on either side of it in its block, as that train may turn back', () => {
    const desk = open().fault('false-occupancy', 'B1');
    expect(send(desk, 'protect', 'B2')).toEqual({ name: 'track-occupied', object: 'B1' });
  });

  it('wins against a route that is asked for elsewhere in the same instant', () => {
    const desk = open();
    const outcomes = [];
    desk.railroad.control('A', { type: 'route', entrance: 'A.2E-1', exit: 'B1' }, ({ outcome }) =>
      outcomes.push(`route ${outcome}`),
    );
    desk.railroad.control('B', { type: 'protect', number: 7, target: 'B3' }, ({ outcome }) =>
      outcomes.push(`protect ${outcome}`),
    );
    desk.hold({ 'A.2E-1': 'stop' }, 3);
    expect(outcomes).toEqual(['protect accepted', 'route refused']);
  });
});

it('keeps a speed restriction as it was given, and no more of them than it has room for', () => {
  const desk = open();
  const limits = { fromMilepost: 1.2, toMilepost: 1.5, mph: 30 };
  expect(send(desk, 'restrict', 'B1', limits)).toBeUndefined();
  expect(send(desk, 'restrict', 'B1', limits)).toBeUndefined();
  expect(send(desk, 'restrict', 'B1', { ...limits, mph: 50 })).toMatchObject({ name: 'protected' });
  expect(held(desk, 'A')).toEqual([{ type: 'restrict', number: 7, target: 'B1', ...limits }]);
  const answers = Array.from({ length: MAX_PROTECTIONS_PER_CONTROL_POINT }, (_, at) =>
    send(desk, 'restrict', 'B1', { ...limits, number: 100 + at }),
  );
  expect(answers.filter(Boolean)).toEqual([{ name: 'too-many-blocks', object: 'B1' }]);
});
