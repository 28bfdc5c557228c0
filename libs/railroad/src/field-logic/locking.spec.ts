// Ordinary CTC, in Mode 1 unless a test says otherwise.
import { routesIn } from '@highball/territory';
import { riverLineNorth } from '@highball/testing';
import { Desk } from '../testing/desk';

const territory = riverLineNorth();
const routesOf = (mode: string) =>
  routesIn(
    territory,
    territory.zones.ETS.modes.find(({ id }) => id === mode),
  );

describe.each(['1', '3'])('routes in Mode %s', (mode) => {
  const routes = routesOf(mode);

  it.each(routes.map((route) => [route.id, route] as const))(
    '%s lines, clears, carries a train and releases',
    (_id, route) => {
      const desk = new Desk(mode).place(mode === '1' ? 'P1' : 'F1', route.legs[0].approach, route.heading);
      desk
        .do(`route ${route.entrance} ${route.exit}`)
        .until({ [route.entrance]: 'clear' }, 9)
        .until({ ...route.switches, ...route.flank }, 0);
      desk
        .until({ [route.exit]: 'occupied', [route.entrance]: 'stop', [route.tracks.at(-2)!]: 'clear' })
        .wait(6);
      expect(desk.shown(route.entrance).holding).toBe(false);
    },
  );

  it('are granted in pairs exactly when they share no track and agree on every device', () => {
    for (const first of routes) {
      for (const second of routes.filter((route) => route !== first)) {
        const [ours, theirs] = [first, second].map((route) => ({ ...route.switches, ...route.flank }));
        const conflict =
          first.tracks.some((id) => second.tracks.includes(id)) ||
          Object.keys(ours).some((id) => id in theirs && theirs[id] !== ours[id]);
        const refusal = new Desk(mode, territory)
          .do(`route ${first.entrance} ${first.exit}`)
          .ask(`route ${second.entrance} ${second.exit}`);
        expect([first.id, second.id, refusal?.by]).toEqual([
          first.id,
          second.id,
          conflict ? first.entrance : undefined,
        ]);
      }
    }
  });
});

describe('signals', () => {
  it('show approach toward a signal at Stop, and clear once that has cleared', () => {
    const desk = new Desk('1').do('route CP211.4N MAIN');
    expect(desk.shown('CP211.4N').aspect).toBe('approach');
    expect(desk.do('route CPDEL.8N-2 SINGLE').wait(1).shown('CP211.4N').aspect).toBe('clear');
  });

  it('take the route for which the switches lie, when asked with no exit', () => {
    const desk = new Desk('1').do('throw CP242.1SW reverse');
    expect(desk.control('CP242', { type: 'request', entrance: 'CP242.2N' })).toBeUndefined();
    expect(desk.until({ 'CP242.2N': 'clear' }, 5).shown('CP242.2N').exit).toBe('TK2');
  });

  it('drop when their route is occupied, and do not clear again by themselves', () => {
    for (const track of ['CP242.1T', 'TK1']) {
      const desk = new Desk('1')
        .do('route CP242.2N TK1')
        .wait(5)
        .fault('false-occupancy', track, 100)
        .hold({ 'CP242.2N': 'stop' }, 100);
      expect(desk.ask('throw CP242.1SW reverse')).toBeDefined();
      expect(
        desk
          .wait(120)
          .changes(/2N$/)
          .filter((change) => change.endsWith('clear')),
      ).toHaveLength(1);
      desk.do('throw CP242.1SW reverse');
    }
  });

  it('refuse a route into an occupied track', () => {
    expect(new Desk('1').place('P1', 'TK1', 'north').ask('route CP242.2N TK1')).toEqual({
      name: 'track-occupied',
      object: 'TK1',
    });
  });

  it('refuse an exit that they do not lead to, and a cancel with nothing set', () => {
    expect(new Desk('1').ask('route CP242.2N MAIN')).toEqual({ name: 'no-route', object: 'CP242.2N' });
    expect(new Desk('1').ask('cancel CP242.2N')).toEqual({ name: 'nothing-to-cancel', object: 'CP242.2N' });
  });
});

