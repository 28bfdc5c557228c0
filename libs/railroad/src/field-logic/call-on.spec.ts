// Working round trouble: call-ons, releases past a failed circuit, and intrusions.
import { Desk } from '../testing/desk';

const mph = (desk: Desk, train: string) => (desk.train(train).speedFps * 3600) / 5280;

describe('a call-on', () => {
  it('takes a train into an occupied block at restricted speed, and it stops short of the one ahead', () => {
    const desk = new Desk('1').place('P1', 'MAIN', 'north').place('P2', 'FLO1', 'north');
    expect(desk.ask('route CP211.4N MAIN')).toEqual({ name: 'track-occupied', object: 'MAIN' });
    expect(desk.do('call-on CP211.4N MAIN').shown('CP211.4N').aspect).toBe('restricting');
    expect(mph(desk.wait(60), 'P2')).toBeCloseTo(20);
    desk.hold({ P1: 'running', P2: 'running' }, 300);
    expect(desk.train('P1').headFt - 200 - desk.train('P2').headFt).toBeCloseTo(50, -1);
    desk
      .do('throw CP211.1SW reverse', 'route CPDEL.8N-2 SINGLE')
      .until({ SINGLE: 'occupied' })
      .hold({ MAIN: 'occupied' }, 200);
  });

  it('still needs the control point clear, no block, and no opposing route', () => {
    expect(new Desk('1').fault('false-occupancy', 'CP211.1T').ask('call-on CP211.4N MAIN')).toMatchObject({
      name: 'track-occupied',
    });
    expect(new Desk('1').do('block MAIN').ask('call-on CP211.4N MAIN')).toMatchObject({ name: 'blocked' });
    expect(new Desk('1').do('route CPDEL.8S MAIN').ask('call-on CP211.4N MAIN')).toMatchObject({
      name: 'route-locked',
    });
  });

  it('follows a train, and never goes to meet one', () => {
    const desk = new Desk('1')
      .place('P1', 'MAIN', 'north')
      .do('route CPDEL.8N-2 SINGLE')
      .until({ SINGLE: 'occupied', 'CPDEL.7T': 'clear' })
      .wait(10);
    expect(desk.ask('call-on CP242.2S-1 SINGLE')).toEqual({ name: 'opposing-train', object: 'SINGLE' });
    desk.do('call-on CPDEL.8N-2 SINGLE');
  });

  it('is refused where both classes run, and onto the track of the other class', () => {
    expect(new Desk('2').freightOnTk1().ask('call-on CP242.2N TK1')).toEqual({
      name: 'one-class-only',
      object: 'TK1',
    });
    expect(new Desk('1').ask('call-on CP211.10S YARD')).toMatchObject({ name: 'not-in-mode' });
  });

  it('gives the signal before it no better than approach', () => {
    expect(
      new Desk('1').do('route CP211.4N MAIN', 'call-on CPDEL.8N-2 SINGLE').wait(1).shown('CP211.4N').aspect,
    ).toBe('approach');
  });
});

describe('a timed release with a circuit failed', () => {
  it('frees a route that no train came to, but for the devices in that circuit', () => {
    const desk = new Desk('3')
      .do('route CP269.2N-1 ROB')
      .wait(10)
      .fault('false-occupancy', 'CP269.1T')
      .wait(300);
    expect(desk.ask('throw CP269.5DR normal')).toMatchObject({ name: 'route-locked' });
    expect(desk.do('release CP269.2N-1').wait(119).ask('throw CP269.5DR normal')).toMatchObject({
      name: 'route-locked',
    });
    expect(desk.wait(2).do('throw CP269.5DR normal').ask('throw CP269.1SW normal')).toMatchObject({
      name: 'track-occupied',
    });
  });

  it('frees a route that its train has gone right through', () => {
    const desk = new Desk('1')
      .place('P1', 'TK1', 'north')
      .do('route CP269.2N-1 BORD')
      .until({ 'CP269.1T': 'occupied' });
    desk
      .fault('false-occupancy', 'CP269.1T')
      .until({ P1: 'gone' })
      .wait(10)
      .do('release CP269.2N-1')
      .wait(121);
    expect(desk.shown('CP269.2N-1').holding).toBe(false);
  });

  it('is refused while a train may be standing part-way', () => {
    const desk = new Desk('1')
      .place('P1', 'TK1', 'north')
      .do('route CP269.2N-1 BORD')
      .until({ TK1: 'clear' })
      .fault('stall', 'P1')
      .wait(60);
    expect(desk.ask('release CP269.2N-1')).toEqual({ name: 'train-on-route', object: 'CP269.1T' });
  });
});

describe('an intrusion', () => {
  it('drops the signals onto the track beside it, with no help from any link', () => {
    const desk = new Desk('2')
      .freightOnTk1()
      .do('route CP211.4N BORD')
      .wait(15)
      .fault('intrusion', 'TK1', 200);
    desk.until({ 'CP242.2N': 'stop' }, 0).until({ 'CP211.4N': 'stop' }, 0.1);
    expect([desk.shown('TK1').intrusion, desk.shown('TK2').intrusion]).toEqual([true, true]);
    expect(desk.wait(100).ask('route CP211.4N BORD')).toEqual({ name: 'intrusion', object: 'TK2' });
    desk
      .wait(101)
      .hold({ 'CP211.4N': 'stop' }, 70)
      .do('route CP211.4N BORD')
      .until({ 'CP211.4N': 'clear' }, 10);
  });

  it('bars routes and call-ons from both ends, and leaves other tracks alone', () => {
    const desk = new Desk('1').fault('intrusion', 'RUN');
    for (const command of ['route CP211.4N MAIN', 'route CPDEL.8S MAIN', 'call-on CP211.6N RUN'])
      expect(desk.ask(command)).toMatchObject({ name: 'intrusion' });
    desk.do('route CP242.2N TK1');
  });
});

it('says why a signal does not clear', () => {
  const desk = new Desk('1').fault('jam', 'CP242.1SW').do('block TK1');
  const why = (exit: string) => desk.railroad.explain('CP242.2N', exit);
  expect(why('TK1')).toEqual({
    status: 'hindered',
    refusal: { name: 'blocked', object: 'TK1' },
    unproved: {},
  });
  expect(why('TK2')).toEqual({
    status: 'free',
    unproved: { 'CP242.1SW': 'reverse', 'CP242.3DR': 'reverse' },
  });
  desk.do('route CP242.2N TK2').wait(10);
  expect(why('TK2')).toEqual({ status: 'waiting', unproved: { 'CP242.1SW': 'reverse' } });
});
