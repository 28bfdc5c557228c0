import { BLOCK_LINE, shipped, territoryFrom } from '@highball/testing';
import { handoverOf, planThrough, routesBetween, sayCommand, StandingOrder } from '..';
import { isFree } from '../routing/free';
import { LoggedShift } from '../testing/papers';
import { Shift } from '../testing/shift';
import { narrate } from '../words/narrate';
import { emptyPicture } from '../picture';

const camden = shipped('river-line-camden');
const blockLine = territoryFrom(BLOCK_LINE);
const QUICK = { speed: 10, pollMs: 25, seed: 1 };
const UNLOCK = { type: 'throw', target: 'SPUR', position: 'reverse' } as const;
const LOCK = { ...UNLOCK, position: 'normal' };
const places = (shift) => shift.trains.map(({ name, tracks }) => `${name} ${tracks.join('+')}`).sort();
const plain = (steps) => steps.filter((track) => !track.includes('.'));

describe.each([QUICK, { speed: 120, pollMs: 25, seed: 2 }])('at $speed×', (pace) => {
  it('takes a freight over the diamonds, and cars after each other through the automatic blocks', () => {
    const shift = new Shift('1', pace, camden);
    shift.place('F', 'PLANT', 'north').wait(30).place('A', 'CAM1', 'north').wait(30);
    shift.route('CP17.6N LEAD', 'CP17.2N-1 T1A').arrive('A', 'T1B');
    shift.place('B', 'CAM1', 'north').wait(30).route('CP17.2N-1 T1A').arrive('B', 'T1A').settle();
    expect(places(shift)).toEqual(['P002 T1B', 'P003 T1A']);
    expect(plain(shift.stepsOf('F001'))).toEqual(['PLANT', 'LEAD']);

    shift.route('CP45.2N-1 MAIN').wait(400).settle();
    expect([places(shift), shift.raised]).toEqual([['P002 MAIN', 'P003 T1B'], []]);
  });

  it('leaves a waiting car at its signal while a freight crosses ahead of it', () => {
    const shift = new Shift('1', pace, camden);
    shift.place('A', 'CAM1', 'north').wait(30).route('CP17.2N-1 T1A').arrive('A', 'T1B');
    shift
      .place('B', 'CAM1', 'north')
      .wait(30)
      .place('F1', 'LEAD', 'south')
      .place('F2', 'PAV', 'north')
      .wait(30);
    shift.route('CP17.6S PLANT', 'CP45.4N ACL', 'HATCH.2N CONN').arrive('F1').arrive('F2').settle();
    expect([places(shift), shift.raised]).toEqual([['P001 T1B', 'P002 CAM1'], []]);
    expect([shift.stepsOf('P001').at(-1), shift.stepsOf('P002')]).toEqual(['T1B', ['CAM1']]);
    expect(shift.stepsOf('P001')).not.toContain('CP45.1T');
  });

  it('follows a car that turns back, and a freight through the handshake', () => {
    const shift = new Shift('2', pace, camden);
    shift.place('P', 'CAM1', 'north').wait(30).place('F', 'PAV', 'north').wait(30);
    shift.route('CP17.2N-1 T1A', 'CP45.2N-1 MAIN').wait(700).world('turn', 'P');
    shift.route('ROSS.2S-1 T2B', 'CP17.2S-2 CAM2').arrive('P');
    shift.route('CP45.4N ACL', 'HATCH.2N CONN').arrive('F').settle();
    expect(plain(shift.stepsOf('P001')).slice(-5)).toEqual(['MAIN', 'SINGLE', 'T2B', 'T2A', 'CAM2']);
    expect([shift.trains, shift.raised]).toEqual([[], []]);
  });

  it('keeps a freight in its spur while a car passes, and finds it as it comes out the other way', () => {
    const shift = new Shift('', pace, blockLine);
    shift.place('F', 'W1', 'east').wait(30).route('A.2E-1 B1').arrive('F', 'B3').do(UNLOCK).wait(400);
    shift.world('throwByHand', 'SPUR', 'reverse').world('clearInto', 'F', 'SPUR').settle();
    shift.world('throwByHand', 'SPUR', 'normal').do(LOCK);
    shift.place('P', 'W1', 'east').wait(30).route('B.2E E1', 'A.2E-1 B1').arrive('P').settle();
    expect(shift.trains).toMatchObject([{ name: 'U001', inSpur: true }]);
    expect(plain(shift.stepsOf('U002'))).toEqual(['W1', 'B1', 'B2', 'B3', 'E1', 'FAR']);

    shift
      .do(UNLOCK)
      .wait(10)
      .world('throwByHand', 'SPUR', 'reverse')
      .place('F', 'B3', 'east', 'SPUR')
      .settle();
    shift.world('throwByHand', 'SPUR', 'normal').do(LOCK).route('B.2E E2').arrive('F').settle();
    expect([shift.stepsOf('U001').at(-1), shift.trains, shift.raised]).toEqual(['E2', [], []]);
  });
});