describe('detector locking', () => {
  it.each(['CP211.1T', 'CP211.10T'])(
    'holds both ends of the crossover while %s is occupied, and for more than 5 s after',
    (track) => {
      const desk = new Desk('1').fault('false-occupancy', track, 10);
      expect(desk.ask('throw CP211.3SW reverse')).toEqual({ name: 'track-occupied', object: track });
      expect(desk.wait(14.7).ask('throw CP211.3SW reverse')).toEqual({
        name: 'track-just-cleared',
        object: track,
      });
      desk.wait(0.5).do('throw CP211.3SW reverse');
    },
  );
});

describe('route locking', () => {
  it('holds the switches ahead of a train, and frees them section by section behind it', () => {
    const desk = new Desk('3')
      .place('F1', 'TK1', 'north')
      .do('route CP269.2N-1 ROB')
      .until({ 'CP269.1T': 'occupied' });
    expect(desk.ask('cancel CP269.2N-1')).toMatchObject({ name: 'train-has-passed' });
    expect(desk.ask('throw CP269.5DR normal')).toEqual({
      name: 'route-locked',
      object: 'CP269.5DR',
      by: 'CP269.2N-1',
    });
    desk.until({ 'CP269.1T': 'clear' }).wait(5.5);
    expect(desk.ask('throw CP269.1SW normal')).toBeUndefined();
    expect(desk.ask('throw CP269.5DR normal')).toMatchObject({ name: 'route-locked' });
    desk.until({ 'CP269.3T': 'clear' }).wait(5.5).do('throw CP269.5DR normal');
  });

  it.each([4, 5])('releases nothing on a loss of shunt of %d s', (seconds) => {
    const desk = new Desk('3').place('F1', 'TK1', 'north').do('route CP269.2N-1 ROB').until({ TK1: 'clear' });
    desk.fault('shunt-loss', 'CP269.1T', seconds).until({ 'CP269.1T': 'clear' }, 0);
    while (desk.railroad.stateOf('CP269.1T') === 'clear')
      expect(desk.ask('throw CP269.1SW normal')).toMatchObject({ name: 'route-locked' });
    desk.until({ F1: 'gone' });
  });

  it('keeps the route of a train that vanishes from it', () => {
    const desk = new Desk('1')
      .place('P1', 'SINGLE', 'north')
      .do('route CP242.2N TK1')
      .until({ SINGLE: 'clear' })
      .wait(6)
      .play({ remove: 'P1' });
    expect(desk.wait(600).ask('throw CP242.1SW reverse')).toMatchObject({ name: 'route-locked' });
    desk.do('release CP242.2N').wait(120).do('throw CP242.1SW reverse');
  });

  it('is not released by false occupancies that mimic a train, while the real one still approaches', () => {
    const desk = new Desk('1')
      .place('P1', 'MAIN', 'north')
      .do('route CPDEL.8N-2 SINGLE', 'route CP242.2N TK1')
      .until({ SINGLE: 'occupied' })
      .wait(20);
    desk.fault('false-occupancy', 'CP242.1T', 2).wait(1).fault('false-occupancy', 'TK1', 2).wait(50);
    expect(desk.ask('throw CP242.1SW reverse')).toMatchObject({ name: 'route-locked' });
  });

  it('frees only its own locks on a cancel', () => {
    const desk = new Desk('3')
      .do('route CP211.6N MAIN', 'route CP211.10S YARD')
      .wait(5)
      .do('cancel CP211.10S')
      .wait(1);
    expect(desk.ask('throw CP211.3SW reverse')).toEqual({
      name: 'route-locked',
      object: 'CP211.3SW',
      by: 'CP211.6N',
    });
    desk.do('throw CP211.5DR normal').until({ 'CP211.6N': 'clear' }, 0);
  });
});

