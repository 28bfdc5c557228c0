// Each test runs twice: it must pass on the territory, and fail once its rule is taken out of the file.
import { riverLineNorth } from '@highball/testing';
import { Desk } from '../testing/desk';

const refusedUnder = (desk: Desk, command: string, by: string, object: string) =>
  expect(desk.ask(command)).toMatchObject({ by, object });

const CASES: [rule: string, what: string, test: (desk: Desk) => void][] = [
  [
    '1',
    '7SW does not go reverse with 7DR at CP 269 open',
    (desk) => refusedUnder(desk.do('throw CP269.7DR reverse'), 'throw CPDEL.7SW reverse', '1', 'CP269.7DR'),
  ],
  [
    '1',
    '7SW does not go reverse with 9DR open',
    (desk) => refusedUnder(desk.do('throw CP269.9DR reverse'), 'throw CPDEL.7SW reverse', '1', 'CP269.9DR'),
  ],
  [
    '1',
    '9DR does not open with 7SW reverse',
    (desk) => refusedUnder(desk.do('throw CPDEL.7SW reverse'), 'throw CP269.9DR reverse', '1', 'CPDEL.7SW'),
  ],
  [
    '1',
    '7DR at CP 269 does not open while 7SW is on its way back',
    (desk) => {
      desk.do('throw CPDEL.7SW reverse').fault('jam', 'CPDEL.7SW').ask('throw CPDEL.7SW normal');
      refusedUnder(desk.wait(30), 'throw CP269.7DR reverse', '1', 'CPDEL.7SW');
    },
  ],
  [
    '1',
    'a freight route closes a far derail before it moves 7SW',
    (desk) => {
      desk
        .freightOnRun()
        .do('throw CP269.9DR reverse')
        .forget()
        .do('route CPDEL.8N TK1')
        .until({ 'CPDEL.8N': 'clear' }, 30);
      expect(desk.changes(/9DR|7SW/)).toEqual([
        'CP269.9DR moving',
        'CP269.9DR normal',
        'CPDEL.7SW moving',
        'CPDEL.7SW reverse',
      ]);
    },
  ],
  [
    '2',
    '7DR does not open with 7SW normal',
    (desk) => refusedUnder(desk, 'throw CPDEL.7DR reverse', '2', 'CPDEL.7SW'),
  ],
  [
    '2',
    '7SW does not go normal with 7DR open',
    (desk) =>
      refusedUnder(
        desk.do('throw CPDEL.7SW reverse', 'throw CPDEL.7DR reverse'),
        'throw CPDEL.7SW normal',
        '2',
        'CPDEL.7DR',
      ),
  ],
  [
    '3',
    '1SW does not go reverse with 5DR open',
    (desk) => refusedUnder(desk.do('throw CP242.5DR reverse'), 'throw CP242.1SW reverse', '3', 'CP242.5DR'),
  ],
  [
    '3',
    '5DR does not open with 1SW reverse',
    (desk) => refusedUnder(desk.do('throw CP242.1SW reverse'), 'throw CP242.5DR reverse', '3', 'CP242.1SW'),
  ],
  [
    '4',
    '5DR at CP 269 does not open with 3SW normal',
    (desk) => refusedUnder(desk, 'throw CP269.5DR reverse', '4', 'CP269.3SW'),
  ],
  ...['CP242.3DR', 'CP242.5DR'].flatMap((derail): typeof CASES => [
    [
      '4',
      `5DR at CP 269 does not open with ${derail} open`,
      (desk) =>
        refusedUnder(
          desk.do('throw CP269.3SW reverse', `throw ${derail} reverse`),
          'throw CP269.5DR reverse',
          '4',
          derail,
        ),
    ],
    [
      '4',
      `${derail} does not open with 5DR at CP 269 open`,
      (desk) =>
        refusedUnder(
          desk.do('throw CP269.3SW reverse', 'throw CP269.5DR reverse'),
          `throw ${derail} reverse`,
          '4',
          'CP269.5DR',
        ),
    ],
  ]),
  [
    '4',
    '5DR at CP 269 does not open with TK2 occupied',
    (desk) =>
      expect(desk.freightOnTk2().ask('throw CP269.5DR reverse')).toEqual({
        name: 'track-occupied',
        object: 'TK2',
      }),
  ],
  [
    '5a',
    '5DR behind a freight on TK1 does not open toward MAIN',
    (desk) =>
      refusedUnder(
        desk.freightOnTk1().do('throw CPDEL.7SW normal'),
        'throw CP242.5DR reverse',
        '5a',
        'CPDEL.7SW',
      ),
  ],
  [
    '5a',
    '7SW does not go normal with 5DR open behind a freight on TK1',
    (desk) =>
      refusedUnder(
        desk.freightOnTk1().do('throw CP242.5DR reverse'),
        'throw CPDEL.7SW normal',
        '5a',
        'CP242.5DR',
      ),
  ],
  [
    '5b',
    '7DR in front of a freight on TK1 does not open toward BORD',
    (desk) =>
      refusedUnder(
        desk.freightOnTk1().do('throw CPDEL.7SW normal'),
        'throw CP269.7DR reverse',
        '5b',
        'CP269.3SW',
      ),
  ],
  [
    '5b',
    '7DR in front of a freight on TK1 does not open with 9DR open',
    (desk) => {
      desk.freightOnTk1().do('throw CPDEL.7SW normal', 'throw CP269.3SW reverse', 'throw CP269.9DR reverse');
      refusedUnder(desk, 'throw CP269.7DR reverse', '5b', 'CP269.9DR');
    },
  ],
  [
    '5b',
    'it still holds with the freight in the spur and TK1 clear',
    (desk) =>
      refusedUnder(
        desk.freightOnTk1().play({ remove: 'F1' }).wait(600).do('throw CPDEL.7SW normal'),
        'throw CP269.7DR reverse',
        '5b',
        'CP269.3SW',
      ),
  ],
  [
    '5b',
    'an unexplained occupancy of TK1 is taken for a freight',
    (desk) =>
      refusedUnder(desk.fault('false-occupancy', 'TK1'), 'throw CP269.7DR reverse', '5b', 'CP269.3SW'),
  ],
  [
    '6a',
    '3DR in front of a freight on TK2 does not open toward MAIN',
    (desk) => refusedUnder(desk.freightOnTk2(), 'throw CP242.3DR reverse', '6a', 'CPDEL.7SW'),
  ],
  [
    '6b',
    '9DR behind a freight on TK2 does not open toward BORD',
    (desk) =>
      refusedUnder(
        desk.freightOnTk2().do('throw CP269.3SW normal'),
        'throw CP269.9DR reverse',
        '6b',
        'CP269.3SW',
      ),
  ],
  [
    '6b',
    '3SW does not go normal with 9DR open behind a freight on TK2',
    (desk) =>
      refusedUnder(
        desk.freightOnTk2().do('throw CP269.9DR reverse'),
        'throw CP269.3SW normal',
        '6b',
        'CP269.9DR',
      ),
  ],
  [
    '7',
    'no freight enters from the yard with a passenger train routed',
    (desk) =>
      expect(desk.do('route CP211.4N BORD').ask('route CP211.10N RUN')).toMatchObject({
        name: 'passenger-stored',
        by: '7',
      }),
  ],
  [
    '7',
    '5DR at CP 211 stays normal behind a passenger train on TK1',
    (desk) => {
      desk
        .place('P1', 'FLO1', 'north')
        .do('block TK2', 'route CP211.4N BORD')
        .until({ TK1: 'occupied', 'CP242.1T': 'clear' })
        .wait(20);
      refusedUnder(desk, 'throw CP211.5DR reverse', 'CP211.4N', 'CP211.5DR');
    },
  ],
  [
    '7',
    '3SW at CP 269 stays normal behind a southward passenger train',
    (desk) => {
      desk.place('P1', 'BORD', 'south').do('route CP269.2S-1 FLO1').until({ MAIN: 'occupied' });
      refusedUnder(desk, 'throw CP269.3SW reverse', 'CP269.2S-1', 'CP269.3SW');
    },
  ],
  [
    '7',
    'a passenger route closes a derail that was opened by hand before it clears',
    (desk) => {
      desk
        .do('throw CP211.5DR reverse')
        .forget()
        .do('route CP211.4N BORD')
        .until({ 'CP211.4N': 'clear' }, 30);
      expect(desk.changes(/CP211.(5DR|4N)/)).toEqual([
        'CP211.5DR moving',
        'CP211.5DR normal',
        'CP211.4N clear',
      ]);
    },
  ],
  [
    '7',
    'an unexplained occupancy of MAIN is taken for a passenger train',
    (desk) => refusedUnder(desk.fault('false-occupancy', 'MAIN'), 'route CP211.10N RUN', '7', 'MAIN'),
  ],
];

