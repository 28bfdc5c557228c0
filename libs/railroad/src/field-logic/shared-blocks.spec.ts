// W1 --2E-1>-------1SW--<2W-- B1 --<11W|11E>-- B2 --2E>--1DR--<2W-- LINK --2E>--1DR--<2W-- FAR
// W2 --2E-2>--3DR--'     A                              B                       N
import { shipped } from '@highball/testing';
import { Desk } from '../testing/desk';
import { sharedLine } from '../testing/shared-line';

const territory = sharedLine();
const open = (mode = '2') => new Desk(mode, territory);

describe('a shared move through automatic blocks', () => {
  it('takes them all at once, so that no train of either class follows it in', () => {
    const desk = open().place('P1', 'W1', 'east').do('route A.2E-1 LINK');
    desk.until({ 'A.2E-1': 'clear', '11E': 'clear', 'B.2E': 'clear', '11W': 'stop' }, 10);
    desk.until({ B2: 'occupied', B1: 'clear' }).wait(6);
    expect(desk.shown('B2')).toMatchObject({ stored: 'passenger' });
    expect(desk.ask('route A.2E-2 LINK')).toEqual({ name: 'track-occupied', object: 'B2' });
    desk.until({ LINK: 'occupied', 'B.1T': 'clear' }).wait(6).until({ '11E': 'stop' }, 0);
    desk.do('route A.2E-1 B2');
  });

  it('keeps its train stored, and its signals, through a long loss of shunt', () => {
    const desk = open().place('P1', 'W1', 'east').do('route A.2E-1 B2');
    desk
      .until({ B1: 'occupied', 'A.1T': 'clear' })
      .fault('shunt-loss', 'B1', 30)
      .hold({ '11E': 'clear' }, 20);
    expect(desk.ask('route A.2E-2 LINK')).toMatchObject({ name: 'route-locked' });
    desk.until({ B2: 'occupied', B1: 'clear' }).wait(6);
    expect(desk.shown('B2')).toMatchObject({ stored: 'passenger' });
  });
});

describe('a move that ends in a block shared with a neighbour', () => {
  it("is refused against the neighbour's route, of which its entrance is not told", () => {
    const desk = open().do('route N.2W LINK').until({ 'N.2W': 'clear' }, 10);
    expect(desk.ask('route A.2E-1 LINK')).toEqual({ name: 'route-locked', object: 'LINK', by: 'N.2W' });
    desk.hold({ 'B.2E': 'stop' }, 10).do('cancel N.2W').wait(61).do('route A.2E-1 LINK');
    expect(desk.ask('route N.2W LINK')).toMatchObject({ name: 'route-locked', by: 'A.2E-1' });
  });

  it.each([0, 0.01, 0.02, 0.03])('never shares it with a route asked for %d s earlier', (apartS) => {
    const desk = open();
    const outcomes = [];
    const ask = (at, entrance) =>
      desk.railroad.control(at, { type: 'route', entrance, exit: 'LINK' }, ({ outcome }) =>
        outcomes.push(outcome),
      );
    ask('N', 'N.2W');
    desk.wait(apartS);
    ask('A', 'A.2E-1');
    desk.wait(3);
    expect(outcomes).toHaveLength(2);
    expect(outcomes).toContain('refused');
  });

  it('is not met by a call-on from the neighbour', () => {
    const desk = open().place('P1', 'W1', 'east').do('route A.2E-1 LINK');
    desk.until({ LINK: 'occupied', 'B.1T': 'clear' }).wait(6);
    expect(desk.ask('call-on N.2W LINK')).toEqual({ name: 'opposing-train', object: 'LINK' });
  });

  it("is refused while the neighbour's hand switch there is unlocked", () => {
    const desk = open();
    expect(desk.ask('throw N.SPUR reverse')).toBeUndefined();
    expect(desk.ask('route A.2E-1 LINK')).toEqual({ name: 'switch-unlocked', object: 'N.SPUR' });
  });
});

describe('a stored train', () => {
  it('is not sent toward a signal that is set for the other class', () => {
    const desk = open().do('route B.2E LINK');
    expect(desk.ask('route A.2E-1 B2')).toEqual({ name: 'route-locked', object: 'B2', by: 'B.2E' });
    desk.do('cancel B.2E').wait(61).do('route A.2E-1 B2');
  });

  it('has one move at a time, though it may leave by either end', () => {
    const north = new Desk('2', shipped('river-line-camden')).place('F1', 'PAV', 'north');
    north.do('route CP45.4N SIDING').until({ 'CP45.4N': 'clear' }).do('route HATCH.2N CONN');
    north.until({ SIDING: 'occupied', 'ROSS.5DR': 'normal' }).do('route CP70.2N-2 NORTH');
    north.do('route HATCH.2S-2 PAV').until({ 'HATCH.2S-2': 'clear' }, 10);
    expect(north.ask('route ROSS.2S-2 CONN')).toEqual({
      name: 'route-locked',
      object: 'SIDING',
      by: 'CP70.2N-2',
    });
  });
});

describe('a mode', () => {
  it('bars a route whose automatic blocks lead onto a track that it closes', () => {
    expect(open('4').ask('route A.2E-1 B1')).toEqual({ name: 'not-in-mode', object: 'B2' });
  });

  it('holds a derail open that was still due to close', () => {
    const desk = open().do('route B.2E LINK').until({ 'B.2E': 'clear' }, 10);
    desk.do('block B.1DR', 'cancel B.2E').wait(61).do('mode 3').until({ ETS: '3' }, 20);
    desk.do('unblock B.1DR').hold({ 'B.1DR': 'reverse' }, 10);
  });
});
