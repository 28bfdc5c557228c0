// Mode 2: stored trains, lock-in and through routes.
import { riverLineNorth } from '@highball/testing';
import { Desk } from '../testing/desk';

const SIGNALS = /\.\d+[NS]/;
const cleared = (desk: Desk) => desk.changes(SIGNALS).filter((change) => change.endsWith('clear'));

describe('a freight', () => {
  it('is stored at both ends of the zone before its signal clears', () => {
    const desk = new Desk('2')
      .place('F2', 'ROB', 'south')
      .fault('jam', 'CP211.5DR')
      .do('route CP211.10N RUN');
    expect(desk.ask('route CP269.2S-2 TK2')).toEqual({ name: 'freight-stored', object: 'RUN' });
    expect(desk.shown('RUN')).toMatchObject({ stored: 'freight', lined: 'north' });
  });

  it('keeps the other direction out until it is seen to leave', () => {
    const desk = new Desk('2').freightOnTk2();
    expect(desk.ask('route CP211.10N RUN')).toEqual({ name: 'freight-stored', object: 'TK2' });
    desk.do('route CP242.2S-2 RUN', 'route CP211.10S YARD').until({ F2: 'gone' }).do('route CP211.10N RUN');
  });

  it('is forgotten when its route is safely cancelled, and the derail closes again', () => {
    const desk = new Desk('2')
      .do('route CP211.10N RUN')
      .wait(5)
      .do('cancel CP211.10N')
      .hold({ 'CP211.5DR': 'reverse' }, 59);
    expect(desk.ask('mode 1')).toMatchObject({ name: 'freight-stored' });
    desk.until({ 'CP211.5DR': 'normal' }, 6).do('mode 1');
  });

  it.each([
    ['CPDEL.8N TK1', 'RUN'],
    ['CP269.2N-1 ROB', 'TK1'],
    ['CP242.2S-2 RUN', 'TK2'],
  ])('must be stored for %s: an occupancy of %s is not enough', (route, track) => {
    expect(
      new Desk('2').place('P1', track, route.includes('2S') ? 'south' : 'north').ask(`route ${route}`),
    ).toEqual({ name: 'no-freight-there', object: track });
  });

  it('must be there, not just routed, for its next leg', () => {
    expect(new Desk('2').do('route CP211.10N RUN').ask('route CPDEL.8N TK1')).toEqual({
      name: 'no-freight-there',
      object: 'RUN',
    });
    expect(new Desk('2').ask('route CP269.2S-2 TK2')).toEqual({ name: 'no-freight-there', object: 'ROB' });
  });

  it.each([
    ['CPDEL.8N TK1', (desk: Desk) => desk.freightOnRun(), ['SINGLE', 'TK1', 'TK2']],
    ['CP269.2N-1 ROB', (desk: Desk) => desk.freightOnTk1(), ['TK2', 'ROB']],
    ['CP269.2S-2 TK2', (desk: Desk) => desk.place('F2', 'ROB', 'south'), ['TK1', 'TK2']],
    ['CP242.2S-2 RUN', (desk: Desk) => desk.freightOnTk2(), ['SINGLE', 'RUN']],
  ])('needs clear track for %s', (route, prepare, tracks) => {
    const desk = prepare(new Desk('2'));
    for (const track of tracks) {
      expect(desk.fault('false-occupancy', track, 1).ask(`route ${route}`)).toEqual({
        name: 'track-occupied',
        object: track,
      });
      desk.wait(7);
    }
    desk.do(`route ${route}`);
  });

  it('never reverses inside the zone', () => {
    expect(new Desk('2').freightOnRun().ask('route CP211.10S YARD')).toEqual({
      name: 'no-reversing',
      object: 'RUN',
    });
    expect(new Desk('2').freightOnTk1().ask('route CP242.2S-1 SINGLE')).toMatchObject({
      name: 'not-in-mode',
    });
    expect(new Desk('2').freightOnTk2().ask('route CP269.2N-2 ROB')).toMatchObject({ name: 'not-in-mode' });
  });

  it('gets the far signal first, and has the derails closed behind it in order', () => {
    const desk = new Desk('2').freightOnTk1();
    expect(cleared(desk)).toEqual(['CP211.10N clear', 'CP242.2N clear', 'CPDEL.8N clear']);
    expect(desk.changes(/CP242.5DR|7DR/).slice(-4)).toEqual([
      'CP242.5DR moving',
      'CP242.5DR normal',
      'CPDEL.7DR moving',
      'CPDEL.7DR normal',
    ]);
    expect(cleared(new Desk('2').freightOnTk2().forget().do('route CP242.2S-2 RUN').wait(15))).toEqual([
      'CPDEL.8S clear',
      'CP242.2S-2 clear',
    ]);
  });

  it('is not passed while a derail behind it has failed to close', () => {
    const desk = new Desk('2')
      .freightOnRun()
      .do('route CPDEL.8N TK1')
      .until({ TK1: 'occupied' })
      .fault('jam', 'CP242.5DR', 200)
      .wait(100);
    expect(
      desk.until({ 'CP242.5DR': 'moving', 'CPDEL.7DR': 'reverse' }, 0).ask('route CP211.4N BORD'),
    ).toMatchObject({ name: 'route-locked' });
    desk.until({ 'CPDEL.7DR': 'normal' }, 120).do('route CP211.4N BORD');
  });

  it('may be followed by a second, which waits on RUN', () => {
    const desk = new Desk('2').freightOnTk1().freightOnRun('F3');
    expect(desk.ask('route CPDEL.8N TK1')).toEqual({ name: 'track-occupied', object: 'TK1' });
    desk
      .do('route CP269.2N-1 ROB')
      .until({ F1: 'gone' })
      .do('route CPDEL.8N TK1')
      .until({ TK1: 'occupied', 'CPDEL.7DR': 'normal' });
    desk.do('route CP269.2N-1 ROB').until({ F3: 'gone' }).do('mode 1');
  });

  it('stays stored while it works the spur, and leaves when it is back', () => {
    const desk = new Desk('2').freightOnTk1().play({ remove: 'F1' }).wait(3600).do('block TK2');
    expect(desk.ask('route CP211.4N BORD')).toEqual({ name: 'blocked', object: 'TK2' });
    desk
      .do('unblock TK2')
      .place('F1', 'TK1', 'north')
      .do('route CP269.2N-1 ROB')
      .until({ F1: 'gone' })
      .do('mode 1');
  });

  it('that is not really there goes only by a timed release', () => {
    const desk = new Desk('2').freightOnTk1();
    expect(desk.ask('release CPDEL.8N')).toEqual({ name: 'track-occupied', object: 'TK1' });
    expect(desk.ask('cancel CPDEL.8N')).toMatchObject({ name: 'train-has-passed' });
    desk.play({ remove: 'F1' }).wait(6).do('release CPDEL.8N').wait(119);
    expect(desk.shown('CPDEL.8N').releaseLeftS).toBe(1);
    expect(desk.ask('mode 1')).toMatchObject({ name: 'freight-stored' });
    desk.wait(2).do('mode 1');
  });

  it.each([
    ['its track is occupied again', (desk: Desk) => desk.fault('false-occupancy', 'TK1', 1)],
    ['the dispatcher cancels', (desk: Desk) => desk.do('cancel CPDEL.8N')],
    ['the controller restarts', (desk: Desk) => desk.fault('restart', 'CPDEL')],
  ])('stays stored if, during the release, %s', (_what, interrupt) => {
    const desk = new Desk('2').freightOnTk1().play({ remove: 'F1' }).wait(6).do('release CPDEL.8N').wait(30);
    expect(interrupt(desk).wait(600).ask('mode 1')).toMatchObject({ name: 'freight-stored' });
  });

  it('that overruns is derailed short of the main track', () => {
    const desk = new Desk('2')
      .freightOnRun()
      .do('route CP211.4N BORD')
      .fault('overrun', 'F1')
      .until({ F1: 'derailed' });
    expect(desk.train('F1').mishap).toBe('was derailed by CPDEL.7DR');
    desk.until({ SINGLE: 'clear', 'CP211.4N': 'stop', 'CPDEL.8N-2': 'stop' }, 1);
  });
});

