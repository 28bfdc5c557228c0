import { riverLineNorth } from '@highball/testing';
import { newSettingsText, readSettings } from './settings';

const territory = riverLineNorth();
const TEXT = newSettingsText(territory, 6000);
const KEY = /[\da-f]{64}/.exec(TEXT)[0];
const read = (text) => readSettings({ file: 'links.yaml', bytes: Buffer.from(text) }, territory);

it('reads what it writes, with another key each time', () => {
  expect(read(TEXT)).toMatchObject({
    key: Buffer.from(KEY, 'hex'),
    track: { host: '127.0.0.1', port: 6000 },
    controlPoints: { CP211: { port: 6001 }, CP269: { port: 6004 } },
  });
  expect(newSettingsText(territory, 6000)).not.toContain(KEY);
});

it('reads any letter case, host names and IPv6', () => {
  const text = TEXT.toUpperCase().replace('CPDEL', 'cpdel').replace('127.0.0.1:6002', '"[::1]:6002"');
  expect(read(text.replace('127.0.0.1:6000', 'Bench-1:6000'))).toMatchObject({
    key: Buffer.from(KEY, 'hex'),
    track: { host: 'bench-1' },
    controlPoints: { CPDEL: { host: '::1', port: 6002 } },
  });
});

it.each([
  [/.*CP242.*\n/, '', ':5: CP242 has no address. Add a line'],
  ['CP242', 'CP243', ':8: There is no control point "CP243".'],
  ['CP242', 'cp211', ':8: CP211 is given twice.'],
  [KEY, KEY.slice(0, 16), ':3: The key is too short: it has 16 digits.'],
  [KEY, `${KEY}!`, ':3: The key is not hexadecimal.'],
  [/key:.*\n/, '', '"key" is missing.'],
  ['127.0.0.1:6004', 'localhost:6001', ':9: CP211 and CP269 are both at 127.0.0.1:6001.'],
  [':6001', ':6000', ':6: The track and CP211 are both at'],
  [':6001', ':70000', ':6: "127.0.0.1:70000" is not an address.'],
  ['127.0.0.1:6001', '127.0.1:6001', ':6: "127.0.1:6001" is not an address.'],
  ['127.0.0.1:6001', '6001', ':6: "6001" is not an address.'],
  ['format: 1', 'format: 2', ':2: The file is in format 2'],
])('refuses fault %#, and does not show the key', (from, to, words) => {
  const reading = () => read(TEXT.replace(from, to));
  expect(reading).toThrow(words);
  expect(reading).not.toThrow(KEY.slice(0, 16));
});
