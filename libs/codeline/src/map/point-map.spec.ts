import { riverLineNorth } from '@highball/testing';
import { chartsOf } from './chart';
import { pointMap } from './point-map';

const territory = riverLineNorth();
const points = pointMap(territory);
const placeOf = (name) => {
  const point = points.find((candidate) => candidate.name === name);
  return point && `${point.controller} ${point.table}`;
};

const modes = (controlPoint, mnemonic) => [1, 2, 3].map((mode) => `${controlPoint}.MODE${mode}${mnemonic}`);
const each = (objects, mnemonics) =>
  objects.flatMap((id) => mnemonics.map((mnemonic) => `${id}.${mnemonic}`));
const modeLamps = (controlPoint) => [...modes(controlPoint, 'K'), ...modes(controlPoint, 'RK')];
const THROWS = ['NWZ', 'RWZ'];
const PROOFS = ['NWK', 'RWK', 'LK'];

// FTA Report 0008, Appendix E.
test.each([
  [
    9,
    'coil',
    [
      ...modes('CP211', 'Z'),
      ...modes('CPDEL', 'Z'),
      ...each(['CP211.10N', 'CP211.10S'], ['GZ', 'STZ']),
      'CPDEL.8N-2.GZ',
      ...each(['CP211.3SW', 'CP211.5DR', 'CPDEL.7DR'], THROWS),
      ...each(['CP211.10N', 'CP211.10S', 'CP211.10T', 'CPDEL.8N-2'], ['TBZ', 'TUZ']),
    ],
  ],
  [
    10,
    'discrete',
    [
      ...modeLamps('CP211'),
      ...modeLamps('CPDEL'),
      ...each(['CP211.10N', 'CP211.10S'], ['GK', 'RK', 'TBK']),
      ...each(['CP211.3SW', 'CP211.5DR', 'CPDEL.7DR'], PROOFS),
      ...['CP211.6N.TBK', 'CP211.10T.TBK', 'CP211.10T.TK', 'RUN.TK'],
    ],
  ],
  [11, 'coil', [...modes('CP242', 'Z'), ...each(['CP242.3DR', 'CP242.5DR'], THROWS)]],
  [12, 'discrete', [...modeLamps('CP242'), ...each(['CP242.3DR', 'CP242.5DR'], PROOFS)]],
  [13, 'coil', [...modes('CP269', 'Z'), ...each(['CP269.7DR', 'CP269.9DR'], THROWS)]],
  [14, 'discrete', [...modeLamps('CP269'), ...each(['CP269.7DR', 'CP269.9DR'], PROOFS)]],
])("the report's Table %i is in the %s table of its control point", (_, table, names) => {
  const owner = (name) => (name === 'RUN.TK' ? territory.tracks.RUN.controlPoint : name.split('.')[0]);
  expect(names.map((name) => [name, placeOf(name)])).toEqual(
    names.map((name) => [name, `${owner(name)} ${table}`]),
  );
});

test('no two points share a name or an address', () => {
  const wires = points.map(({ portOffset, unit, table, address }) =>
    [portOffset, unit, table, address].join(),
  );
  expect(new Set(wires).size).toBe(points.length);
  expect(new Set(points.map(({ name }) => name)).size).toBe(points.length);
  expect(points.filter(({ name }) => name.includes('~'))).toEqual([]);
});

test('names stay apart when one mode id is another with an R', () => {
  const odd = riverLineNorth();
  odd.zones.ETS.modes[2].id = '2R';
  const names = pointMap(odd).map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
  expect(names).toContain('CP242.MODE2RK~2');
});

test('a control point outside any zone has no mode points', () => {
  const plain = riverLineNorth();
  delete plain.controlPoints.CP242.zone;
  expect(pointMap(plain).filter(({ name }) => /^CP242\.(MODE|OVERDUE)/.test(name))).toEqual([]);
});

test('a throw coil carries the control that its name says', () => {
  const coils = chartsOf(territory).flatMap((chart) => chart.coils);
  for (const target of Object.keys(territory.devices)) {
    const controlOf = (mnemonic) => coils.find(({ name }) => name === `${target}.${mnemonic}`).control;
    expect(controlOf('NWZ')).toEqual({ type: 'throw', target, position: 'normal' });
    expect(controlOf('RWZ')).toEqual({ type: 'throw', target, position: 'reverse' });
  }
});

// Other people's scripts hold these addresses. A new point may be added to the snapshot; none may move.
test('the addresses of a control point are as released', () => {
  const rows = points
    .filter(({ controller, name }) => controller === 'CP242' && !/ANSWER(?!S|0_|31_)/.test(name))
    .map(({ table, address, name }) => `${table} ${address} ${name}`);
  expect(rows.join('\n')).toMatchSnapshot();
});
