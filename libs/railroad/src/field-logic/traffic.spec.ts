// W1 --2E-1>--1SW--<2W-- B1 --11E>-- B2 --<12W|12E>-- B3 --2E>--1SW--<2W-1-- E1 --<21W|21E>-- FAR
// W2 --2E-2>--'                                                  '---<2W-2-- E2
import { BLOCK_LINE, blockLine, territoryFrom } from '@highball/testing';
import { Desk } from '../testing/desk';

const open = () => new Desk(undefined, blockLine());
const aspects = (desk, ...ids) => ids.map((id) => desk.shown(id).aspect);
const inB2 = () =>
  open()
    .place('P1', 'W1', 'east')
    .do('route A.2E-1 B1')
    .until({ B2: 'occupied', B1: 'clear' })
    .fault('stall', 'P1')
    .wait(6);

it('clears the automatic signals of one direction with its traffic, and steps their aspects', () => {
  const desk = open();
  expect(aspects(desk, '11E', '12E', '12W')).toEqual(['stop', 'stop', 'stop']);
  desk.do('route A.2E-1 B1').wait(1);
  expect(aspects(desk, 'A.2E-1', '11E', '12E', '12W')).toEqual(['clear', 'clear', 'approach', 'stop']);
  expect(['B1', 'B2', 'B3'].map((id) => desk.shown(id).lined)).toEqual(['east', 'east', 'east']);
  desk.do('route B.2E E2').wait(5);
  expect(aspects(desk, '12E')).toEqual(['clear']);
  desk.do('cancel A.2E-1').hold({ '11E': 'clear' }, 59).until({ '11E': 'stop', '12E': 'stop' }, 2);
});

it('lets a train follow a block behind, and never nearer', () => {
  const desk = inB2().place('P2', 'W2', 'east').do('route A.2E-2 B1').until({ 'A.2E-2': 'clear' });
  expect(aspects(desk, 'A.2E-2', '11E')).toEqual(['approach', 'stop']);
  desk.hold({ '11E': 'stop', P2: 'running' }, 300).play({ mend: 'P1' }).until({ B2: 'clear' });
  desk.hold({ '11E': 'stop' }, 5).until({ '11E': 'clear' }, 1);
});

it('refuses an opposing route from the grant until the last train has left', () => {
  const desk = open().do('route A.2E-1 B1');
  expect(desk.ask('route B.2W-2 B3')).toMatchObject({ name: 'traffic-opposed', by: 'A.2E-1' });

  const later = inB2();
  for (const command of ['route B.2W-2 B3', 'call-on B.2W-2 B3'])
    expect(later.ask(command)).toMatchObject({ name: 'traffic-opposed', by: 'A' });
  later.play({ mend: 'P1' }).do('route B.2E E2').until({ P1: 'gone' }).do('route B.2W-2 B3');
});

it('grants at most one of two opposing routes that are asked for at once', () => {
  const desk = open();
  const answers = [];
  desk.railroad.control('A', { type: 'route', entrance: 'A.2E-1', exit: 'B1' }, (answer) =>
    answers.push(answer),
  );
  desk.railroad.control('B', { type: 'route', entrance: 'B.2W-1', exit: 'B3' }, (answer) =>
    answers.push(answer),
  );
  desk.wait(3);
  expect(answers.map(({ outcome }) => outcome).sort()).toEqual(['accepted', 'refused']);
});

it('gives no direction to a section that is occupied', () => {
  expect(open().fault('false-occupancy', 'B3').ask('route A.2E-1 B1')).toEqual({
    name: 'track-occupied',
    object: 'B3',
  });
});

it('holds the traffic through a short loss of shunt, a lost link and a restart', () => {
  const desk = inB2();
  const opposed = () => expect(desk.ask('route B.2W-2 B3')).toBeDefined();
  desk.fault('shunt-loss', 'B2', 5).wait(4.5);
  opposed();
  desk.fault('link-down', 'A', 30).until({ '12E': 'stop' }, 3);
  opposed();
  desk
    .wait(30)
    .until({ '12E': 'clear' }, 3)
    .fault('restart', 'A', 5)
    .hold({ '12E': 'stop' }, 60)
    .until({ '12E': 'clear' }, 10);
  expect(desk.ask('route B.2W-2 B3')).toMatchObject({ name: 'traffic-opposed' });
});

it('takes no request at an automatic signal, and holds it at Stop while it or its block is blocked', () => {
  const desk = inB2();
  expect(desk.ask('cancel 12E')).toEqual({ name: 'automatic-signal', object: '12E' });
  for (const target of ['12E', 'B3'])
    desk
      .do(`block ${target}`)
      .until({ '12E': 'stop' }, 1)
      .do(`unblock ${target}`)
      .until({ '12E': 'clear' }, 1);
  expect(desk.do('block B3').ask('route A.2E-1 B1')).toEqual({ name: 'blocked', object: 'B3' });
});

it('rests the traffic inward at an edge, and turns it only for an outward route with nothing coming', () => {
  const desk = open()
    .until({ '21W': 'clear', '21E': 'stop' }, 1)
    .do('route B.2E E1')
    .until({ '21W': 'stop', '21E': 'clear' }, 1);
  desk.do('cancel B.2E').until({ '21W': 'clear' }, 70).place('P1', 'FAR', 'west');
  expect(desk.ask('route B.2E E1')).toEqual({ name: 'track-occupied', object: 'FAR' });
  desk.until({ E1: 'occupied' });
});

