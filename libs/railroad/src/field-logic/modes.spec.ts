import { riverLineNorth } from '@highball/testing';
import { Desk } from '../testing/desk';

const CONTROL_POINTS = ['CP211', 'CPDEL', 'CP242', 'CP269'];

/** Refused by that name, with nothing stored for later. */
function refusesMode(desk: Desk, to: string, name: string, object: string) {
  const before = desk.railroad.stateOf('ETS');
  expect(desk.ask(`mode ${to}`)).toMatchObject({ name, object });
  desk.hold({ ETS: before }, 300);
}

describe('a mode change is refused', () => {
  it.each(riverLineNorth().zones.ETS.tracks)('with %s occupied', (track) => {
    refusesMode(new Desk('1').fault('false-occupancy', track, 20), '2', 'track-occupied', track);
  });

  it('with a circuit that has been clear for 5 s or less', () => {
    refusesMode(new Desk('1').fault('false-occupancy', 'TK1', 1).wait(5), '2', 'track-just-cleared', 'TK1');
  });

  it.each([
    ['1', '3', 'FLO1'],
    ['2', '3', 'FLO2'],
    ['3', '1', 'FLO2'],
    ['3', '2', 'FLO1'],
  ])('from %s to %s with %s occupied', (from, to, track) => {
    refusesMode(new Desk(from).fault('false-occupancy', track, 20), to, 'track-occupied', track);
  });

  it('with a signal clear', () => {
    refusesMode(new Desk('1').do('route CP242.2N TK1').wait(10), '2', 'signal-clear', 'CP242.2N');
  });

  it('with a signal running time', () => {
    refusesMode(
      new Desk('1').do('route CP211.4N MAIN').wait(1).do('cancel CP211.4N'),
      '2',
      'time-running',
      'CP211.4N',
    );
  });

  it('with a route locked and its signal still at Stop', () => {
    refusesMode(
      new Desk('1').fault('jam', 'CP242.5DR').do('route CP242.2N TK1'),
      '2',
      'route-locked',
      'CP242.1T',
    );
  });

  it('with a freight stored, though no circuit shows it', () => {
    refusesMode(new Desk('2').freightOnTk1().play({ remove: 'F1' }).wait(30), '1', 'freight-stored', 'TK1');
  });

  it('with a device blocked that must move', () => {
    refusesMode(new Desk('1').do('throw CP242.1SW reverse', 'block CP242.1SW'), '2', 'blocked', 'CP242.1SW');
    refusesMode(new Desk('1').do('block CP269.3SW'), '3', 'blocked', 'CP269.3SW');
  });

  it.each(CONTROL_POINTS)('with the links of %s down', (controlPoint) => {
    const desk = new Desk('1').fault('link-down', controlPoint, 20).wait(3);
    refusesMode(desk, '2', 'link-down', controlPoint === 'CP211' ? 'CPDEL' : controlPoint);
  });

  it('for the lost link itself, and not for what was last heard over it', () => {
    const desk = new Desk('1')
      .fault('false-occupancy', 'CP269.1T', 2)
      .wait(1)
      .fault('link-down', 'CP269', 20)
      .wait(10);
    refusesMode(desk, '2', 'link-down', 'CP269');
  });

  it('when a link has just failed and nobody has noticed yet', () => {
    const desk = new Desk('1').fault('link-down', 'CP242', 20);
    expect(desk.ask('mode 2')).toMatchObject({ object: 'CP242' });
    desk.hold({ ETS: '1' }, 60).do('route CP211.4N MAIN');
  });

  it('while a control point is restarting', () => {
    refusesMode(new Desk('1').fault('restart', 'CP269').wait(5), '2', 'restarting', 'CP269');
  });
});

