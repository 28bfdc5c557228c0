// Finds the journals in the database that a user names.
import { InputError, suggest } from '@highball/documents';
import { Database, journalsOf, sameTerritory } from '@highball/journal';

export async function withDatabase<T>(url: string, work: (database: Database) => Promise<T>): Promise<T> {
  const database = await Database.connect(url);
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}

/** Every territory that has a journal here, or only the one named. Never none. */
export async function territoriesIn(database: Database, territory?: string): Promise<string[]> {
  const all = await journalsOf(database);
  if (all.length === 0)
    throw new InputError({
      file: database.name,
      message: 'There is no journal here.',
      mend: 'Give the --db that the offices run on.',
    });
  if (territory === undefined) return all;
  const named = all.filter((each) => sameTerritory(each, territory));
  if (named.length > 0) return named;
  throw new InputError({
    file: database.name,
    message: `There is no journal of ${JSON.stringify(territory)} here.`,
    mend: suggest(territory, all),
  });
}

export async function territoryIn(database: Database, territory?: string): Promise<string> {
  const all = await territoriesIn(database, territory);
  const [only, second] = all;
  if (only !== undefined && second === undefined) return only;
  throw new InputError({
    file: database.name,
    message: 'This database holds the journals of several territories.',
    mend: `Add --territory with one of: ${all.join(', ')}.`,
  });
}
