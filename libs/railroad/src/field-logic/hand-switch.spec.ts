//                                              .-- SPUR
// W1 --2E-1>--1SW--<2W-- B1 --11E>-- B2 --<12W|12E>-- B3 --2E>--1SW--<2W-2-- E2
import { blockLine, shipped } from '@highball/testing';
import { Desk } from '../testing/desk';

const open = () => new Desk(undefined, blockLine());
const throwByHand = (desk, position) => desk.play({ hand: { switch: 'SPUR', position } });
const unlock = (desk) => expect(desk.ask('throw SPUR reverse')).toBeUndefined();

it('stays locked until it is asked for, and then moves only by hand', () => {
  const desk = open();
  expect(() => throwByHand(desk, 'reverse')).toThrow('SPUR is locked.');
  unlock(desk);
  desk.hold({ SPUR: 'normal' }, 10);
  expect(desk.shown('SPUR')).toMatchObject({ position: 'normal', called: 'reverse', locked: false });
  throwByHand(desk, 'reverse').until({ SPUR: 'reverse' }, 0);
  expect(desk.ask('throw SPUR normal')).toEqual({ name: 'switch-open', object: 'SPUR' });
  throwByHand(desk, 'normal').do('throw SPUR normal');
  expect(desk.shown('SPUR')).toMatchObject({ called: 'normal', locked: true });
});

it('bars every route toward it while it is unlocked, also after a restart', () => {
  const desk = open();
  unlock(desk);
  desk.fault('restart', 'A').fault('restart', 'B').wait(65);
  for (const route of ['route A.2E-1 B1', 'route B.2W-2 B3', 'call-on B.2W-2 B3'])
    expect(desk.ask(route)).toEqual({ name: 'switch-unlocked', object: 'SPUR' });
  desk.do('throw SPUR normal', 'route A.2E-1 B1');
});

it('is not unlocked with a route or a train coming', () => {
  const desk = open().place('F1', 'W1', 'east').do('route A.2E-1 B1');
  expect(desk.ask('throw SPUR reverse')).toMatchObject({ name: 'route-locked', by: 'A.2E-1' });
  desk.until({ B2: 'occupied', B1: 'clear' }).wait(6);
  expect(desk.ask('throw SPUR reverse')).toEqual({ name: 'track-occupied', object: 'B2' });
});

it('runs time while a train is in its block, and lets that train clear into the spur', () => {
  const desk = open()
    .place('F1', 'W1', 'east')
    .do('route A.2E-1 B1')
    .until({ B3: 'occupied', B2: 'clear' })
    .wait(6);
  unlock(desk);
  const { timeS } = desk.railroad.territory.devices.SPUR.hand;
  expect(timeS).toBe(170);
  desk.wait(timeS - 1);
  expect(() => throwByHand(desk, 'reverse')).toThrow('SPUR is locked.');
  throwByHand(desk.wait(2), 'reverse').play({ spur: { train: 'F1', switch: 'SPUR' } });
  throwByHand(desk, 'normal').do('throw SPUR normal').wait(6).do('route B.2W-2 B3');
});

it('runs its time again in full after a restart', () => {
  const desk = open().place('F1', 'B3', 'east');
  unlock(desk);
  desk.wait(160).fault('restart', 'B').wait(169);
  expect(desk.shown('SPUR')).toMatchObject({ called: 'reverse', locked: true });
  expect(desk.wait(2).shown('SPUR')).toMatchObject({ locked: false });
});

it('grants at most one of an unlock and a route that are asked for at once', () => {
  const desk = open();
  const outcomes = [];
  const note = ({ outcome }) => outcomes.push(outcome);
  desk.railroad.control('A', { type: 'route', entrance: 'A.2E-1', exit: 'B1' }, note);
  desk.railroad.control('B', { type: 'throw', target: 'SPUR', position: 'reverse' }, note);
  desk.wait(3);
  expect(outcomes.sort()).toEqual(['accepted', 'refused']);
});

it('drops the signals toward it if it is forced', () => {
  const desk = open().do('route A.2E-1 B1').until({ 'A.2E-1': 'clear', '12E': 'clear' }, 1);
  desk.railroad.world.state.machines.SPUR.toward = 'reverse';
  desk.play({ mend: 'SPUR' }).until({ 'A.2E-1': 'stop', '12E': 'stop' }, 1);
});

it('lets no freight out in a mode that keeps its track for passengers, and bars a change of mode', () => {
  const camden = shipped('river-line-camden');
  expect(new Desk('1', camden).ask('throw ROSS.9EL reverse')).toEqual({
    name: 'held-by-mode',
    object: 'ROSS.9EL',
  });
  const desk = new Desk('3', camden);
  expect(desk.ask('throw ROSS.9EL reverse')).toBeUndefined();
  expect(desk.ask('mode 1')).toEqual({ name: 'switch-unlocked', object: 'ROSS.9EL' });
});
