import { cleanUp, highball, scratchDir } from '@highball/testing';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

afterEach(cleanUp);

it('imports RailJSON to a file that passes check, and overwrites only when told to', () => {
  const [source, out] = ['line.json', 'line.yaml'].map((name) => join(scratchDir(), name));
  const run = (...flags) => highball(['import', 'railjson', source, '--out', out, ...flags]);
  writeFileSync(source, '{"track_sections": [');
  expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining('line.json:1: The file ends') });
  expect(existsSync(out)).toBe(false);

  writeFileSync(
    source,
    JSON.stringify({ track_sections: [{ id: 'T', length: 2000 }], speed_sections: [{ id: 'slow' }] }),
  );
  writeFileSync(out, 'mine');
  expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(readFileSync(out, 'utf8')).toBe('mine');

  const { notes } = JSON.parse(run('--force', '--json', '--time-zone', 'europe/paris').stdout);
  expect(notes).toContainEqual({ kind: 'left out', what: 'Speed limits', ids: ['slow'] });
  expect(readFileSync(out, 'utf8')).toContain('timeZone: Europe/Paris');
  expect(highball(['check', out]).status).toBe(0);
});
