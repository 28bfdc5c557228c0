import { riverLineNorth, ROOT, territoryFrom, territoryText } from '@highball/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lockingTable, routeTable, territoryJsonSchema } from '.';

const text = territoryText();
const lineOf = (words: string) => text.slice(0, text.indexOf(words)).split('\n').length;

describe('River LINE North', () => {
  const territory = riverLineNorth();
  const routes = routeTable(territory);

  it('has the routes of its track plan', () => {
    const exits: Record<string, string[]> = {};
    for (const { entrance, exit } of routes.filter(({ signals }) => signals.length === 1))
      (exits[entrance] ??= []).push(exit);
    expect(exits).toEqual({
      'CP211.4N': ['MAIN'],
      'CP211.6N': ['MAIN', 'RUN'],
      'CP211.10N': ['RUN'],
      'CP211.2S': ['FLO1', 'FLO2'],
      'CP211.10S': ['YARD', 'FLO2'],
      'CPDEL.8N-2': ['SINGLE'],
      'CPDEL.8N': ['SINGLE'],
      'CPDEL.8S': ['MAIN', 'RUN'],
      'CP242.2N': ['TK2', 'TK1'],
      'CP242.2S-2': ['SINGLE'],
      'CP242.2S-1': ['SINGLE'],
      'CP269.2N-2': ['BORD', 'ROB'],
      'CP269.2N-1': ['BORD', 'ROB'],
      'CP269.2S-1': ['TK2', 'TK1'],
      'CP269.2S-2': ['TK2', 'TK1'],
    });
  });

  it('derives paths, positions and flank protection', () => {
    expect(routes.find(({ id }) => id === 'CP211.6N>RUN')).toMatchObject({
      tracks: ['CP211.1T', 'CP211.10T', 'RUN'],
      switches: { 'CP211.3SW': 'reverse' },
      flank: { 'CP211.5DR': 'normal' },
      modes: ['1', '3'],
    });
    expect(routes.find(({ id }) => id === 'CPDEL.8N>TK1')).toMatchObject({
      signals: ['CPDEL.8N', 'CP242.2N'],
      switches: {
        'CPDEL.7DR': 'reverse',
        'CPDEL.7SW': 'reverse',
        'CP242.1SW': 'normal',
        'CP242.5DR': 'reverse',
      },
      modes: ['2'],
    });
  });

  it('lists opposing routes and special locking', () => {
    const locking = lockingTable(territory);
    expect(locking.find(({ id }) => id === 'CPDEL.8N-2>SINGLE')?.requires).toContain('CP242.2S-1>SINGLE');
    expect(locking.find(({ id }) => id === '6b')).toMatchObject({
      when: 'a freight train on or routed to TK2 and CP269.9DR not proved normal',
      requires: 'CP269.3SW reverse',
    });
  });

  it('keeps its fingerprint through comments and the case of references, and not through a change', () => {
    expect(
      territoryFrom(`# note\r\n${text.replace('[FLO1-end, CP211.4N]', '[flo1-END, cp211.4n]')}`),
    ).toEqual(territory);
    expect(territoryFrom(text.replace('maxMph: 30', 'maxMph: 25')).fingerprint).not.toBe(
      territory.fingerprint,
    );
  });
});