describe('a mode change', () => {
  it('goes ahead with trains on the edge tracks, and blocks on what need not move', () => {
    const desk = new Desk('1')
      .place('P1', 'FLO1', 'north')
      .place('P2', 'BORD', 'south')
      .place('F1', 'YARD', 'north');
    desk.do('block TK2', 'block CP242.1SW', 'block CP211.10N', 'mode 2').until({ ETS: '2' }, 1);
    expect(desk.shown('TK2').blocked).toBe(true);
  });

  it.each(CONTROL_POINTS)('can be requested at %s', (controlPoint) => {
    const desk = new Desk('1');
    expect(desk.control(controlPoint, { type: 'mode', zone: 'ETS', mode: '3' })).toBeUndefined();
    desk.until({ ETS: '3', 'CP269.3SW': 'reverse' }, 5);
  });

  it('closes every derail before it moves any switch, and takes the mode last', () => {
    const desk = new Desk('1')
      .do('throw CP211.1SW reverse', 'throw CP242.3DR reverse')
      .forget()
      .do('mode 3')
      .until({ ETS: '3' }, 10);
    expect(desk.changes(/./).filter((change) => change !== 'ETS changing')).toEqual([
      'CP242.3DR moving',
      'CP242.3DR normal',
      'CP211.1SW moving',
      'CP269.3SW moving',
      'CP211.1SW normal',
      'CP269.3SW reverse',
      'ETS 3',
    ]);
  });

  it('lets nothing else happen meanwhile', () => {
    const desk = new Desk('1').do('mode 3').until({ ETS: 'changing' }, 0);
    for (const command of ['route CP211.4N MAIN', 'throw CP242.1SW reverse', 'mode 2']) {
      expect(desk.ask(command)).toEqual({ name: 'mode-changing', object: 'ETS' });
    }
    expect(desk.shown('ETS')).toEqual({ requested: '3', overdue: false });
  });

  it('is overdue after 60 s with a jammed switch, and the old mode can then be had back', () => {
    const desk = new Desk('1').fault('jam', 'CP269.3SW', 100).do('mode 3').hold({ ETS: 'changing' }, 59);
    expect(desk.shown('ETS').overdue).toBe(false);
    expect(desk.wait(2).shown('ETS').overdue).toBe(true);
    desk
      .do('mode 1')
      .hold({ ETS: 'changing' }, 35)
      .until({ ETS: '1', 'CP269.3SW': 'normal' }, 10)
      .do('route CP269.2S-1 TK2');
  });

  it('does not finish while a circuit that became occupied meanwhile stays so', () => {
    new Desk('1')
      .do('mode 3')
      .fault('false-occupancy', 'TK1', 30)
      .hold({ ETS: 'changing' }, 34)
      .until({ ETS: '3' }, 3);
  });

  it.each(CONTROL_POINTS.flatMap((id) => [0, 0.01, 0.02, 2, 3.95].map((after) => [id, after] as const)))(
    'finishes after %s restarts %d s into it',
    (controlPoint, after) => {
      const desk = new Desk('1').do('mode 3').wait(after).fault('restart', controlPoint, 10);
      desk.wait(75).until({ ETS: '3', 'CP269.3SW': 'reverse' }, 10).do('route CP211.10N RUN');
    },
  );

  it('keeps all signals at Stop until a control point that was cut off has agreed', () => {
    const desk = new Desk('1').do('mode 3').fault('link-down', 'CP269', 30).wait(20);
    expect(desk.ask('route CP211.4N MAIN')).toEqual({ name: 'mode-changing', object: 'ETS' });
    desk.until({ ETS: '3' }, 20);
  });

  it('is not made by the clock', () => {
    new Desk('1').hold({ ETS: '1' }, 10 * 3600);
  });
});

/** What each mode holds. Every case is run again with that line taken out of the file, and must then differ. */
describe.each([
  ['1', 'holds', 'CP211.5DR', 'throw CP211.5DR reverse', 'held-by-mode'],
  ['1', 'holds', 'CP269.5DR', 'throw CP269.5DR reverse', 'held-by-mode'],
  ['1', 'holds', 'CP269.3SW', 'throw CP269.3SW reverse', 'held-by-mode'],
  ['1', 'atStop', 'CP211.10N', 'route CP211.10N RUN', 'held-by-mode'],
  ['1', 'atStop', 'CP269.2S-2', 'route CP269.2S-2 TK2', 'held-by-mode'],
  ['1', 'noExit', 'YARD', 'route CP211.10S YARD', 'not-in-mode'],
  ['1', 'noExit', 'ROB', 'route CP269.2N-1 ROB', 'not-in-mode'],
  ['2', 'holds', 'CP211.3SW', 'throw CP211.3SW reverse', 'held-by-mode'],
  ['3', 'holds', 'CP269.3SW', 'throw CP269.3SW normal', 'held-by-mode'],
  ['3', 'atStop', 'CP269.2S-1', 'route CP269.2S-1 TK2', 'held-by-mode'],
  ['3', 'noExit', 'BORD', 'route CP269.2N-2 BORD', 'not-in-mode'],
])('Mode %s, %s %s', (mode, key, object, command, name) => {
  it(`refuses "${command}"`, () => {
    expect(new Desk(mode).ask(command)).toEqual({ name, object });
  });

  it('does not once that is taken out', () => {
    const territory = riverLineNorth();
    const entry = territory.zones.ETS.modes.find(({ id }) => id === mode)!;
    if (key === 'holds') delete entry.holds[object];
    else entry[key] = entry[key].filter((id) => id !== object);
    expect(new Desk(mode, territory).ask(command)).not.toEqual({ name, object });
  });
});
