import { journalsIn, sameTerritory } from '../data-folder';
import { SqliteReader } from '../sqlite-reader';
import { StoreError } from '../store-error';
import type { Database } from './database';
import { POSTGRES_JOURNAL } from './format';
import { PostgresReader } from './postgres-reader';

/** Throws a `StoreError` if an office would begin in the database a history that the data folder already has. */
export async function refuseSecondHistory(
  database: Database,
  dataDir: string,
  territoryIds: readonly string[],
): Promise<void> {
  for (const { territory, file } of journalsIn(dataDir)) {
    const id = territoryIds.find((each) => sameTerritory(territory, each));
    if (id === undefined) continue;
    if ((await database.has(POSTGRES_JOURNAL)) && (await new PostgresReader(database, id).head())) continue;
    const reader = SqliteReader.open(file);
    const head = await reader.head().finally(() => reader.close());
    if (!head) continue;
    throw new StoreError(
      file,
      `This journal of ${id} goes up to event ${head.seq}, and ${database.name} has none: the office would begin a second history.`,
      `Move it first, with \`highball log move --data ${dataDir} --db URL\`. To begin afresh, give --data another folder.`,
    );
  }
}