it('runs time for a train anywhere back to the signal before', () => {
  const desk = open()
    .place('P1', 'E2', 'west')
    .do('route B.2W-2 B3', 'route A.2W W1')
    .until({ B2: 'occupied' });
  desk.do('cancel A.2W').until({ 'A.2W': 'time', B1: 'clear' }, 0);
});

it('runs time for a train that the automatic signals are bringing up', () => {
  const desk = inB2().do('route B.2E E2').until({ 'B.2E': 'clear' }, 10);
  desk.do('cancel B.2E').until({ 'B.2E': 'time', B3: 'clear' }, 0);
});

it('lets a train follow another out to an edge', () => {
  const desk = open().place('P1', 'B3', 'east').do('route B.2E E1');
  desk.until({ FAR: 'occupied', E1: 'clear' }).fault('stall', 'P1').hold({ '21W': 'stop' }, 10);
  desk.fault('restart', 'B').wait(65).do('route B.2E E1');
});

it('gives the traffic back to a train that comes in at the edge against a cancelled route', () => {
  const desk = open().do('route B.2E E1').place('P1', 'FAR', 'west').do('cancel B.2E');
  desk.until({ '21W': 'clear' }, 70).until({ E1: 'occupied' });
});

it('takes a call-on to give the direction back to a train that lost it', () => {
  const desk = open().place('P1', 'E2', 'west').do('route B.2W-2 B3');
  desk.until({ B3: 'occupied', 'B.1T': 'clear' }).fault('stall', 'P1').fault('shunt-loss', 'B3', 20).wait(30);
  desk.until({ '12W': 'stop' }, 0).do('call-on B.2W-2 B3', 'cancel B.2W-2').hold({ '12W': 'clear' }, 90);

  const beyond = inB2().fault('shunt-loss', 'B2', 20).wait(30).until({ '12E': 'stop' }, 0);
  // No signal would stop a westward train in B2 from meeting the call-on in B1.
  expect(beyond.ask('call-on A.2E-1 B1')).toEqual({ name: 'track-occupied', object: 'B2' });
});

it('takes a call-on to give a direction to a train that comes out of a spur in the middle block', () => {
  const bothWays = BLOCK_LINE.replace('joints:', 'joints:\n  j11: {milepost: 2, at: [17, 0]}')
    .replace(
      /11E: .*/,
      '11E: {governs: east, joint: j11, automatic: true}\n  11W: {governs: west, joint: j11, automatic: true}',
    )
    .replace('A.2W, 11E', 'A.2W, j11')
    .replace('11E, j12', 'j11, j12')
    .replace('B3, milepost: 3.5', 'B2, milepost: 2.5');
  const desk = new Desk(undefined, territoryFrom(bothWays));
  expect(desk.ask('throw SPUR reverse')).toBeUndefined();
  desk.play({ hand: { switch: 'SPUR', position: 'reverse' } });
  desk.play({ place: { train: 'F1', class: 'freight', track: 'B2', heading: 'east', from: 'SPUR' } });
  desk.play({ hand: { switch: 'SPUR', position: 'normal' } }).do('throw SPUR normal');
  expect(desk.ask('route A.2E-1 B1')).toEqual({ name: 'track-occupied', object: 'B2' });
  desk.do('call-on A.2E-1 B1', 'cancel A.2E-1').until({ B3: 'occupied' });
  expect(desk.ask('call-on B.2W-2 B3')).toMatchObject({ name: 'traffic-opposed' });
});

it('refuses a call-on toward a train that an automatic signal is letting in from an edge', () => {
  const inwardOnly = territoryFrom(BLOCK_LINE.replace(/ {2}21E: .*\n/, ''));
  const desk = new Desk(undefined, inwardOnly).place('P1', 'FAR', 'west').fault('stall', 'P1');
  expect(desk.ask('call-on B.2E FAR')).toEqual({ name: 'opposing-train', object: 'FAR' });
});

describe('with both ends at one control point', () => {
  const oneEnded = (text) => territoryFrom(text.replace(/ {2}B: .*\n/, '').replaceAll(/\bB\.(\d)/g, 'A.9$1'));

  it('holds the traffic against its own other end', () => {
    const desk = new Desk(undefined, oneEnded(BLOCK_LINE)).place('P1', 'W1', 'east').do('route A.2E-1 B1');
    desk.until({ B2: 'occupied', B1: 'clear' }).wait(6);
    expect(desk.ask('route A.92W-2 B3')).toMatchObject({ name: 'traffic-opposed' });
  });

  it('refuses a call-on toward a train that it sent into a plain block, and takes one behind it', () => {
    const oneBlock = BLOCK_LINE.replaceAll(/ {2}(1[12][EW]|j12|B[23]): .*\n/g, '')
      .replace('A.2W, 11E', 'A.2W, B.2E')
      .replace('track: B3', 'track: B1');
    const desk = new Desk(undefined, oneEnded(oneBlock)).place('P1', 'W1', 'east').do('route A.2E-1 B1');
    desk.until({ B1: 'occupied', 'A.1T': 'clear' }).wait(6);
    expect(desk.ask('call-on A.92W-2 B1')).toEqual({ name: 'opposing-train', object: 'B1' });
    desk.do('call-on A.2E-2 B1');
  });
});

it('refuses a layout whose hand switch or handshake no signal would protect', () => {
  const unguarded = BLOCK_LINE.replace(/ {2}21W: .*\n/, '').replace('B3, milepost: 3.5', 'E1, milepost: 4.5');
  expect(() => territoryFrom(unguarded)).toThrow(/west.*SPUR/);
  expect(() => territoryFrom(BLOCK_LINE.replace('B3: {', 'B3: {handshake: true, '))).toThrow(/B3.*handshake/);
});