it('runs a freight across Grove between two cars', () => {
  const shift = new Shift('2', QUICK, shipped('grove'));
  shift.place('A', 'BBP1', 'north').wait(5).place('F', 'NSE', 'north').wait(5).place('B', 'VBF2', 'south');
  shift.route('GROVE.2N-1 VBF1', 'GROVE.4N NSW', 'GROVE.2S-2 BBP2').arrive('B').settle();
  expect(shift.stepsOf('F002')).toEqual(['NSE', 'GROVE.1T', 'GROVE.2T', 'NSW']);
  expect([shift.trains, shift.raised]).toEqual([[], []]);
});

it('reports a crossing outside the zone, and times each train only where it ran', () => {
  const [from, to] = ['2026-06-01T14:00:00.000Z', '2026-06-01T15:00:00.000Z'];
  const logged = new LoggedShift('1', from, camden);
  logged.shift.place('A', 'PLANT', 'north').wait(5).place('B', 'PAV', 'north').wait(5);
  logged.shift.route('CP17.6N LEAD', 'CP45.4N ACL', 'HATCH.2N CONN').arrive('A').arrive('B').settle();
  expect(logged.report(from, to).freight.map(({ name, zone }) => [name, zone])).toEqual([
    ['F001', undefined],
    ['F002', 'ETS'],
  ]);
  expect(logged.sheet(from, to).layouts[0].lines.map(({ times }) => Object.keys(times))).toEqual([
    ['CP17'],
    ['HATCH', 'CP45'],
  ]);
});

describe('a hand switch', () => {
  it('is told as a lock, is handed over, and lets a new train out with no alarm', () => {
    const shift = new Shift('', QUICK, blockLine).do(UNLOCK).wait(60);
    shift.world('throwByHand', 'SPUR', 'reverse').wait(10).place('F', 'B3', 'west', 'SPUR').settle();
    expect([places(shift), shift.raised]).toEqual([['F001 B3'], []]);

    const events = shift.events.map((event, index) => ({ ...event, seq: index + 1 }));
    const lines = narrate(blockLine, emptyPicture(blockLine), events).filter(
      ({ subject }) => subject === 'SPUR',
    );
    expect(lines.map(({ text }) => text)).toEqual(['unlocked', 'lined for the spur']);
    expect(sayCommand(UNLOCK, blockLine)).toBe('Unlock SPUR');
    const desks = { main: { deskId: 'main', name: 'Main', controlPoints: ['A', 'B'] } };
    expect(handoverOf(blockLine, { ...shift.picture, desks }, 'main').unlocked).toEqual(['SPUR']);
  });

  it('raises an alarm when it is forced', () => {
    const shift = new Shift('', QUICK, blockLine);
    shift.railroad.world.state.machines.SPUR.toward = 'reverse';
    shift.world('mend', 'SPUR').settle();
    expect(shift.raised).toEqual(['SPUR is off normal, and has not been unlocked']);
  });
});

describe('routing', () => {
  it('plans across a section, and to any block of it', () => {
    const { picture } = new Shift('', QUICK, blockLine);
    const plan = (exit) => planThrough(blockLine, picture, { entrance: 'A.2E-1', exit }).map(({ id }) => id);
    expect(plan('B3')).toEqual(['A.2E-1>B1']);
    expect(plan('FAR')).toEqual(['A.2E-1>B1', 'B.2E>E1']);
  });

  it('finds a following route free, and an opposing one not', () => {
    const shift = new Shift('', QUICK, blockLine).place('P', 'W1', 'east').route('A.2E-1 B1');
    shift.arrive('P', 'B3').wait(10);
    expect(shift.picture.objects.B1).toMatchObject({ lined: 'east' });
    expect(isFree(blockLine, shift.picture, blockLine.routes['A.2E-1>B1'])).toBe(true);
    expect(isFree(blockLine, shift.picture, blockLine.routes['B.2W-2>B3'])).toBe(false);
  });

  it('asks once for a stacked route onto a handshake track, and again when the far signal clears', () => {
    const shift = new Shift('1', QUICK, camden);
    // Its derail shows locked until the switches that this route moves lie for freight.
    expect(shift.picture.objects['ROSS.7DR'].locked).toBe(true);
    const routes = routesBetween(camden, shift.picture, { entrance: 'ROSS.4S', exit: 'CONN' });
    const order = new StandingOrder(camden, shift.picture, 'ann', routes);
    const now = () => ({ nowMs: shift.railroad.nowMs, realMs: shift.railroad.nowMs });
    expect(order.isDue(shift.picture, now())).toBe(true);
    order.notTaken(
      { outcome: 'refused', refusal: 'handshake', obstacles: ['HATCH.2S-2'] },
      shift.picture,
      now(),
    );
    expect(order.isDue(shift.place('P', 'CAM1', 'north').wait(60).picture, now())).toBe(false);
    expect(order.isDue(shift.route('HATCH.2S-2 PAV').wait(30).picture, now())).toBe(true);
  });
});
