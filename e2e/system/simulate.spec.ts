import { cleanUp, highball, scratchDir } from '@highball/testing';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

afterAll(cleanUp);

const TIMETABLE = `format: 1
trains:
  - {train: NORTH1, class: passenger, entry: FLO1, exit: BORD, departs: "10:08"}
  - {train: LOCAL1, class: freight, entry: YARD, exit: ROB, departs: "11:00"}
`;

/** A territory's folder with a timetable of its own. */
function line() {
  const folder = scratchDir();
  const shipped = join(__dirname, '../../deploy/territories/river-line-north/territory.yaml');
  writeFileSync(join(folder, 'territory.yaml'), readFileSync(shipped));
  writeFileSync(join(folder, 'timetable.yaml'), TIMETABLE);
  return folder;
}

it('simulates a day, and gives it as JSON and as a page', () => {
  const folder = line();
  const page = join(folder, 'day.html');
  const { status, stdout, stderr } = highball(['simulate', folder, '--json', '--html', page]);
  expect([status, stderr]).toEqual([0, '']);
  const { trips, modeChanges, violations } = JSON.parse(stdout);
  expect(trips).toMatchObject([
    { class: 'passenger', completed: true, lateSeconds: expect.any(Number) },
    { class: 'freight', completed: true },
  ]);
  expect(modeChanges.map(({ mode }) => mode)).toEqual(['1', '2', '1', '2']);
  expect(violations).toEqual([]);
  expect(readFileSync(page, 'utf8')).toMatch(/<svg[^]*LOCAL1/);
});

it('writes no page over a timetable', () => {
  const file = join(line(), 'timetable.yaml');
  const { status, stderr } = highball(['simulate', 'river-line-north', '--html', file]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('is not a page')]);
  expect(readFileSync(file, 'utf8')).toBe(TIMETABLE);
});

it('advises a freight to wait for the passenger train', () => {
  const { status, stdout } = highball([
    'advise',
    line(),
    '--date',
    '2026-06-01',
    '--from',
    'YARD',
    '--at',
    '10:07',
  ]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Go between 10:1\d[^]*Not sooner: NORTH1/)]);
});
