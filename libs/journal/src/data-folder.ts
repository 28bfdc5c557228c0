// A data folder holds one territory's journal at its top, and any other's in `territories/ID`.
// A journal says whose it is, so the order in which territories are named never matters.
import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { JOURNAL_FORMAT, journalFile } from './journal-format';
import { Store } from './store';
import { StoreError } from './store-error';

const OTHERS = 'territories';

export interface KeptJournal {
  /** Unknown for one at the top that is empty or cannot be read. */
  territory: string | undefined;
  file: string;
}

/** Ids name folders, and some file systems know no letter case. */
export const sameTerritory = (one: string | undefined, other: string) =>
  one?.toLowerCase() === other.toLowerCase();

/**
 * Undefined if there is no journal, or no office has run on it. Throws a `StoreError`.
 * Opening it as an office does finishes a journal that a kill left half made.
 */
function territoryOf(file: string, opening: 'open' | 'openToRead' = 'open'): string | undefined {
  if (!existsSync(file)) return undefined;
  const store = Store[opening](file, JOURNAL_FORMAT);
  try {
    const sql = "SELECT json ->> '$.id' AS id FROM territories ORDER BY rowid DESC LIMIT 1";
    return (store.prepare(sql).get() as { id: string | null } | undefined)?.id ?? undefined;
  } catch (error) {
    throw StoreError.from(error, file, JOURNAL_FORMAT.name, 'read');
  } finally {
    store.close();
  }
}

/** For those who check or replace a journal, and so must get past a damaged one. */
export function legibleTerritoryOf(file: string): string | undefined {
  try {
    return territoryOf(file, 'openToRead');
  } catch (error) {
    if (error instanceof StoreError) return undefined;
    throw error;
  }
}

/** The folder of each territory's journal, whether or not it has one yet. */
export function foldersFor(
  dataDir: string,
  ids: readonly string[],
  ownerOf: (file: string) => string | undefined = territoryOf,
): string[] {
  return ids.map((id, index) => {
    const own = join(dataDir, OTHERS, id.toLowerCase());
    if (existsSync(journalFile(own))) {
      const owner = ownerOf(journalFile(own)) ?? id;
      if (sameTerritory(owner, id)) return own;
      const mend = `Rename its folder to ${owner.toLowerCase()}, or move it aside.`;
      throw new StoreError(journalFile(own), `This is the journal of ${owner}, not of ${id}.`, mend);
    }
    const atTop = ownerOf(journalFile(dataDir));
    return (atTop === undefined ? index === 0 : sameTerritory(atTop, id)) ? dataDir : own;
  });
}

/** The one at the top comes first. */
export function journalsIn(dataDir: string): KeptJournal[] {
  const others = join(dataDir, OTHERS);
  const folders = existsSync(others) ? readdirSync(others).map((name) => join(others, name)) : [];
  return [dataDir, ...folders.sort()]
    .filter((folder) => existsSync(journalFile(folder)))
    .map((folder) => ({
      territory:
        legibleTerritoryOf(journalFile(folder)) ?? (folder === dataDir ? undefined : basename(folder)),
      file: journalFile(folder),
    }));
}
