import type { EventBody } from '@highball/contracts';
import { DatabaseSync } from '@photostructure/sqlite';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SqliteJournal, type Journal } from '.';

const signOut = (user: string): EventBody => ({ type: 'sign-out', user });
const order = (commandId: string) =>
  ({ commandId, user: 'pat', command: { type: 'cancel', entrance: 'S' } }) as const;
const iso = (ms: number) => new Date(ms).toISOString();

let folder: string;
let journal: Journal;
const file = () => join(folder, 'journal.db');

async function reopen() {
  await journal.close();
  journal = new SqliteJournal(file());
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'highball-journal-'));
  journal = new SqliteJournal(file());
});
afterEach(async () => {
  await journal.close();
  rmSync(folder, { recursive: true });
});

describe('a journal', () => {
  it('numbers events from 1 with no gap, across reopening, and reads them in pages', async () => {
    expect(await journal.last()).toBeUndefined();
    const first = await journal.append([signOut('a'), signOut("b'\u0000")], { clockMs: 1000.7 });
    await reopen();
    const [third] = await journal.append([signOut('c')], { clockMs: 2000 });

    expect(third).toEqual({ seq: 3, time: iso(2000), ...signOut('c') });
    expect(await journal.read(0, 2)).toEqual(first);
    expect(await journal.read(2, 2)).toEqual([third]);
    expect(await journal.read(3, 2)).toEqual([]);
    expect(await journal.last()).toEqual(third);
  });

  it('commits all of a batch or none of it', async () => {
    const unwritable = { type: 'clock', speed: 1n } as unknown as EventBody;
    await expect(journal.append([signOut('a'), unwritable], { clockMs: 0 })).rejects.toThrow();
    await journal.append([signOut('b')], { clockMs: 0 });
    expect(await journal.read(0, 9)).toMatchObject([{ seq: 1, user: 'b' }]);
  });

  it('keeps its times in order when the clock steps back, and notes what the clock read', async () => {
    for (const clockMs of [1000, 5000, 2000, 6000]) {
      await journal.append([signOut('a')], { clockMs });
      await reopen();
    }
    expect((await journal.read(1, 9)).map(({ time, clockTime }) => [time, clockTime])).toEqual([
      [iso(5000), undefined],
      [iso(5000), iso(2000)],
      [iso(6000), undefined],
    ]);
    const seqs = await Promise.all([999, 1000, 4999, 5000, 9000].map((ms) => journal.seqAt(ms)));
    expect(seqs).toEqual([0, 1, 1, 3, 4]);
  });

  it('marks the first event after a gap', async () => {
    const events = await journal.append([signOut('a'), signOut('b')], { clockMs: 9000, gapSinceMs: 4000 });
    expect(events.map(({ gapSince }) => gapSince)).toEqual([iso(4000), undefined]);
  });

  it('finds outcomes, open commands and reminders by their exact ids', async () => {
    await journal.append(
      [
        ...['x', 'x\u0000y', '\ud800', '\ud801'].map((id): EventBody => ({ type: 'command', ...order(id) })),
        ...['x', '\ud800'].map((id): EventBody => ({ type: 'outcome', ...order(id), outcome: 'accepted' })),
        { type: 'reminder', reminderId: 'r', zone: 'Z', mode: '1', dueAt: iso(0) },
      ],
      { clockMs: 0 },
    );
    await reopen();
    expect(await journal.outcomeOf('x')).toMatchObject({ seq: 5, outcome: 'accepted' });
    expect(await journal.outcomeOf('\ud801')).toBeUndefined();
    expect((await journal.commandsWithoutOutcome()).map(({ commandId }) => commandId)).toEqual([
      'x\u0000y',
      '\ud801',
    ]);
    expect([await journal.hasReminder('r'), await journal.hasReminder('x')]).toEqual([true, false]);
  });

  it('keeps checkpoints, territories and the watch', async () => {
    const checkpoint = (seq: number) => ({ seq, speed: 1, objects: {}, controlPoints: {}, reminders: [] });
    for (const seq of [10, 20]) await journal.saveCheckpoint(checkpoint(seq));
    for (const json of ['"first"', '"again"']) await journal.keepTerritory('f1', json);
    for (const ms of [1000, 2000]) await journal.markWatchedUntil(ms);
    await reopen();

    const found = await Promise.all([9, 19, 20].map((seq) => journal.checkpointUpTo(seq)));
    expect(found).toEqual([undefined, checkpoint(10), checkpoint(20)]);
    expect([await journal.territory('f1'), await journal.territory('f2')]).toEqual(['"first"', undefined]);
    expect(await journal.watchedUntilMs()).toBe(2000);
  });
});

describe('its SQLite file', () => {
  it.each([
    "UPDATE events SET json = '{}'",
    'DELETE FROM events',
    "INSERT OR REPLACE INTO events VALUES (1, 0, 'clock', NULL, '{}', '')",
    "INSERT INTO events VALUES (3, 0, 'clock', NULL, '{}', '')",
  ])('refuses %s', async (sql) => {
    await journal.append([signOut('a')], { clockMs: 0 });
    const other = new DatabaseSync(file());
    expect(() => other.exec(sql)).toThrow('append-only');
    other.close();
  });

  it('fails an append while another program holds it, and takes the next', async () => {
    const other = new DatabaseSync(file());
    other.exec('BEGIN IMMEDIATE');
    await expect(journal.append([signOut('a')], { clockMs: 0 })).rejects.toThrow('locked');
    other.close();
    expect(await journal.append([signOut('b')], { clockMs: 0 })).toMatchObject([{ seq: 1 }]);
  });

  it('is whole by itself once it is closed', async () => {
    await journal.append([signOut('a')], { clockMs: 0 });
    await journal.close();
    copyFileSync(file(), join(folder, 'copy.db'));
    journal = new SqliteJournal(join(folder, 'copy.db'));
    expect(await journal.last()).toMatchObject({ user: 'a' });
  });
});