describe('a passenger route', () => {
  it('is the only kind that passenger entrances offer', () => {
    for (const route of [
      'CP211.4N MAIN',
      'CP211.6N RUN',
      'CP269.2S-1 TK2',
      'CPDEL.8N-2 SINGLE',
      'CP269.2N-2 BORD',
    ]) {
      expect(new Desk('2').ask(`route ${route}`)).toMatchObject({ name: 'not-in-mode' });
    }
  });

  it('clears from the far end back, and waits whole for a device anywhere on it', () => {
    const desk = new Desk('2').fault('jam', 'CP269.9DR', 60).do('route CP211.6N BORD').wait(59);
    expect(cleared(desk)).toEqual([]);
    expect(cleared(desk.wait(10))).toEqual([
      'CP269.2N-2 clear',
      'CP242.2N clear',
      'CPDEL.8N-2 clear',
      'CP211.6N clear',
    ]);
  });

  it.each([
    ['TK2', (desk: Desk) => desk.freightOnTk1()],
    ['TK1', (desk: Desk) => desk.freightOnTk2()],
    ['TK1', (desk: Desk) => desk.freightOnTk2().play({ remove: 'F2' }).wait(60)],
    ['TK1', (desk: Desk) => desk.do('block TK2')],
  ])('takes %s when the other track is not free', (track, prepare) => {
    for (const [from, heading, route] of [
      ['FLO1', 'north', 'CP211.4N BORD'],
      ['BORD', 'south', 'CP269.2S-1 FLO1'],
    ] as const) {
      const desk = prepare(new Desk('2'))
        .forget()
        .place('P1', from, heading)
        .do(`route ${route}`)
        .until({ P1: 'gone' });
      expect(desk.changes(/TK\d/)).toEqual([`${track} occupied`, `${track} clear`]);
    }
  });

  it('allows no meet inside the zone', () => {
    const desk = new Desk('2')
      .place('P1', 'FLO1', 'north')
      .do('route CP211.4N BORD')
      .until({ TK2: 'occupied' })
      .do('cancel CP269.2N-2');
    expect(desk.wait(300).ask('route CP269.2S-1 FLO2')).toMatchObject({
      name: 'route-locked',
      by: 'CP211.4N',
    });
  });

  it('drops whole on a cancel anywhere before the train enters, and frees itself after time', () => {
    for (const signal of ['CP211.4N', 'CP242.2N']) {
      const desk = new Desk('2').do('route CP211.4N BORD').wait(10).do(`cancel ${signal}`);
      desk
        .until({ 'CP211.4N': 'time', 'CPDEL.8N-2': 'stop', 'CP242.2N': 'stop', 'CP269.2N-2': 'stop' }, 0.1)
        .wait(58);
      expect(desk.ask('throw CP269.1SW reverse')).toMatchObject({ name: 'time-running' });
      desk.wait(3).do('mode 1');
    }
  });

  it('stays locked ahead of a train that is stopped part-way, and is cleared again from the signal it faces', () => {
    const desk = new Desk('2')
      .place('P1', 'FLO1', 'north')
      .do('route CP211.4N BORD')
      .until({ MAIN: 'occupied' })
      .do('cancel CP242.2N');
    expect(desk.wait(1).shown('CPDEL.8N-2').aspect).toBe('approach');
    desk.wait(600).until({ SINGLE: 'occupied', 'CP269.2N-2': 'stop' }, 0);
    expect(desk.ask('route CP211.10N RUN')).toMatchObject({ name: 'passenger-stored', object: 'SINGLE' });
    desk.do('route CP242.2N BORD').until({ P1: 'gone' }).do('route CP211.10N RUN');
  });

  it('is run at restricted speed abreast of a freight', () => {
    const desk = new Desk('2')
      .freightOnTk2()
      .wait(400)
      .place('P1', 'FLO1', 'north')
      .do('route CP211.4N BORD')
      .until({ TK1: 'occupied', 'CP242.1T': 'clear' });
    const mph = () => (desk.train('P1').speedFps * 3600) / 5280;
    expect(mph()).toBeCloseTo(20);
    desk.wait(70);
    expect(mph()).toBeCloseTo(65);
  });

  it('has its train tripped short of the first switch on an overrun at speed', () => {
    const desk = new Desk('2')
      .place('P1', 'FLO1', 'north')
      .do('route CP211.4N BORD')
      .until({ SINGLE: 'occupied' });
    desk.do('cancel CP242.2N').fault('overrun', 'P1').until({ P1: 'tripped' }).hold({ P1: 'tripped' }, 600);
    expect(desk.train('P1').headFt).toBeGreaterThan(225);
    expect(desk.train('P1').headFt).toBeLessThan(236);
  });
});

it('jams if both freight directions are allowed, which is why they are not', () => {
  const territory = riverLineNorth();
  for (const move of territory.zones.ETS.modes[1].moves) delete move.unlessStored;
  const desk = new Desk('2', territory).freightOnRun().freightOnTk2();
  expect(desk.ask('route CPDEL.8N TK1')).toEqual({ name: 'track-occupied', object: 'TK2' });
  expect(desk.ask('route CP242.2S-2 RUN')).toEqual({ name: 'track-occupied', object: 'RUN' });
});
