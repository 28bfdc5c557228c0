import { chainHash, FIRST_HASH, journalFile, SqliteJournal } from '@highball/journal';
import { cleanUp, scratchDir } from '@highball/testing';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { verifyJournal } from '.';
import { tamper, writeRecord } from './testing/record';

let original: string;
let file: string;
let head: { seq: number; hash: string };
const seqs = { desk: 0, command: 0, restart: 0 };

beforeAll(async () => {
  const folder = scratchDir();
  original = journalFile(folder);
  const journal = await writeRecord(folder, 300);
  const events = await journal.read(0, 1000);
  head = { seq: events.length, hash: (await journal.head()).hash };
  seqs.desk = events.find(({ type }) => type === 'desk').seq;
  seqs.command = events.find(({ type }) => type === 'command').seq;
  seqs.restart = events.findLast(({ type }) => type === 'office-started').seq;
  await journal.close();
});
beforeEach(() => copyFileSync(original, (file = journalFile(scratchDir()))));
afterAll(cleanUp);

it('passes an untouched journal while it is being written, and a kept head after it has grown', async () => {
  expect(verifyJournal(file)).toEqual({ ok: true, events: head.seq, head });
  const journal = new SqliteJournal(file);
  const append = () => journal.append([{ type: 'sign-out', user: 'lee' }], { clockMs: 0 });
  await append();
  for (const kept of [head, { hash: head.hash }, { seq: 0, hash: FIRST_HASH }])
    expect(verifyJournal(file, kept)).toMatchObject({ ok: true, events: head.seq + 1 });
  expect(verifyJournal(file, undefined, (seq) => void (seq === 5 && append()))).toMatchObject({
    ok: true,
    events: head.seq + 1,
  });
  await journal.close();
});

it.each([
  ["UPDATE events SET json = replace(json, 'true', 'false') WHERE seq IN (20, 30)", 20, 'altered'],
  ["UPDATE events SET json = json || ' ' WHERE seq = 20", 20, 'altered'],
  ["UPDATE events SET json = 'null' WHERE seq = 20", 20, 'cannot be read'],
  ["UPDATE events SET json = '{' WHERE seq = 20", 20, 'cannot be read'],
  ['UPDATE events SET hash = upper(hash) WHERE seq = 20', 20, 'altered'],
  ['DELETE FROM events WHERE seq = 1', 1, 'missing'],
  ['DELETE FROM events WHERE seq = 20', 20, 'missing'],
  ['DELETE FROM events WHERE seq > 20', 21, 'missing'],
  ['DELETE FROM events WHERE seq > 200', 201, 'missing'],
  ['DELETE FROM events', 1, 'missing'],
  ['DROP TABLE events', 1, 'cannot be read'],
  [
    'UPDATE events SET seq = -seq WHERE seq IN (20, 21); UPDATE events SET seq = 41 + seq WHERE seq < 0',
    20,
    'event 21 stands',
  ],
  ['INSERT INTO events SELECT 0, time_ms, type, ref, json, hash FROM events WHERE seq = 9', 1, 'inserted'],
  ['UPDATE events SET time_ms = time_ms + 1 WHERE seq = 20', 20, 'filed under'],
  ["UPDATE events SET type = 'clock' WHERE seq = 20", 20, 'filed under'],
  ['UPDATE events SET ref = NULL', 'command', 'filed under'],
  ["DELETE FROM search_keys WHERE subject LIKE '%pat%' AND kind = 'command'", 'command', 'hidden'],
  ["INSERT INTO search_keys VALUES ('', 'alarm', 20)", 20, 'search index'],
  [`INSERT INTO open_commands VALUES ('"c0"', 20)`, 20, 'await an outcome'],
  ["UPDATE checkpoints SET json = replace(json, 'pat', 'lee')", 'desk', 'checkpoint'],
  ['UPDATE checkpoints SET seq = 20', 20, 'checkpoint'],
  ["UPDATE territories SET json = replace(json, 'Changed', 'Chanted')", 'restart', 'which has been altered'],
  ['DELETE FROM territories', 1, 'which is missing'],
])('finds %s', (sql, where, words) => {
  tamper(file, sql);
  expect(verifyJournal(file)).toEqual({
    ok: false,
    seq: seqs[where] ?? where,
    message: expect.stringContaining(words),
  });
});

it('needs a kept head to expose a tail that was cut off with care', () => {
  tamper(file, 'DELETE FROM events WHERE seq > 200; DELETE FROM search_keys WHERE seq > 200');
  expect(verifyJournal(file)).toMatchObject({ ok: true });
  expect(verifyJournal(file, head)).toMatchObject({ ok: false, seq: 201 });
  expect(verifyJournal(file, { hash: head.hash })).toMatchObject({ ok: false });
});

it('needs a kept head to expose a chain that was rewritten whole', () => {
  tamper(file, (database) => {
    database.exec("UPDATE events SET json = replace(json, '=1+1', 'rail repair')");
    let hash = FIRST_HASH;
    for (const { seq, json } of database.prepare('SELECT seq, json FROM events').all())
      database.prepare('UPDATE events SET hash = ? WHERE seq = ?').run((hash = chainHash(hash, json)), seq);
  });
  expect(verifyJournal(file)).toMatchObject({ ok: true });
  expect(verifyJournal(file, head)).toMatchObject({
    ok: false,
    message: expect.stringContaining('rewritten'),
  });
  expect(verifyJournal(file, { hash: head.hash })).toMatchObject({ ok: false });
});

it.each([
  ['wiped', (bytes: Buffer, at: number) => bytes.fill(0, at, at + 4096)],
  ['cut off', (bytes: Buffer, at: number) => bytes.subarray(0, at)],
])('names the first event of a page that is %s', (_, damage) => {
  const bytes = readFileSync(file);
  const pageAt = Math.floor(bytes.lastIndexOf('{"seq":300,') / 4096) * 4096;
  const onPage = bytes.toString('latin1', pageAt, pageAt + 4096).match(/(?<=\{"seq":)\d+/g);
  writeFileSync(file, damage(bytes, pageAt));
  expect(verifyJournal(file)).toMatchObject({ ok: false, seq: Math.min(...onPage.map(Number)) });
});

it("finds a change to SQLite's own index of times", () => {
  let rootPage = 0;
  tamper(file, (database) => {
    database.exec('DELETE FROM events WHERE seq > 100; DELETE FROM search_keys WHERE seq > 100; VACUUM');
    rootPage = database
      .prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'events_by_time'")
      .get().rootpage;
  });
  expect(verifyJournal(file)).toMatchObject({ ok: true });
  const bytes = readFileSync(file);
  bytes[rootPage * 4096 - 1] ^= 1;
  writeFileSync(file, bytes);
  expect(verifyJournal(file)).toMatchObject({
    ok: false,
    message: expect.stringContaining('events_by_time'),
  });
});