describe('time and approach locking', () => {
  it('run 60 s after a cancel with a train approaching', () => {
    const desk = new Desk('1')
      .do('route CP242.2N TK1')
      .wait(5)
      .fault('false-occupancy', 'SINGLE')
      .do('cancel CP242.2N');
    expect(desk.shown('CP242.2N').timeLeftS).toBe(60);
    expect(desk.hold({ 'CP242.2N': 'time' }, 59).ask('route CP242.2N TK2')).toMatchObject({
      name: 'time-running',
      by: 'CP242.2N',
    });
    expect(desk.ask('route CP269.2S-1 TK1')).toEqual({ name: 'time-running', object: 'TK1', by: 'CP242.2N' });
    desk.until({ 'CP242.2N': 'stop' }, 2).do('route CP242.2N TK2');
  });

  it('run when a train is only routed toward the signal', () => {
    new Desk('1')
      .do('route CPDEL.8N-2 SINGLE', 'route CP242.2N TK1')
      .wait(5)
      .do('cancel CP242.2N')
      .hold({ 'CP242.2N': 'time' }, 59);
  });

  it('free an approach-locked route at once with nothing coming', () => {
    new Desk('1')
      .do('route CP242.2N TK1')
      .wait(5)
      .do('cancel CP242.2N')
      .until({ 'CP242.2N': 'stop' }, 0)
      .do('route CP242.2N TK2');
  });

  it('always run at an edge, past which the field cannot see', () => {
    new Desk('1').do('route CP211.4N MAIN', 'cancel CP211.4N').hold({ 'CP211.4N': 'time' }, 59);
  });

  it('let the same route be cleared again, and start afresh on the next cancel', () => {
    const desk = new Desk('1')
      .do('route CP211.4N MAIN', 'cancel CP211.4N')
      .wait(50)
      .do('route CP211.4N MAIN');
    desk.until({ 'CP211.4N': 'clear' }, 0).do('cancel CP211.4N').hold({ 'CP211.4N': 'time' }, 59);
  });

  it('keep the route for a train that cannot stop, which is tripped and later goes on', () => {
    const desk = new Desk('1')
      .place('P1', 'FLO1', 'north')
      .do('route CP211.4N MAIN', 'route CPDEL.8N-2 SINGLE')
      .until({ MAIN: 'occupied' });
    desk.wait(36).do('cancel CPDEL.8N-2').until({ P1: 'tripped' }, 10).wait(100);
    expect(desk.ask('throw CPDEL.7SW reverse')).toMatchObject({ name: 'route-locked' });
    desk
      .until({ P1: 'running', SINGLE: 'occupied', 'CPDEL.7T': 'clear' })
      .wait(6)
      .do('throw CPDEL.7SW reverse');
  });
});

describe('indication locking', () => {
  it('keeps a signal at Stop while a device on its route or its flank has not finished', () => {
    new Desk('1')
      .fault('jam', 'CP242.5DR')
      .do('route CP242.2N TK1')
      .hold({ 'CP242.2N': 'stop', 'CP242.5DR': 'moving' }, 300);
    const desk = new Desk('1')
      .do('throw CP242.3DR reverse')
      .fault('jam', 'CP242.3DR')
      .do('route CP242.2N TK1')
      .hold({ 'CP242.2N': 'stop' }, 300);
    expect(desk.shown('CP242.2N').requested).toBe(true);
  });

  it('lets a route use a jammed switch as it lies', () => {
    new Desk('1').fault('jam', 'CP242.1SW').do('route CP242.2N TK1').until({ 'CP242.2N': 'clear' }, 5);
  });

  it('carries on once the jam is cleared, either way', () => {
    new Desk('1')
      .fault('jam', 'CP242.1SW', 30)
      .do('route CP242.2N TK2')
      .hold({ 'CP242.2N': 'stop' }, 30)
      .until({ 'CP242.2N': 'clear' }, 5);
    const desk = new Desk('1')
      .fault('jam', 'CP242.1SW', 30)
      .do('route CP242.2N TK2')
      .wait(10)
      .do('cancel CP242.2N', 'route CP242.2N TK1');
    desk.until({ 'CP242.2N': 'clear', 'CP242.1SW': 'normal' }, 30);
  });

  it('does not try a stalled switch again under a train', () => {
    const desk = new Desk('1').fault('jam', 'CP242.1SW', 10);
    desk.ask('throw CP242.1SW reverse');
    desk
      .wait(5)
      .fault('false-occupancy', 'CP242.1T', 60)
      .hold({ 'CP242.1SW': 'moving' }, 65)
      .until({ 'CP242.1SW': 'reverse' }, 5);
  });
});

