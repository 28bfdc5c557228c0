import { latenessS } from '@highball/contracts';
import { Shift } from '../testing/shift';

const NORTH = ['CP269.2N-2 BORD', 'CP242.2N TK2', 'CPDEL.8N-2 SINGLE', 'CP211.4N MAIN'];
const QUICK = { speed: 10, pollMs: 25, seed: 1 };
const PACES = [
  { speed: 4, pollMs: 100, seed: 1 },
  { speed: 120, pollMs: 25, seed: 2 },
  ...[4, 5].map((seed) => ({ speed: 120, pollMs: 60, seed })),
];
const changes = (shift, ...kinds) =>
  shift.events
    .filter(({ change }) => kinds.includes(change))
    .map(({ change, train }) => `${train.name} ${change}`);

describe.each(PACES)('in normal running at $speed×, polled every $pollMs ms (seed $seed)', (pace) => {
  it('follows a freight leg by leg and a passenger train past it, with no alarm', () => {
    const shift = new Shift('2', pace);
    shift.place('F', 'YARD', 'north').wait(30).route('CP211.10N RUN').arrive('F', 'RUN');
    shift.route('CPDEL.8N TK1').arrive('F', 'TK1');
    shift.place('P', 'FLO1', 'north').wait(30).route('CP211.4N BORD').wait(30);
    expect(shift.trains).toMatchObject([
      { name: 'F001', class: 'freight', tracks: ['TK1'], heading: 'north' },
      { name: 'P002', class: 'passenger', heading: 'north' },
    ]);
    shift.arrive('P').route('CP269.2N-1 ROB').arrive('F').settle();

    expect(changes(shift, 'entered', 'left', 'lost')).toEqual([
      'F001 entered',
      'P002 entered',
      'P002 left',
      'F001 left',
    ]);
    expect(shift.stepsOf('P002')).toEqual(expect.arrayContaining(['FLO1', 'MAIN', 'SINGLE', 'TK2']));
    expect(shift.raised).toEqual([]);
  });

  it('keeps apart trains that meet and follow, with no alarm', () => {
    const shift = new Shift('1', pace);
    shift.place('N1', 'FLO1', 'north').wait(30).place('S1', 'BORD', 'south').wait(30);
    shift.route('CP269.2S-1 TK1', 'CP242.2N TK2', 'CPDEL.8N-2 SINGLE', 'CP211.4N MAIN').wait(60);
    shift.place('N2', 'FLO1', 'north').wait(30).route('CP211.4N MAIN', 'CP269.2N-2 BORD');
    shift.route('CP242.2S-1 SINGLE', 'CPDEL.8S RUN', 'CP211.10S FLO2', 'CPDEL.8N-2 SINGLE');
    shift.route('CP242.2N TK2', 'CP269.2N-2 BORD').arrive('N2').settle();

    expect(changes(shift, 'left', 'lost')).toEqual(['P001 left', 'P002 left', 'P003 left']);
    expect(shift.stepsOf('P002')).toEqual(expect.arrayContaining(['BORD', 'TK1', 'SINGLE', 'RUN']));
    expect([shift.trains, shift.raised]).toEqual([[], []]);
  });

  it('holds two ids in a block after a call-on, and lets the first out first', () => {
    const shift = new Shift('1', pace);
    shift.place('A', 'FLO1', 'north').wait(30).route('CP211.4N MAIN').arrive('A', 'MAIN');
    shift.place('B', 'FLO1', 'north').wait(30).do({ type: 'call-on', entrance: 'CP211.4N', exit: 'MAIN' });
    shift.arrive('B', 'MAIN').settle();
    expect(shift.trains.map(({ tracks }) => tracks)).toEqual([['MAIN'], ['MAIN']]);

    shift.route('CPDEL.8N-2 SINGLE').arrive('A', 'SINGLE').settle();
    expect(shift.trains).toMatchObject([
      { name: 'P001', tracks: ['SINGLE'] },
      { name: 'P002', tracks: ['MAIN'] },
    ]);
    expect(shift.raised).toEqual([]);
  });
});

it('takes the name and time from the timetable, and knows no lateness without one', () => {
  const shift = new Shift('1', QUICK);
  const way = { class: 'passenger', heading: 'north', entry: 'FLO1', exit: 'BORD', calls: [] };
  shift.roster.replace([{ id: 'a', name: 'N0001', entersMs: 60_000, ...way }]);
  shift.place('N', 'FLO1', 'north').place('S', 'BORD', 'south').wait(180);
  const named = (name) => shift.trains.find((train) => train.name === name);
  expect(named('N0001')).toMatchObject({ tripId: 'a', exit: 'BORD' });
  expect(latenessS(named('N0001'), 180_000)).toBe(120);
  expect(latenessS(named('P001'), 180_000)).toBeUndefined();

  shift.route('CP211.4N MAIN').arrive('N', 'MAIN');
  expect(latenessS(named('N0001'), Infinity)).toBeGreaterThan(120);
  expect(latenessS(named('N0001'), Infinity)).toBeLessThan(150);
});

it('turns an id round, with no alarm, when its train is signalled back', () => {
  const shift = new Shift('1', QUICK).place('P', 'FLO1', 'north').route('CP211.4N MAIN').arrive('P', 'MAIN');
  shift.world('turn', 'P').route('CP211.2S FLO2').arrive('P').settle();
  expect(shift.stepsOf('P001')).toEqual(['FLO1', 'CP211.1T', 'MAIN', 'CP211.1T', 'FLO2']);
  expect([shift.trains, shift.raised]).toEqual([[], []]);
});

it('finds a train again beyond a control point that could not be heard', () => {
  const shift = new Shift('1', QUICK).place('P', 'FLO1', 'north').route(...NORTH.slice(1));
  shift.cut.add('CPDEL').add('CP242');
  shift.arrive('P', 'TK2').settle().cut.clear();
  shift.settle();
  expect(shift.trains).toMatchObject([{ name: 'P001', tracks: ['TK2'] }]);
  expect(shift.raised.filter((text) => !text.includes('code line'))).toEqual([]);
});

it('finds a train that moved while no office ran', () => {
  const shift = new Shift('1', QUICK)
    .place('P', 'FLO1', 'north')
    .wait(5)
    .edit({ name: 'Extra 7', crew: 'Crew 41' });
  shift.restartOffice(() => shift.route('CP242.2N TK1', ...NORTH.slice(2)).arrive('P', 'TK1')).settle();
  expect(shift.trains).toMatchObject([{ name: 'Extra 7', crew: 'Crew 41', tracks: ['TK1'] }]);
  expect(shift.raised).toEqual([]);
});

it('lets a freight that is switching turn, clear into the spur and come back, with no alarm', () => {
  const shift = new Shift('2', QUICK).place('F', 'YARD', 'north').wait(5);
  expect(() => shift.edit({ switching: true })).toThrow('cannot be switching');
  shift.route('CP211.10N RUN').arrive('F', 'RUN').route('CPDEL.8N TK1').arrive('F', 'TK1');
  shift.edit({ switching: true }).world('turn', 'F').arrive('F', 'TK1').world('remove', 'F').wait(600);
  expect(shift.trains).toMatchObject([{ name: 'F001', inSpur: true }]);
  expect(shift.picture.objects.TK1).toMatchObject({ state: 'clear', stored: 'freight' });

  shift.place('F', 'TK1', 'north').route('CP269.2N-1 ROB').arrive('F').settle();
  expect(changes(shift, 'entered', 'found', 'left')).toEqual(['F001 entered', 'F001 found', 'F001 left']);
  expect(shift.raised).toEqual([]);
});
