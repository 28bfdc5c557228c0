import { shipped, territoryFrom, territoryText } from '@highball/testing';
import { lockingTable } from '..';
import { longLine } from '../testing/long-line';
import { edited, messagesIn, withoutDerail } from '../testing/problems';

const SHIPPED = ['river-line-north', 'river-line-camden', 'grove'];
/** In no mode do these stand between the classes: the track on both sides of them is for the same one. */
const SPARE = ['CPDEL.8N', 'CP70.2N-2', 'CP70.3DR'];
const [, camden, grove] = SHIPPED.map((name) => territoryText(name));

describe.each(SHIPPED)('%s', (name) => {
  const [text, { devices, signals }] = [territoryText(name), shipped(name)];

  it.each(Object.keys(devices).filter((id) => devices[id].kind === 'derail' && !SPARE.includes(id)))(
    'needs the derail %s',
    (id) => {
      const messages = messagesIn(withoutDerail(text, id));
      expect(messages.length).toBeGreaterThan(0);
      for (const message of messages) expect(message).toContain('no derail holds it');
    },
  );

  it('needs every trip stop, but those with no freight beyond them', () => {
    const bare = messagesIn(text.replace(/, (tripStop|noCode): true/g, ''));
    const named = bare.map((message) => /^Passenger cars face (\S+?),? .*no trip stop/.exec(message)[1]);
    const fitted = Object.values(signals).filter(
      ({ tripStop, noCode, automatic }) => (tripStop || noCode) && !automatic,
    );
    expect(named).toEqual(fitted.map(({ id }) => id).filter((id) => !SPARE.includes(id)));
  });
});

it('takes a held switch for a guard, and only while it is held', () => {
  expect(messagesIn(edited(camden, ['        holds: {CP45.5SW: reverse}\n', '']))).toContainEqual(
    expect.stringMatching(/Freight on MAIN can roll south .* at T[12]B in mode 3.*or hold a switch/),
  );
});

it('takes no derail for a guard that a mode holds open', () => {
  expect(messagesIn(edited(grove, ['holds: {GROVE.1DR: normal', 'holds: {GROVE.1DR: reverse']))).toEqual([
    expect.stringContaining('Freight on NSE can roll north past GROVE.4N'),
  ]);
});

it.each<[string, string | RegExp, string, string]>([
  [
    'a short automatic block',
    'T1-31: {milepost: 3.1',
    'T1-31: {milepost: 4.2',
    'is 1109 ft long, and a passenger train needs 1409 ft',
  ],
  [
    'a handshake at an edge',
    'ACL: {name',
    'ACL: {handshake: true, name',
    'no controlled signal at its north end',
  ],
  [
    'a handshake among switches',
    '  HATCH.1T:\n',
    '  HATCH.1T:\n    handshake: true\n',
    'can have no handshake',
  ],
  [
    'an entrance that vouches for no class',
    'Pemberton Branch, reserved: freight',
    'Pemberton Branch',
    'ACL is not kept for that class in mode 1',
  ],
  ['a diamond without its line', 'CP45.X/B', 'CP45.X', 'Name one of its legs: CP45.X/A, CP45.X/B'],
  ['one line of a diamond twice', 'CP45.X/B', 'CP45.X/A', 'Name the other line CP45.X/B'],
  ['a hand switch in a run', 'ROSS.2S-2, CP70.2N-2', 'ROSS.2S-2, ROSS.9EL, CP70.2N-2', 'stands in no run'],
  [
    'a freight spur on passenger track',
    'track: SIDING, milepost: 6.5',
    'track: T1A, milepost: 2.5',
    'always kept for the other class',
  ],
  ['a signal in a run in place of its joint', 'CP17.2S-1, T1-31', 'CP17.2S-1, 311N', 'Name its joint, T1-31'],
  ['a signal in two places', '311N: {', '311N: {milepost: 3, ', 'both a "joint" and a position'],
  [
    'an automatic signal held at Stop',
    'atStop: [CP70.2N-1',
    'atStop: [311N, CP70.2N-1',
    'no mode holds it at Stop',
  ],
  [
    'a rail at the end of a run',
    'CP45.2S, ROSS.2N]',
    'CP45.2S, ROSS.2N, {lengthFt: 9}]',
    'between two places',
  ],
  [
    'a slip that no run passes',
    '\ndiamonds:',
    '\nslips: {ROSS.11: {milepost: 5, at: [0, 0]}}\ndiamonds:',
    'ROSS.11 is in no track circuit',
  ],
])('finds %s', (_, before, after, words) => {
  expect(messagesIn(edited(camden, [before, after]))).toContainEqual(expect.stringContaining(words));
});

describe('a schedule', () => {
  const having = (...entries: string[]) =>
    edited(grove, [
      / {4}schedule:.*\n( {6}.*\n)+/,
      `    schedule: [${entries.map((each) => `{${each}}`).join(', ')}]\n`,
    ]);
  const weekdays = 'days: weekdays, from: "00:00", to: "24:00", mode: 2';

  it.each([
    [[weekdays], 'gap from Saturday 00:00 to Monday 00:00'],
    [[weekdays, 'days: sat, from: "00:00", to: "00:00", mode: 1'], 'gap on Sunday from 00:00 to 24:00'],
    [['from: "06:00", to: "22:00", mode: 1'], 'Sunday from 22:00 to 06:00 the next day'],
    [
      ['from: "00:00", to: "24:00", mode: 2', 'days: [mon, fri], from: "07:00", to: "09:00", mode: 1'],
      /overlaps the one on line \d+ on Monday, Friday from 07:00 to 09:00/,
    ],
    [
      [weekdays, 'days: weekends, from: "00:00", mode: 1', 'days: sun, from: "22:00", to: "01:00", mode: 2'],
      'on Monday from 00:00 to 01:00',
    ],
    [['days: mon, from: "06:00", mode: 1', 'from: "06:00", mode: 2'], 'overlaps'],
    [[weekdays, 'days: [sat, snu], from: "00:00", to: "24:00", mode: 1'], 'cannot be "snu"'],
  ])('is refused as %j', (entries, words) => {
    expect(messagesIn(having(...entries))).toEqual([expect.stringMatching(words)]);
  });

  it('takes days in any spelling and order, and entries that run past midnight', () => {
    const text = having(
      'days: [SATURDAY, Sun, weekdays], from: "22:00", to: "6:00", mode: 2',
      'from: "6:00", mode: 1',
    );
    expect(territoryFrom(text).zones.SITS.schedule).toEqual([
      { from: '06:00', mode: '1' },
      { from: '22:00', mode: '2', days: ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] },
    ]);
  });
});

it('gives each control point of a long line only its neighbours, and tables its automatic signals and locks', () => {
  const territory = territoryFrom(longLine(20));
  expect(territory.controlPoints.A7.peers).toEqual(['A6', 'B6', 'B7', 'A8']);
  expect(territory.tracks['T7-1'].alongside).toEqual(['T7-2']);
  const requires = (name: string) => lockingTable(territory).find(({ id }) => id === name).requires;
  expect(requires('7-west')).toBe('traffic westward, held by A8; L7 clear; H7 locked normal');
  expect(requires('H7')).toMatch(/^no route over L7, M7; \d+ s run while L7 is occupied$/);
});
