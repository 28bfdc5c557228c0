// Finds the journal that a user names: a data folder, a backup, a journal's own file or a shift file.
import { openShiftFile } from '@highball/archive';
import { InputError, suggest } from '@highball/documents';
import {
  journalFile,
  journalsIn,
  legibleTerritoryOf,
  PostgresReader,
  sameTerritory,
  SqliteReader,
  StoreError,
  type JournalReader,
  type KeptJournal,
} from '@highball/journal';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { territoryIn, withDatabase } from './database';

export interface Source extends KeptJournal {
  kind: 'journal' | 'shift';
}

/** As for an office, a database takes the place of a data folder that is given beside it. */
export interface SourceFlags {
  data?: string;
  db?: string;
  territory?: string;
}

export const noSource = () =>
  new InputError({ message: 'No journal is named.', mend: 'Give --data DIR or --db URL.' });

const SQLITE_MARK = 'SQLite format 3';

/** Every record at this path, or only that of one territory. Never none. */
export function locateAll(path: string, territory?: string): Source[] {
  const all = recordsAt(path);
  if (territory === undefined) return all;
  const named = all.filter((each) => sameTerritory(each.territory, territory));
  if (named.length > 0) return named;
  const known = all.flatMap((each) => each.territory ?? []);
  throw new InputError({
    file: path,
    message: `There is no journal of ${JSON.stringify(territory)} here that can be read.`,
    mend: known.length > 0 ? suggest(territory, known) : 'Leave --territory out.',
  });
}

export function locate(path: string, territory?: string): Source {
  const all = locateAll(path, territory);
  const [only, second] = all;
  if (only && !second) return only;
  throw new InputError({
    file: path,
    message: 'This folder holds the journals of several territories.',
    mend: `Add --territory with one of: ${all.flatMap((each) => each.territory ?? []).join(', ')}.`,
  });
}

export function locateJournals(path: string, territory?: string): Source[] {
  const all = locateAll(path, territory);
  if (all.every(({ kind }) => kind === 'journal')) return all;
  throw new InputError({
    file: path,
    message: 'This is not a journal.',
    mend: 'Give the folder that holds one.',
  });
}

function recordsAt(path: string): Source[] {
  try {
    if (statSync(path).isDirectory()) {
      const kept = journalsIn(path);
      // Only to learn why there is none.
      if (kept.length === 0) statSync(journalFile(path));
      return kept.map((each) => ({ kind: 'journal', ...each }));
    }
    return path.endsWith('.db') || startOf(path) === SQLITE_MARK
      ? [{ kind: 'journal', file: path, territory: legibleTerritoryOf(path) }]
      : [{ kind: 'shift', file: path, territory: undefined }];
  } catch (error) {
    const { code = 'error' } = error as NodeJS.ErrnoException;
    throw new InputError({
      file: path,
      message: code === 'ENOENT' ? 'There is no journal here.' : `This cannot be read (${code}).`,
      mend: "Give an office's data folder, a backup or a shift file.",
    });
  }
}

export async function withReader<T>(
  { data, db, territory }: SourceFlags,
  work: (reader: JournalReader) => Promise<T>,
): Promise<T> {
  if (db !== undefined)
    return withDatabase(db, async (database) =>
      readFrom(new PostgresReader(database, await territoryIn(database, territory)), database.name, work),
    );
  if (data === undefined) throw noSource();
  const { kind, file } = locate(data, territory);
  return readFrom(
    kind === 'shift' ? (await openShiftFile(file)).reader : SqliteReader.open(file),
    file,
    work,
  );
}

async function readFrom<T>(
  reader: JournalReader,
  file: string,
  work: (reader: JournalReader) => Promise<T>,
): Promise<T> {
  try {
    return await work(reader);
  } catch (error) {
    throw error instanceof InputError ? error : StoreError.from(error, file, 'journal', 'read');
  } finally {
    await reader.close();
  }
}

function startOf(file: string): string {
  const bytes = Buffer.alloc(SQLITE_MARK.length);
  const handle = openSync(file, 'r');
  try {
    readSync(handle, bytes, 0, bytes.length, 0);
  } finally {
    closeSync(handle);
  }
  return bytes.toString('latin1');
}
