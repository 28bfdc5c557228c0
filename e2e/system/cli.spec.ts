import { cleanUp, freePorts, highball, scratchDir, startHighball, territoryText } from '@highball/testing';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TERRITORY } from './plant';

afterAll(cleanUp);

const folder = scratchDir();
const file = (name: string, content: string | Buffer) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};
const SCENARIO = 'deploy/territories/river-line-north/scenarios/passenger-passes-freight.yaml';

it.each(['', 'demo', 'field', 'office', 'user add', 'check', 'tables', 'run', 'verify'])(
  'has help for "%s"',
  (command) => {
    expect(highball([...command.split(' ').filter(Boolean), '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Usage: highball'),
    });
  },
);

it.each([
  [['frobnicate'], 'unknown command'],
  [
    ['check', 'nowhere'],
    'or one of: grove, nec-county-ham, river-line-camden, river-line-north, s-line, wes',
  ],
  [['check', '/dev/zero'], 'larger than 4 MB'],
  [['check', file('empty.yaml', '')], 'The file is empty'],
  [['tables', 'signals', TERRITORY], 'routes, locking, points'],
  [['run', 'missing.yaml', folder], 'This is a folder'],
  [
    ['run', file('lost.yaml', 'territory: atlantis\nsteps: [{wait: 1}]\n')],
    'lost.yaml:1: The territory "atlantis"',
  ],
  [['field', TERRITORY, '--port', 'abc'], 'whole number from 1 to 65535'],
  [['field', TERRITORY, '--port', '65535'], 'Use a port up to 65533'],
  [['office', TERRITORY, '--field', 'here', '--port', '0', '--data', folder], 'Give HOST:PORT'],
  [['demo', '--at', 'teatime'], 'such as 14:45'],
  [['user', 'add', 'dana', '--role', 'king', '--data', folder], 'dispatcher, maintainer'],
  [['user', 'add', 'dana', '--role', 'viewer', '--data', folder], 'password'],
])('exits with 2 and a mend for %j', (args, words) => {
  const { status, stdout, stderr } = highball(args);
  expect({ status, stdout, stderr }).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
  expect(stderr).not.toMatch(/^\s+at /m);
});

it('checks a territory by name, and by path as Windows saves it', () => {
  const shipped = JSON.parse(highball(['check', TERRITORY, '--json']).stdout);
  expect(shipped).toMatchObject({
    ok: true,
    counts: { controlPoints: 4, tracks: 16, switches: 6, derails: 7, signals: 15 },
  });
  const saved = file(
    'windows.yaml',
    Buffer.from(`\uFEFF${territoryText().replaceAll('\n', '\r\n')}`, 'utf16le'),
  );
  expect(JSON.parse(highball(['check', saved, '--json']).stdout)).toEqual(shipped);
});

it('exits with 1 for a railroad that fails a check', () => {
  const { status, stdout } = highball([
    'check',
    file('near.yaml', territoryText().replace('milepost: 24.14', 'milepost: 24.19')),
    '--json',
  ]);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).problems).toEqual([
    expect.objectContaining({
      line: expect.any(Number),
      mend: expect.stringContaining('Move the signal back'),
    }),
  ]);
});

it.each(['routes', 'locking', 'points'])('prints the same %s as JSON, CSV and text', (table) => {
  const rows = JSON.parse(highball(['tables', table, TERRITORY, '--json']).stdout);
  for (const flags of [['--csv'], []]) {
    const lines = highball(['tables', table, TERRITORY, ...flags])
      .stdout.trimEnd()
      .split('\n');
    expect(lines).toHaveLength(rows.length + 1);
    expect(lines.at(-1)).toContain(rows.at(-1).name ?? rows.at(-1).id);
  }
});

it('runs a scenario to the same trace every time', () => {
  const [first, second] = [1, 2].map(() => highball(['run', SCENARIO, '--json']));
  expect(first).toEqual({ ...second, status: 0 });
  const events = first.stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(new Set(events.map(({ type }) => type))).toEqual(new Set(['state', 'train', 'command', 'result']));
});

it('exits with 1 and names the step that failed, and goes on to the next file', () => {
  file('mine.yaml', territoryText());
  const failing = file('fails.yaml', 'territory: mine.yaml\nsteps:\n  - wait: 1\n  - expect: {ETS: "2"}\n');
  expect(highball(['run', failing, SCENARIO])).toEqual({
    status: 1,
    stderr: expect.stringContaining('fails.yaml:4: step 2 failed'),
    stdout: expect.stringContaining('passed'),
  });
});

describe('field', () => {
  it('stops cleanly, and says so when its port is taken', async () => {
    const port = await freePorts(3);
    const field = await startHighball(['field', TERRITORY, '--port', port]);
    expect(highball(['field', TERRITORY, '--port', port])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('already in use'),
    });
    expect(await field.stop('SIGTERM')).toBe(0);
  });

  it('refuses state that is damaged, newer or of another railroad, and leaves it as it is', async () => {
    const [port, data] = [await freePorts(3), scratchDir()];
    await (await startHighball(['field', TERRITORY, '--port', port, '--data', data])).stop();
    const path = join(data, 'field.json');
    const good = readFileSync(path, 'utf8');
    const other = file('other.yaml', territoryText().replaceAll('CP242.3DR', 'CP242.13DR'));
    for (const [territory, content, words] of [
      [TERRITORY, good.slice(0, 200), 'is damaged'],
      [TERRITORY, good.replace('"mode":"1"', '"mode":"2"'), 'is damaged'],
      [TERRITORY, good.replace('"format":1', '"format":2'), 'Upgrade Highball'],
      [other, good, 'the switches and derails of CP242 differ'],
    ]) {
      writeFileSync(path, content);
      expect(highball(['field', territory, '--port', port, '--data', data])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(words),
      });
      expect(readFileSync(path, 'utf8')).toBe(content);
    }
  });
});
