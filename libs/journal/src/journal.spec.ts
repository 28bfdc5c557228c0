// What holds for a journal, wherever it is kept.
import type { EventBody } from '@highball/contracts';
import { cleanUp, LONG, scratchDir, startPostgres } from '@highball/testing';
import { DatabaseSync } from '@photostructure/sqlite';
import { randomBytes, randomUUID } from 'node:crypto';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  chainHash,
  Database,
  FIRST_HASH,
  Lease,
  POSTGRES_JOURNAL,
  PostgresJournal,
  sha256,
  SqliteJournal,
  type Journal,
} from '.';
import { searchContract } from './testing/search-contract';

const signOut = (user: string): EventBody => ({ type: 'sign-out', user });
const order = (commandId: string) =>
  ({ commandId, user: 'pat', command: { type: 'cancel', entrance: 'S' } }) as const;
const iso = (ms: number) => new Date(ms).toISOString();

let folder: string;
let database: Database;
let journal: Journal;
/** Of the journal under test. All of them share one database, so each test also shows that they keep apart. */
let name: string;
const file = () => join(folder, `${name}.db`);

beforeAll(async () => {
  folder = scratchDir();
  database = await Database.connect((await startPostgres()).url, 60_000);
  await database.use(POSTGRES_JOURNAL);
});
afterAll(async () => {
  await database.close();
  await cleanUp();
});

const inFile = (id: string) => Promise.resolve(new SqliteJournal(join(folder, `${id}.db`)));
async function inDatabase(id: string) {
  const lease = new Lease(database, id);
  return new PostgresJournal(database, id, await lease.take(await lease.read(), { holder: 'a', url: '' }));
}

function eachTestHasOne(open: (id: string) => Promise<Journal>) {
  beforeEach(async () => {
    journal = await open((name = randomUUID()));
  });
  afterEach(() => journal.close());
}

describe.each([
  ['SQLite', () => Promise.resolve(new SqliteJournal(':memory:')), 80],
  ['PostgreSQL', () => inDatabase(randomUUID()), LONG ? 80 : 24],
])('a search in %s', (_, open, runs) => searchContract(open, runs));

describe.each([
  ['SQLite', inFile],
  ['PostgreSQL', inDatabase],
])('a journal in %s', (_, open) => {
  eachTestHasOne(open);
  async function reopen() {
    await journal.close();
    journal = await open(name);
  }

  it('chains the very text that it stores, and seals a territory that it keeps', async () => {
    await journal.keepTerritory('f1', '"\\u0000é"');
    const started = { type: 'office-started', fingerprint: 'f1' } as EventBody;
    const odd = signOut("\\' $$ \u0000 \ud800 \u2028 🚂");
    // Not awaited in turn, as a second writer in the same office would not.
    const events = await Promise.all([started, odd].map((body) => journal.append([body], { clockMs: 5 })));

    const [first, second] = events.flat().map((event) => JSON.stringify(event));
    const hashes = [chainHash(FIRST_HASH, first), chainHash(chainHash(FIRST_HASH, first), second)];
    expect(await journal.readSealed(0, 9)).toEqual([
      { seq: 1, json: first, hash: hashes[0] },
      { seq: 2, json: second, hash: hashes[1] },
    ]);
    expect(events[0]).toMatchObject([{ territorySha256: sha256('"\\u0000é"') }]);
    expect([await journal.first(), await journal.head()]).toEqual(
      hashes.map((hash, index) => ({ seq: index + 1, time: iso(5), hash })),
    );
    expect([await journal.hashAt(2), await journal.hashAt(3)]).toEqual([hashes[1], undefined]);
    expect(await journal.territory('\u0000')).toBeUndefined();
  });

  it('finds a local record, and an id of any length', async () => {
    const long = randomBytes(5000).toString('hex');
    const local = { type: 'local-action', controlPoint: 'CP1', recordId: long } as EventBody;
    await journal.append([local], { clockMs: 0 });
    const found = [long, `${long}.`].map((id) => journal.hasLocalRecord('CP1', id));
    expect(await Promise.all(found)).toEqual([true, false]);
  });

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

describe('its PostgreSQL table', () => {
  eachTestHasOne(inDatabase);

  it.each([
    "UPDATE highball.events SET json = '{}'",
    'DELETE FROM highball.events',
    'TRUNCATE highball.events',
    "INSERT INTO highball.events VALUES ('NAME', 1, 0, 'clock', NULL, '{}', '') ON CONFLICT DO NOTHING",
    "INSERT INTO highball.events VALUES ('NAME', 3, 0, 'clock', NULL, '{}', '')",
  ])('refuses %s', async (sql) => {
    await journal.append([signOut('a')], { clockMs: 0 });
    await expect(database.query(sql.replace('NAME', name))).rejects.toThrow('append-only');
  });
});

describe('its SQLite file', () => {
  eachTestHasOne(inFile);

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