it.each([
  [
    'a dangling track',
    '      - [CP269.1SW/points, CP269-middle]',
    '      - [CP269.1SW/points, CP269.3SW/points]',
    'CP269-middle:',
    'dangles at CP269-middle',
  ],
  ['a duplicate id', '  CP269-middle:', '  Main:', '  MAIN:', 'The id MAIN is already used on line'],
  [
    'a switch with no circuit',
    '  CP242.1SW: {',
    '  CP242.9SW: {milepost: 24.2, at: [1, 1]}\n  CP242.1SW: {',
    '  CP242.1SW: {',
    'CP242.9SW is in no track circuit',
  ],
  [
    'a switch without its leg',
    '[CP242.2N, CP242.1SW/points]',
    '[CP242.2N, CP242.1SW]',
    '[CP242.2N, CP242.1SW/points]',
    'Name one of its legs',
  ],
  [
    'a switch joined wrongly',
    '[CP242.1SW/normal, CP242.5DR',
    '[CP242.1SW/reverse, CP242.5DR',
    '  CP242.1SW: {',
    'legs of CP242.1SW are not all joined',
  ],
  [
    'a run listed backward',
    '[CP211.2S, CPDEL.8N-2]',
    '[CPDEL.8N-2, CP211.2S]',
    '[CP211.2S, CPDEL.8N-2]',
    'rising milepost',
  ],
  [
    'a signal too near its switch',
    'north, milepost: 24.14',
    'north, milepost: 24.16',
    'north, milepost: 24.14',
    'stands 211 ft from CP242.1SW, and a car tripped at 38 mph needs 235 ft',
  ],
  ['a missing trip stop', /(CP242\.2N: .*), tripStop: true/, '$1', 'CP242.2N: {', 'it has no trip stop'],
  [
    'a short edge track',
    'ROB-end: {milepost: 27.25',
    'ROB-end: {milepost: 27.1',
    '  ROB:\n',
    'Move its edge farther out',
  ],
  [
    'a shared address',
    'portOffset: 0, unit: 2',
    'portOffset: 0, unit: 1',
    'portOffset: 0, unit: 2',
    'has the port and unit of CP211',
  ],
  ['an unknown time zone', 'America/New_York', 'Eastern', 'America/New_York', 'IANA'],
  [
    'an unknown device in a rule',
    'needs: {CP242.5DR: normal}}',
    'needs: {CP242.6DR: normal}}',
    'needs: {CP242.5DR: normal}}',
    'no switch or derail "CP242.6DR"',
  ],
  [
    'a rule that needs a derail open',
    'needs: {CP242.5DR: normal}}',
    'needs: {CP242.5DR: reverse}}',
    'needs: {CP242.5DR: normal}}',
    'may only need a derail normal',
  ],
  ['a rule id twice', 'id: 6b', 'id: 6a', 'id: 6b', 'The rule id 6a is taken'],
  [
    'a move with no route',
    'entrance: CP211.10S, exit: YARD',
    'entrance: CP211.10S, exit: FLO1',
    'entrance: CP211.10S',
    'No route leads from CP211.10S to FLO1',
  ],
  [
    "a move onto the other class's track",
    'CP269.2N-1, exit: ROB',
    'CP269.2N-1, exit: BORD',
    'CP269.2N-1, exit: ROB',
    'kept for the other class',
  ],
  ['a schedule out of order', '"15:00"', '"08:00"', '"15:00"', 'not later than the entry before'],
  ['a schedule with an unknown mode', '"19:00", mode: 2', '"19:00", mode: 4', '"19:00"', 'no mode "4"'],
])('finds %s', (_what, before, after, at, words) => {
  const edited = text.replace(before, after);
  expect(edited).not.toBe(text);
  expect(() => territoryFrom(edited)).toThrow(new RegExp(`territory.yaml:${lineOf(at)}: .*${words}`));
});

describe("the manual's passing siding", () => {
  const siding = /```yaml\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/territory-format.md'), 'utf8'))![1];

  it('is valid, with no zone', () => {
    expect(routeTable(territoryFrom(siding))).toHaveLength(8);
  });

  it('is refused with a signal missing', () => {
    expect(() => territoryFrom(siding.replace('A.2W-2: {governs: west', 'A.2W-2: {governs: east'))).toThrow(
      'from SIDING into A.1T with no signal',
    );
  });
});

it('finds a freight entrance with no derail', () => {
  const edited = text
    .replace(/^ {2}CP211\.5DR: .*\n/m, '')
    .replace('CP211.10N, CP211.5DR, ', 'CP211.10N, ')
    .replaceAll('CP211.5DR: normal, ', '')
    .replace(/^locking:\n.*\n/m, '');
  expect(() => territoryFrom(edited)).toThrow('Freight waits at CP211.10N in mode 2, and no derail holds it');
});

it('finds time locking that is shorter than a train takes to stop', () => {
  expect(() => territoryFrom(`${text}timing: {timeLockingS: 20}\n`)).toThrow(
    'a passenger train needs 30 s to stop',
  );
});

it('ships the JSON Schema of the format as it is', () => {
  expect(JSON.parse(readFileSync(join(ROOT, 'deploy/territory.schema.json'), 'utf8'))).toEqual(
    territoryJsonSchema(),
  );
});
