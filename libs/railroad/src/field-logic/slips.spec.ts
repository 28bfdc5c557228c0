// W1 --2E-1>--.   .--<2W-1-- E1
//              1SL
// W2 --2E-2>--'   '--<2W-2-- E2
import { territoryFrom } from '@highball/testing';
import { Desk } from '../testing/desk';

const slip = (single) =>
  territoryFrom(`
format: 1
id: slip
name: A slip
timeZone: America/Chicago
milepostsIncrease: east
controlPoints:
  A: {milepost: 1, portOffset: 0}
edges:
  W1-end: {milepost: 0.5, at: [0, 0]}
  W2-end: {milepost: 0.5, at: [0, 2]}
  E1-end: {milepost: 1.5, at: [20, 0]}
  E2-end: {milepost: 1.5, at: [20, 2]}
signals:
  A.2E-1: {governs: east, milepost: 0.9, at: [5, 0]}
  A.2E-2: {governs: east, milepost: 0.9, at: [5, 2]}
  A.2W-1: {governs: west, milepost: 1.1, at: [15, 0]}
  A.2W-2: {governs: west, milepost: 1.1, at: [15, 2]}
slips:
  A.1SL: {milepost: 1, at: [10, 1], single: ${single}}
tracks:
  W1: {runs: [[W1-end, A.2E-1]]}
  W2: {runs: [[W2-end, A.2E-2]]}
  E1: {runs: [[A.2W-1, E1-end]]}
  E2: {runs: [[A.2W-2, E2-end]]}
  A.1T:
    runs:
      - [A.2E-1, A.1SLA/normal]
      - [A.2E-2, A.1SLA/reverse]
      - [A.1SLB/normal, A.2W-1]
      - [A.1SLB/reverse, A.2W-2]
`);
const [double, single] = [slip(false), slip(true)];

it.each([
  ['W1', 'A.2E-1', 'E1', 'normal', 'normal'],
  ['W1', 'A.2E-1', 'E2', 'normal', 'reverse'],
  ['W2', 'A.2E-2', 'E1', 'reverse', 'normal'],
  ['W2', 'A.2E-2', 'E2', 'reverse', 'reverse'],
])('takes a train over a double slip from %s by %s to %s', (from, entrance, exit, a, b) => {
  const desk = new Desk(undefined, double).place('P1', from, 'east').do(`route ${entrance} ${exit}`);
  desk.until({ [entrance]: 'clear', 'A.1SLA': a, 'A.1SLB': b }, 10);
  desk.until({ [exit]: 'occupied' }).until({ P1: 'gone' });
});

it('takes one route at a time, and locks both ends', () => {
  const desk = new Desk(undefined, double).do('route A.2E-1 E1');
  for (const command of ['route A.2W-2 W2', 'throw A.1SLA reverse', 'throw A.1SLB reverse'])
    expect(desk.ask(command)).toMatchObject({ name: 'route-locked', by: 'A.2E-1' });
});

it('has no route either way over the road that a single slip lacks', () => {
  expect(Object.keys(single.routes).sort()).toEqual([
    'A.2E-1>E1',
    'A.2E-1>E2',
    'A.2E-2>E2',
    'A.2W-1>W1',
    'A.2W-2>W1',
    'A.2W-2>W2',
  ]);
  expect(new Desk(undefined, single).ask('route A.2E-2 E1')).toMatchObject({ name: 'no-route' });
});

it('derails a train that runs onto that road', () => {
  const desk = new Desk(undefined, single).do('throw A.1SLA reverse').place('F1', 'W2', 'east');
  desk.fault('overrun', 'F1').until({ F1: 'derailed' }, 120);
  expect(desk.train('F1').mishap).toBe('found no road through A.1SL');
});
