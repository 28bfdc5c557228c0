// A database is backed up to an ordinary data folder, which `log move` puts into another.
import { copyToFile, foldersFor, journalFile, type Database } from '@highball/journal';
import { closeSync, existsSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { makeEmptyFolder, move, office, onDisk, withFolder } from './backup';
import { territoriesIn, withDatabase } from './database';
import { allIntact, checkInDatabase, checkJournal, report, type Finding } from './verify';

export function backUpDatabase(
  url: string,
  flags: { territory?: string; out: string; json?: true },
): Promise<void> {
  const { territory, out, json } = flags;
  return withDatabase(url, async (database) => {
    const ids = await territoriesIn(database, territory);
    await onDisk(out, () => Promise.resolve(out).then(makeEmptyFolder));
    // The copy derives its index afresh, which would hide one that has been tampered with.
    const originals: Finding[] = [];
    for (const id of ids) originals.push(await checkInDatabase(database, id));
    if (!allIntact(originals)) {
      report(originals, json, []);
      console.error('Nothing was backed up. Keep the database as evidence with pg_dump.');
      return;
    }
    const files = await onDisk(out, () => copyInto(out, database, ids));
    const findings = files.map((file, index) => ({
      file,
      territory: ids[index],
      verdict: checkJournal(file),
    }));
    report(findings, json, [`Backed up ${database.name} to ${out}.`]);
  });
}

/** Gives each territory's file. Nothing takes its proper name until all of it is on the disk. */
async function copyInto(out: string, database: Database, ids: string[]): Promise<string[]> {
  const { accountsFile, saveAccounts } = await office();
  const staging = mkdtempSync(join(out, 'unfinished-'));
  try {
    // An id is the database's word, and here it names a folder.
    const files = foldersFor(staging, ids.map(encodeURIComponent)).map(journalFile);
    await database.longTransaction('snapshot', async (session) => {
      for (const [index, file] of files.entries()) {
        closeSync(openSync(withFolder(file), 'wx', 0o600));
        await copyToFile(session, ids[index] ?? '', file);
      }
    });
    await saveAccounts(database, staging);
    const stores = [...files, accountsFile(staging)];
    // A store that could not be made whole on closing has its last commits in its WAL.
    const written = stores.flatMap((file) => [file, `${file}-wal`]).filter((file) => existsSync(file));
    move(
      written.map((file) => relative(staging, file)),
      staging,
      out,
    );
    return files.map((file) => join(out, relative(staging, file)));
  } finally {
    rmSync(staging, { recursive: true });
  }
}
