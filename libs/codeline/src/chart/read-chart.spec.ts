import { passingSiding } from '@highball/testing';
import { pointMap } from '../map/point-map';
import { readChart } from './read-chart';

const territory = passingSiding();
const field = { host: '127.0.0.1', port: 5020 };
const own = pointMap(territory);
const bits = own.filter(({ table }) => table === 'coil' || table === 'discrete');

const csv = (header, points, cells) => [header, ...points.map((point) => cells(point).join(','))].join('\n');
const exported = csv('name,controller,portOffset,unit,table,address,description', own, (point) =>
  Object.values(point).slice(0, 6),
);
const renumbered = (number, heading = 'address') =>
  csv(`name,table,${heading}`, bits, (point) => [point.name, point.table, number(point)]);
const oneBased = ({ address }) => address + 1;
const reference =
  (size) =>
  ({ table, address }) =>
    (table === 'coil' ? 0 : size) + address + 1;

const read = (text, options = {}) =>
  readChart({ file: 'chart.csv', bytes: Buffer.from(text) }, territory, { field, ...options }).points.map(
    (point) => ({ ...point, line: 0 }),
  );
const clean = read(exported);

it('reads our own export, and passes its registers over', () => {
  expect(clean.map(({ name, port, table, address }) => [name, port, table, address])).toEqual(
    bits.map(({ name, portOffset, table, address }) => [name, 5020 + portOffset, table, address]),
  );
});

it.each([
  [
    'UTF-16 with CRLF and tabs',
    Buffer.from(`\uFEFF${exported.replaceAll('\n', '\r\n').replaceAll(',', '\t')}`, 'utf16le'),
  ],
  [
    'a sep line, a title and blank rows',
    `sep=;\nChart, rev. 2;;\n\n${exported.replaceAll(',', ';').replaceAll('\n', '\n;;\n')}`,
  ],
  ['other case, padding and quotes', exported.toLowerCase().replace(/[^,\n]+/g, ' "$& "')],
  [
    'decimals and synonyms',
    renumbered(({ address }) => `${address}.0`)
      .replaceAll('discrete', 'Discrete Inputs')
      .replace('name,table', 'Tag,Type'),
  ],
  ['"Slave address" for the unit', exported.replace('unit', 'Slave address')],
  ['a heading that says 1-based', renumbered(oneBased, 'Address (1-based)')],
  ['five digits', renumbered(reference(10_000))],
  ['six digits and no table', csv('name,address', bits, (point) => [point.name, reference(100_000)(point)])],
])('reads the same with %s', (_, text) => expect(read(text)).toEqual(clean));

it('never guesses the numbering', () => {
  expect(() => read(renumbered(oneBased))).toThrow(/ambiguous.*--addresses/);
  expect(read(renumbered(oneBased), { addresses: '1-based' })).toEqual(clean);
  expect(() =>
    read(renumbered(({ table, address }) => (table === 'coil' ? address : 10_001 + address))),
  ).toThrow(/10001 looks 40001-style, but 0/);
  expect(() =>
    read(csv('name,table,address', bits, (point) => [point.name, 'holding', 40_001 + bits.indexOf(point)])),
  ).toThrow(/or a plain address/);
  expect(() => read(exported, { addresses: '1-based' })).toThrow(/0 is not a 1-based address/);
  expect(() => read(renumbered(oneBased, 'address (1-based)'), { addresses: '0-based' })).toThrow(/both/);
});

it('takes no proof of the numbering from a row that it passes over', () => {
  const register = own.find(({ table, address }) => table === 'input' && address === 0);
  for (const row of [`${register.name},input,0`, ',,0', 'spare,coil,0'])
    expect(() => read(`${renumbered(oneBased)}\n${row}`)).toThrow(/ambiguous/);
});

it('does not take a tick under "pulsed" for a no', () => {
  const ticked = exported.replace('description', 'pulsed').replace(/^A.2E.GZ,.*/m, '$&,✓');
  expect(() => read(ticked)).toThrow(/The control is "✓"/);
});

it.each(['Modbus unit ID', 'plc_port', 'PLC IP', 'Active high', 'Word bit'])(
  'does not pass a column "%s" over',
  (heading) => expect(() => read(exported.replace('unit', heading))).toThrow(/is not understood/),
);

it.each(['Address (hex)', 'Address (octal)'])('does not read "%s" as decimal', (heading) =>
  expect(() => read(exported.replace('address', heading))).toThrow(/decimal/),
);

it('gives every error at once, with its line', () => {
  const text =
    'name,table,address\nWEST.TK,discrete,0\nMAIN.TKK,discrete,1\nA.1T.TK,discrete,0\nA.1SW.NWZ,input,4';
  const all =
    /csv:3: .*Did you mean MAIN.TK\?\n.*:4: .*WEST.TK, on line 2.*\n.*:5: .*read-only.*\n.*A lacks .*A.1SW.RWK/;
  expect(() => read(text)).toThrow(all);
  expect(() => read(exported, { field: undefined })).toThrow(/^[^\n]*--field HOST:PORT.$/);
});

it('lets no blank cell or odd heading change a point in silence', () => {
  expect(() => read(exported.replace('WEST.TK,A,0,1,', 'WEST.TK,A,0,,'))).toThrow(/WEST.TK has no unit/);
  for (const heading of ['Bit (1-16)', 'Pulse length (s)', 'Logic inverted'])
    expect(() => read(exported.replace('description', heading))).toThrow(/is not understood/);
  const marked = exported.replace('description', 'Invert (Y/N),Bit (0-15)').replace(/^WEST.TK,.*/m, '$&,Y');
  expect(read(marked).filter(({ inverted }) => inverted)).toMatchObject([{ name: 'WEST.TK' }]);
});

it('refuses what is beyond its limits', () => {
  expect(() => read('\n'.repeat(300_000))).toThrow(/at most 300000 lines/);
  expect(() => read('x'.repeat(5000))).toThrow(/at most 4096 characters/);
  expect(() => read('name,address\n"WEST.TK,0')).toThrow(/csv:2: A quotation mark/);
});

it('takes no numbering from a title that only happens to say "0 based"', () => {
  expect(() => read(`Rev 0 based on the old plans\n${renumbered(oneBased)}`)).toThrow('0-based or 1-based');
});

it('does not guess what 1 means as a polarity', () => {
  const chart = csv('name,table,address,polarity', bits, ({ name, table, address }) => [
    name,
    table,
    address,
    1,
  ]);
  expect(() => read(chart)).toThrow('may be read either way');
});