describe('traffic locking', () => {
  it('holds the direction of a block while it is signalled into or occupied', () => {
    const desk = new Desk('1').place('P1', 'MAIN', 'north').do('route CPDEL.8N-2 SINGLE');
    expect(desk.ask('route CP242.2S-1 SINGLE')).toEqual({
      name: 'route-locked',
      object: 'SINGLE',
      by: 'CPDEL.8N-2',
    });
    desk.until({ SINGLE: 'occupied', 'CPDEL.7T': 'clear' }).wait(30).fault('shunt-loss', 'SINGLE', 5);
    expect(desk.wait(4).ask('route CP242.2S-1 SINGLE')).toEqual({
      name: 'track-just-cleared',
      object: 'SINGLE',
    });
    desk
      .do('route CP242.2N TK2')
      .until({ TK2: 'occupied', 'CP242.1T': 'clear' })
      .wait(6)
      .do('route CP242.2S-1 SINGLE');
  });

  it('grants one of two opposing routes that are asked for in the same instant', () => {
    const desk = new Desk('1');
    const outcomes: unknown[] = [];
    desk.railroad.control('CPDEL', { type: 'route', entrance: 'CPDEL.8N-2', exit: 'SINGLE' }, (answer) =>
      outcomes.push(answer?.outcome),
    );
    desk.railroad.control('CP242', { type: 'route', entrance: 'CP242.2S-1', exit: 'SINGLE' }, (answer) =>
      outcomes.push(answer?.outcome),
    );
    expect(desk.wait(30).changes(/8N-2|2S-1/)).toHaveLength(1);
    expect(outcomes.sort()).toEqual(['accepted', 'refused']);
  });
});

describe('blocks', () => {
  it.each(['TK1', 'CP242.1T', 'CP242.2N', 'CP242.5DR'])(
    'on %s bar the route until they are lifted',
    (object) => {
      const desk = new Desk('1').do(`block ${object}`);
      expect(desk.ask('route CP242.2N TK1')).toEqual({ name: 'blocked', object });
      desk
        .do(`unblock ${object}`)
        .hold({ 'CP242.2N': 'stop' }, 30)
        .do('route CP242.2N TK1')
        .until({ 'CP242.2N': 'clear' }, 5);
    },
  );

  it('bar a route from the far end, and outlast a restart', () => {
    const desk = new Desk('1').do('block TK1').fault('restart', 'CP242', 5).wait(70);
    expect(desk.ask('route CP269.2S-1 TK1')).toEqual({ name: 'blocked', object: 'TK1' });
  });

  it('hold a switch as it lies, and let trains over it', () => {
    const desk = new Desk('1').do('block CP242.1SW');
    expect(desk.ask('throw CP242.1SW reverse')).toEqual({ name: 'blocked', object: 'CP242.1SW' });
    desk.do('route CP242.2N TK1').until({ 'CP242.2N': 'clear' }, 5);
  });

  it('drop a signal that is clear into them, for good', () => {
    const desk = new Desk('1')
      .do('route CP269.2S-1 TK1')
      .wait(5)
      .do('block TK1')
      .until({ 'CP269.2S-1': 'time' }, 0.1);
    desk.do('unblock TK1').until({ 'CP269.2S-1': 'stop' }, 61).hold({ 'CP269.2S-1': 'stop' }, 60);
  });
});
