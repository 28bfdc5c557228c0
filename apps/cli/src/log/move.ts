// Moves a data folder into PostgreSQL in one transaction. Its journals and accounts are only read.
import { verifyInDatabase, type Head } from '@highball/archive';
import { InputError } from '@highball/documents';
import {
  copyToDatabase,
  POSTGRES_JOURNAL,
  PostgresReader,
  shutOutOffices,
  SqliteReader,
  type Database,
  type Session,
} from '@highball/journal';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { count } from '../output';
import { office, refuseInnerFolder } from './backup';
import { withDatabase } from './database';
import { locateJournals } from './source';
import { allIntact, checkInDatabase, checkJournal, progress, report, type Finding } from './verify';

/** A journal that has been found intact. */
interface Movable {
  file: string;
  territory: string;
  head: Head;
}

export async function move({ data, db, json }: { data: string; db: string; json?: true }): Promise<void> {
  const sources = locateJournals(data);
  if (!statSync(data).isDirectory())
    throw new InputError({ file: data, message: 'This is a file.', mend: 'Give the whole data folder.' });
  refuseInnerFolder(data);
  const { lockDataFolder, markAsMoved } = await office();
  // A backup has no lock, and is given neither that nor a mark.
  const unlock = existsSync(join(data, 'office.lock')) ? lockDataFolder(data) : undefined;
  try {
    await withDatabase(db, async (database) => {
      const findings = sources.map((source) => ({ ...source, verdict: checkJournal(source.file) }));
      if (allIntact(findings)) {
        await moveAll(data, movable(data, findings), database, json);
        if (unlock) markAsMoved(data, database.name);
        return;
      }
      report(findings, json, []);
      console.error('Nothing was moved.');
    });
  } finally {
    unlock?.();
  }
}

function movable(data: string, findings: Finding[]): Movable[] {
  const journals = findings.flatMap(({ file, territory, verdict }) => {
    if (!verdict.ok || verdict.events === 0) return [];
    if (territory !== undefined) return [{ file, territory, head: verdict.head }];
    throw new InputError({ file, message: 'This journal names no territory.', mend: 'Move it aside.' });
  });
  if (journals.length > 0) return journals;
  throw new InputError({ file: data, message: 'The journal is empty.', mend: 'Give one with events.' });
}

async function moveAll(data: string, journals: Movable[], database: Database, json?: true): Promise<void> {
  const { ACCOUNTS_TABLES, moveAccounts } = await office();
  await database.use(POSTGRES_JOURNAL);
  await database.use(ACCOUNTS_TABLES);
  // Asked before any lease is touched, as offices may be running on what was moved earlier.
  const wanted: Movable[] = [];
  for (const journal of journals) if (!(await isThere(journal, database))) wanted.push(journal);

  const users = await database.longTransaction('writing', async (session) => {
    for (const journal of wanted) await moveOne(journal, session);
    // A second run must not bring back users who have been removed since the first.
    return wanted.length > 0 ? moveAccounts(data, session) : 0;
  });

  const findings: Finding[] = [];
  for (const journal of journals) {
    const { territory, head } = journal;
    findings.push(
      wanted.includes(journal)
        ? { file: database.name, territory, verdict: { ok: true, events: head.seq, head } }
        : await checkInDatabase(database, territory, head),
    );
  }
  const note =
    wanted.length > 0
      ? `Moved from ${data}, with ${count(users, 'account')}. Start the offices with --db from now on.`
      : `Nothing was done: ${data} has been moved here before.`;
  const moved = wanted.map(({ territory }) => territory);
  report(findings, json, [note], { moved, accounts: users });
}

/** Throws if the database has another journal of that territory. */
async function isThere({ file, territory, head }: Movable, session: Session): Promise<boolean> {
  const there = new PostgresReader(session, territory);
  const itsHead = await there.head();
  if (!itsHead) return false;
  if ((await there.hashAt(head.seq)) === head.hash) return true;
  throw new InputError({
    file: session.name,
    message: `This holds a journal of ${territory} already, of ${count(itsHead.seq, 'event')}, which is not the one in ${file}. Nothing was moved.`,
    mend: 'Give --db an empty database.',
  });
}

async function moveOne(journal: Movable, session: Session): Promise<void> {
  const { file, territory, head } = journal;
  await shutOutOffices(session, territory);
  // An office, or another move, may have been quicker.
  if (!(await isThere(journal, session)))
    await progress('Copied', (onEvent) => copyToDatabase(file, session, territory, onEvent));
  await session.query('ANALYZE highball.events, highball.search_keys');

  const verdict = await progress('Checked', (onEvent) => verifyInDatabase(session, territory, head, onEvent));
  const source = SqliteReader.open(file);
  const headNow = await source.head().finally(() => source.close());
  if (verdict.ok && headNow?.hash === head.hash) return;
  throw new InputError({
    file,
    message: `${verdict.ok ? 'This was written to meanwhile.' : `The copy is not intact: ${verdict.message}`} Nothing was moved.`,
    mend: 'Stop any office on this folder, and move it into an empty database.',
  });
}
