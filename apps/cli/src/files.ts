// Finds and reads the files that a user names.
import { InputError, matchName, MAX_DOCUMENT_BYTES, type Source } from '@highball/documents';
import { readScenario, type Scenario } from '@highball/railroad';
import { readTerritory, type Territory } from '@highball/territory';
import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { TERRITORIES_DIR } from './installation';

const TERRITORY_FILE = 'territory.yaml';

const READ_FAULTS: Record<string, [message: string, mend: string]> = {
  ENOENT: ['There is no such file.', 'Check the path.'],
  EISDIR: ['This is a folder.', 'Name a file in it.'],
  EACCES: ['The file may not be read.', 'Check its permissions.'],
};

/** Reads just past the size limit and no further, so that a huge or endless file is refused at once. */
export function readSource(file: string, maxBytes = MAX_DOCUMENT_BYTES): Source {
  const bytes = Buffer.allocUnsafe(maxBytes + 1);
  let handle: number | undefined;
  try {
    handle = openSync(file, 'r');
    let length = 0;
    for (let read = 1; read > 0 && length < bytes.length; length += read)
      read = readSync(handle, bytes, length, bytes.length - length, null);
    return { file, bytes: bytes.subarray(0, length) };
  } catch (error) {
    const { code = 'error' } = error as NodeJS.ErrnoException;
    const [message, mend] = READ_FAULTS[code] ?? [`The file cannot be read (${code}).`, 'Check the path.'];
    throw new InputError({ file, message, mend });
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}

const shippedNames = () =>
  readdirSync(TERRITORIES_DIR).filter((name) => existsSync(join(TERRITORIES_DIR, name, TERRITORY_FILE)));

const whichTerritories = () =>
  `Give the path of a territory file or its folder, or one of: ${shippedNames().join(', ')}.`;

/** A path, taken from each of `folders` in turn, wins over a shipped name. */
function locateTerritory(name: string, folders: string[]): string | undefined {
  const shipped = matchName(name, shippedNames());
  const paths = [
    ...folders.map((folder) => (isAbsolute(name) ? name : join(folder, name))),
    ...(shipped ? [join(TERRITORIES_DIR, shipped)] : []),
  ];
  return paths
    .map((path) => (existsSync(path) && statSync(path).isDirectory() ? join(path, TERRITORY_FILE) : path))
    .find((path) => existsSync(path));
}

export function territoryFile(name: string): string {
  const file = locateTerritory(name, ['.']);
  if (file === undefined)
    throw new InputError({ file: name, message: 'There is no such territory.', mend: whichTerritories() });
  return file;
}

export const isTerritory = (name: string): boolean =>
  /\.(ya?ml|json)$/i.test(locateTerritory(name, ['.']) ?? '');

export const loadTerritory = (name: string): Territory => readTerritory(readSource(territoryFile(name)));

export function loadScenario(file: string): Scenario {
  return readScenario(readSource(file), (name) => {
    const found = locateTerritory(name, [dirname(file), '.']);
    return found === undefined ? whichTerritories() : readTerritory(readSource(found));
  });
}

/** A scenario to play on a territory that is already chosen. */
export function loadScenarioFor(territory: Territory, file: string): Scenario {
  return readScenario(readSource(file), (name) => {
    const found = locateTerritory(name, [dirname(file), '.']);
    const id = found === undefined ? name : readTerritory(readSource(found)).id;
    return id === territory.id
      ? territory
      : `The field runs ${territory.id}: name that, or start the field on the other.`;
  });
}
