// Lost links and restarts: safe at once, and a way to carry on.
import { LONG } from '@highball/testing';
import { Desk } from '../testing/desk';

const CONTROL_POINTS = ['CP211', 'CPDEL', 'CP242', 'CP269'];
const THROUGH = ['CP211.4N', 'CPDEL.8N-2', 'CP242.2N', 'CP269.2N-2'];
const all = (ids: string[], state: string) => Object.fromEntries(ids.map((id) => [id, state]));

/** Asks for the rest of a move at each of its signals in turn, as a dispatcher would, until a state is reached. */
function carryOn(desk: Desk, routes: string[], done: () => boolean) {
  for (let minutes = 0; minutes < 40 && !done(); minutes++) {
    routes.some((route) => desk.ask(`route ${route}`) === undefined);
    desk.wait(60);
  }
  expect(done()).toBe(true);
}

describe.each(CONTROL_POINTS)('with the links of %s down', (controlPoint) => {
  it('a through route drops within 2 s, and nothing is freed until they are back', () => {
    const desk = new Desk('2').do('route CP211.4N BORD').wait(10).fault('link-down', controlPoint, 300);
    desk.until(all(THROUGH, 'stop'), 2.1).hold(all(THROUGH, 'stop'), 200).do('cancel CP211.4N').wait(90);
    for (const device of ['CP211.1SW', 'CPDEL.7SW', 'CP269.1SW'])
      expect(desk.ask(`throw ${device} reverse`)).toMatchObject({ name: 'route-locked' });
    expect(desk.ask('throw CP242.1SW normal')).toMatchObject({ name: 'route-locked' });
    desk.wait(15).do('mode 1');
  });

  it('no freight is admitted', () => {
    expect(new Desk('2').fault('link-down', controlPoint).wait(3).ask('route CP211.10N RUN')).toMatchObject({
      name: 'link-down',
    });
  });
});

it('goes on working the control points that a lost link does not touch', () => {
  const desk = new Desk('1')
    .do('route CP211.4N MAIN')
    .fault('link-down', 'CP269')
    .hold({ 'CP211.4N': 'clear' }, 10);
  desk.do('route CPDEL.8N-2 SINGLE', 'throw CP269.1SW reverse');
  expect(desk.ask('route CP242.2N TK1')).toEqual({ name: 'link-down', object: 'CP269' });
  expect(desk.railroad.indications('CP242')?.linksDown).toEqual(['CP269']);
});

describe.each(CONTROL_POINTS)('a restart of %s', (controlPoint) => {
  it('drops a through route, holds every lock for 60 s, and then frees it', () => {
    const desk = new Desk('2')
      .do('route CP211.4N BORD')
      .wait(10)
      .fault('restart', controlPoint, 0)
      .until(all(THROUGH, 'stop'), 2.1)
      .wait(55);
    for (const device of ['CP211.1SW', 'CPDEL.7SW', 'CP269.1SW'])
      expect(desk.ask(`throw ${device} reverse`)).toBeDefined();
    desk.wait(10).do('mode 1');
    expect(desk.changes(/4N/).filter((change) => change.endsWith('clear'))).toHaveLength(1);
  });

  it('keeps the mode and the stored freight', () => {
    const desk = new Desk('2')
      .freightOnTk1()
      .play({ remove: 'F1' })
      .fault('restart', controlPoint, 30)
      .hold({ ETS: '2' }, 100);
    expect(desk.ask('mode 1')).toEqual({ name: 'freight-stored', object: 'TK1' });
    expect(desk.do('throw CPDEL.7SW normal').ask('throw CP269.7DR reverse')).toMatchObject({ by: '5b' });
  });
});

it('keeps everything through a restart of all four at once', () => {
  const desk = new Desk('2').freightOnTk1().do('block TK2');
  for (const controlPoint of CONTROL_POINTS) desk.fault('restart', controlPoint, 10);
  expect(desk.hold({ ETS: '2' }, 75).ask('route CP211.4N BORD')).toEqual({ name: 'blocked', object: 'TK2' });
  desk.do('route CP269.2N-1 ROB').until({ F1: 'gone' }).do('mode 1');
});

describe.each(['link-down', 'restart'] as const)('a %s at any moment of a move', (type) => {
  const cases = CONTROL_POINTS.flatMap((id) => [3, 90].map((seconds) => [id, seconds] as const));
  /** Unless the run is long, the short fault and the long one take the moments in turn. */
  const moments = (count, stepS, seconds) =>
    Array.from({ length: count }, (_, index) => index * stepS).filter(
      (_, index) => LONG || index % 2 === seconds % 2,
    );

  it.each(cases)('lets a passenger train finish (%s, %d s)', (controlPoint, seconds) => {
    for (const after of moments(8, 59, seconds)) {
      const desk = new Desk('2')
        .place('P1', 'FLO1', 'north')
        .do('route CP211.4N BORD')
        .wait(after)
        .fault(type, controlPoint, seconds)
        .wait(seconds + 62);
      carryOn(
        desk,
        THROUGH.map((signal) => `${signal} BORD`),
        () => !desk.train('P1'),
      );
      // One that left while its last control point was dark was not seen to leave.
      for (let tries = 0; tries < 2; tries++) {
        desk.ask('cancel CP211.4N');
        if (type === 'restart') desk.ask('release CP211.4N');
        desk.wait(125);
      }
      desk.do('mode 1');
    }
  });

  it.each(cases)('lets a freight be locked in (%s, %d s)', (controlPoint, seconds) => {
    for (const after of moments(8, 53, seconds)) {
      const desk = new Desk('2')
        .freightOnRun()
        .do('route CPDEL.8N TK1')
        .wait(after)
        .fault(type, controlPoint, seconds)
        .wait(seconds + 62);
      carryOn(desk, ['CPDEL.8N TK1', 'CP242.2N TK1'], () => desk.railroad.stateOf('TK1') === 'occupied');
      desk
        .until({ 'CP242.5DR': 'normal', 'CPDEL.7DR': 'normal' }, 100)
        .do('route CP269.2N-1 ROB')
        .until({ F1: 'gone' })
        .do('mode 1');
    }
  });
});