function without(rule: string) {
  const territory = riverLineNorth();
  const mode = territory.zones.ETS.modes[1];
  mode.locking = mode.locking.filter(({ id }) => id !== rule);
  return territory;
}

describe.each(CASES)('Mode 2 rule %s: %s', (rule, _what, test) => {
  it('holds', () => test(new Desk('2')));

  it('fails with the rule taken out', () => {
    expect(() => test(new Desk('2', without(rule)))).toThrow(/toMatchObject|toEqual/);
  });
});

it('has a case for every rule of Mode 2', () => {
  const declared = riverLineNorth().zones.ETS.modes[1].locking.map(({ id }) => id);
  expect([...new Set(CASES.map(([rule]) => rule))]).toEqual(declared);
});

it.each(['1', '3'])('leaves these devices free in Mode %s', (mode) => {
  new Desk(mode).do(
    'throw CPDEL.7DR reverse',
    'throw CP242.1SW reverse',
    'throw CP242.5DR reverse',
    'throw CP269.9DR reverse',
    'throw CPDEL.7SW reverse',
  );
});

it('never has 5DR and the crossover at CP 211 reverse together', () => {
  const desk = new Desk('3').do('throw CP211.5DR reverse');
  refusedUnder(desk, 'throw CP211.3SW reverse', 'crossover', 'CP211.5DR');
  refusedUnder(
    desk.do('throw CP211.5DR normal', 'throw CP211.3SW reverse'),
    'throw CP211.5DR reverse',
    'crossover',
    'CP211.3SW',
  );
});
