import {
  copyToDatabase,
  Database,
  journalFile,
  Lease,
  POSTGRES_JOURNAL,
  PostgresJournal,
} from '@highball/journal';
import { cleanUp, scratchDir, startPostgres } from '@highball/testing';
import { verifyInDatabase, verifyJournal } from '.';
import { writeRecord } from './testing/record';

let database: Database;
let head;

beforeAll(async () => {
  const data = scratchDir();
  // Longer than a page.
  await (await writeRecord(data, 1000)).close();
  ({ head } = verifyJournal(journalFile(data)) as { head });
  database = await Database.connect((await startPostgres()).url, 60_000);
  await database.use(POSTGRES_JOURNAL);
  await database.longTransaction('writing', (session) => copyToDatabase(journalFile(data), session, 'one'));
});
afterAll(async () => {
  await database.close();
  await cleanUp();
});

/** As the database's owner could, in a transaction that is never committed. */
const verdictAfter = (sql: string) =>
  database
    .longTransaction('writing', async (session) => {
      await session.query(
        `SET LOCAL session_replication_role = replica; SET LOCAL search_path = highball; ${sql}`,
      );
      throw Object.assign(new Error(), { verdict: await verifyInDatabase(session, 'one', head) });
    })
    .catch((error) => error.verdict ?? error);

it.each([
  ["UPDATE events SET json = json || ' ' WHERE seq = 7", 'Event 7 has been altered'],
  ["UPDATE events SET json = 'null' WHERE seq = 7", 'Event 7 has been altered'],
  ['DELETE FROM events WHERE seq = 7', 'Event 7 is missing'],
  ['DELETE FROM events WHERE seq > 9', 'Event 10 is missing'],
  ["INSERT INTO events VALUES ('one', 0, 0, 'clock', NULL, '{}', '')", 'inserted before it'],
  ['UPDATE events SET time_ms = 1 WHERE seq = 7', 'Event 7 is filed under'],
  ['DELETE FROM search_keys WHERE seq = 1001', 'Event 1001 is hidden'],
  ["INSERT INTO search_keys VALUES ('one', 'u', 'state', 1002)", 'Event 1002 is listed'],
  ["INSERT INTO open_commands VALUES ('one', 'c', 7)", 'Event 7 does not agree'],
  ["UPDATE checkpoints SET json = '{}'", 'has a checkpoint that is not'],
  ["INSERT INTO checkpoints VALUES ('one', 9999, '{}')", 'a checkpoint at 9999'],
  ["UPDATE territories SET json = '{}' WHERE fingerprint = 'changed'", 'which has been altered'],
])('finds %s', async (sql, words) => {
  expect(await verdictAfter(sql)).toMatchObject({ ok: false, message: expect.stringContaining(words) });
});

it('checks a journal as it stood, while an office writes to it', async () => {
  const lease = new Lease(database, 'one');
  const journal = new PostgresJournal(
    database,
    'one',
    await lease.take(await lease.read(), { holder: 'a', url: '' }),
  );
  const verdict = await database.longTransaction('snapshot', (session) => {
    const query = async (sql, parameters) => {
      const rows = await session.query(sql, parameters);
      await journal.append([{ type: 'sign-out', user: 'dispatcher1' }], { clockMs: 0 });
      return rows;
    };
    return verifyInDatabase({ ...session, query } as never, 'one', head);
  });
  expect(verdict).toMatchObject({ ok: true });
  expect((await journal.head()).seq).toBeGreaterThan((verdict as { events }).events);
});
