import { BLANK_PICTURE, startEvents } from '@highball/dispatch';
import { journalFile, SqliteJournal } from '@highball/journal';
import { cleanUp, highball, riverLineNorth, scratchDir } from '@highball/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

afterAll(cleanUp);

it('ranks a territory by the meets in its journal, and writes the page', async () => {
  const [data, territory] = [scratchDir(), riverLineNorth()];
  const journal = new SqliteJournal(journalFile(data));
  const at = (hours: number) => ({ clockMs: Date.UTC(2026, 0, 5, hours) });
  const trains = (change) =>
    [
      { trainId: 'f', name: 'F', class: 'freight', heading: 'north', tracks: ['TK1'] },
      { trainId: 'p', name: 'P', class: 'passenger', heading: 'south', tracks: ['TK2'] },
    ].map(
      (train) => ({ type: 'train', change, train: { ...train, since: '2026-01-05T11:00:00.000Z' } }) as never,
    );
  await journal.keepTerritory(territory.fingerprint, JSON.stringify(territory));
  await journal.append(startEvents(territory, BLANK_PICTURE), at(0));
  await journal.append(trains('entered'), at(11));
  await journal.append(trains('left'), at(12));
  await journal.close();

  const page = join(data, 'risk.html');
  const rates =
    '--passenger-rate 1e-7 --freight-rate 1e-6 --brake-failure 0 --human-failure 0 --centers 15 --car-length 60';
  const { stdout, stderr } = highball([
    'risk',
    'river-line-north',
    '--data',
    data,
    ...rates.split(' '),
    '--html',
    page,
    '--json',
  ]);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).segments.slice(0, 2)).toMatchObject([
    { segment: 'TK1 toward TK2', trainsPerDay: 2, meetsPerTrain: 1, closeWithoutDetection: false },
    { segment: 'TK2 toward TK1', trainsPerDay: 2, meetsPerTrain: 1 },
  ]);
  expect(readFileSync(page, 'utf8')).toContain('<title>1. TK1 toward TK2');
});
