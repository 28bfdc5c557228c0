import { cleanUp, freePorts, highball, scratchDir, startHighball } from '@highball/testing';
import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';

afterEach(cleanUp);
// It starts several processes, which is slow on a busy machine.
jest.setTimeout(120_000);

const NORTH = 'river-line-north';
const log = (...args: string[]) => highball(['log', ...args]);

it('backs up, verifies and restores every territory of a folder, each to its own place', async () => {
  const [data, other, backup] = [scratchDir(), scratchDir(), join(scratchDir(), 'backup')];
  const field = ['--field', `127.0.0.1:${await freePorts(3)}`];
  const run = async (folder: string, ...names: string[]) => {
    const args = ['office', ...names, ...names.flatMap(() => field), '--port', 0, '--data', folder];
    await (await startHighball(args)).stop('SIGTERM');
  };
  await Promise.all([run(data, NORTH, 'grove'), run(other, 'grove')]);

  const saved = JSON.parse(log('backup', '--data', data, '--out', backup, '--json').stdout).journals;
  expect(saved.map(({ territory }) => territory)).toEqual([NORTH, 'grove']);
  const { journals } = JSON.parse(log('restore', '--data', other, '--from', backup, '--json').stdout);
  expect(journals.map(({ file }) => relative(other, file))).toEqual([
    join('territories', NORTH, 'journal.db'),
    'journal.db',
  ]);

  expect(log('export', '--data', other)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--territory'),
  });
  const started = log('export', '--data', other, '--territory', NORTH, '--kind', 'office-started');
  expect(JSON.parse(started.stdout).territory).toBe(NORTH);

  writeFileSync(journals[0].file, 'x'.repeat(5000));
  const { status, stdout } = log('verify', '--data', other, '--json');
  expect([status, JSON.parse(stdout).journals]).toMatchObject([
    1,
    [
      { ok: true, head: saved[1].head },
      { territory: NORTH, ok: false },
    ],
  ]);
});

it('never guesses which field is whose', () => {
  const office = ['office', NORTH, 'grove', '--port', 0, '--data', scratchDir()];
  expect(highball([...office, '--field', '127.0.0.1:5020'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--field ID=VALUE'),
  });
});
