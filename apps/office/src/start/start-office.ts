import 'reflect-metadata';
import { foldersFor } from '@highball/journal';
import { get } from '@highball/territory';
import { Sessions } from '../access/sessions';
import { AccountStore } from '../accounts/account-store';
import type { Office, OfficeOptions, TerritoryOptions } from '../options';
import { Center, pathOf } from '../overview/center';
import { makeRoomToStart } from '../record/disk';
import { asInputError, lockDataFolder, prepareDataFolder } from './data-folder';
import { FrontDoor } from './front-door';
import { listen } from './listen';
import { openLog } from './log';
import { openTerritory } from './open-territory';
import { Undoing } from './undoing';

/**
 * Resolves once the office serves, whether or not any field answers. `first` has the office's own settings and
 * its first territory. No two territories may have the same id.
 */
export async function startOffice(first: OfficeOptions, others: TerritoryOptions[] = []): Promise<Office> {
  const undoing = new Undoing();
  try {
    return { ...(await open(first, others, undoing.add)), close: undoing.run };
  } catch (error) {
    await undoing.run();
    throw asInputError(error);
  }
}

async function open(
  first: OfficeOptions,
  others: TerritoryOptions[],
  onClose: Undoing['add'],
): Promise<Omit<Office, 'close'>> {
  const { host, port, dataDir, redisUrl, consoleDir } = first;
  const all = [first, ...others.map((each) => ({ ...each, host, port, dataDir, redisUrl, consoleDir }))];
  const ids = all.map(({ territory }) => territory.id);
  const officeLog = openLog();

  prepareDataFolder(dataDir);
  onClose(lockDataFolder(dataDir));
  makeRoomToStart(dataDir);
  const folders = foldersFor(dataDir, ids);
  const accounts = new AccountStore(dataDir);
  onClose(() => accounts.close());
  const door = new FrontDoor(first.territory.id);
  onClose(() => door.close());

  // They close side by side, so that one which waits for a dead field holds up no other.
  const undoings = all.map(() => new Undoing());
  onClose(async () => {
    await Promise.all(undoings.map((each) => each.run()));
  });
  const center = new Center(all.length);
  const sessions: Record<string, Sessions> = {};
  for (const [index, options] of all.entries()) {
    const { id } = options.territory;
    const log = others.length > 0 ? officeLog.child({ territory: id }) : officeLog;
    const parts = { options, accounts, center, log };
    const app = await openTerritory(parts, get(folders, index), door, get(undoings, index).add);
    sessions[id] = app.get(Sessions);
  }

  const url = await listen(door.server, host, port);
  const signInLink: Office['signInLink'] = async (user, { territory = first.territory.id, deskId } = {}) => {
    const key = await get(sessions, territory).linkKeyFor(user, deskId);
    return `${url}${territory === first.territory.id ? '/' : pathOf(territory)}#key=${key}`;
  };
  return { url, signInLink };
}
