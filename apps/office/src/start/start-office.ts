import 'reflect-metadata';
import { foldersFor } from '@highball/journal';
import { get } from '@highball/territory';
import { Sessions } from '../access/sessions';
import { SqliteAccounts } from '../accounts/sqlite-accounts';
import { Gate } from '../http/gate';
import type { Office, OfficeOptions, TerritoryOptions } from '../options';
import { Center, pathOf } from '../overview/center';
import { makeRoomToStart } from '../record/disk';
import { checkAdvertised, ownUrl } from '../standby/advertised-url';
import { joinFellowship } from '../standby/fellowship';
import { openPost } from '../standby/open-post';
import type { Succession } from '../standby/succession';
import { asInputError, lockDataFolder, prepareDataFolder } from './data-folder';
import { FrontDoor } from './front-door';
import { listen } from './listen';
import { openLog } from './log';
import { warnIfMoved } from './moved-mark';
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
  const { host, port, dataDir, redisUrl, dbUrl, consoleDir } = first;
  const all = [
    first,
    ...others.map((each) => ({ ...each, host, port, dataDir, redisUrl, dbUrl, consoleDir })),
  ];
  const ids = all.map(({ territory }) => territory.id);
  const officeLog = openLog();
  const gate = new Gate(first, officeLog);

  checkAdvertised(first);
  const fellowship =
    dbUrl === undefined ? undefined : await joinFellowship(dbUrl, first, ids, officeLog, onClose);
  const accounts = fellowship?.accounts ?? openDataFolder(dataDir, onClose);
  if (!fellowship) warnIfMoved(dataDir, officeLog);
  const folders = fellowship ? [] : foldersFor(dataDir, ids);
  const door = new FrontDoor(first.territory.id, gate);
  onClose(() => door.close());

  // They close side by side, so that one which waits for a dead field holds up no other.
  const undoings = all.map(() => new Undoing());
  onClose(async () => {
    await Promise.all(undoings.map((each) => each.run()));
  });
  const center = new Center(all.length);
  const sessions: Record<string, Sessions> = {};
  const successions: Succession[] = [];
  for (const [index, options] of all.entries()) {
    const { id } = options.territory;
    const log = others.length > 0 ? officeLog.child({ territory: id }) : officeLog;
    const parts = { options, accounts, center, log };
    const { add } = get(undoings, index);
    const post = fellowship && (await openPost(parts, fellowship, door, add));
    const app = post?.app ?? (await openTerritory(parts, get(folders, index), door, add));
    if (post) successions.push(post.succession);
    sessions[id] = app.get(Sessions);
  }

  const url = await listen(door.server, host, port);
  if (fellowship) {
    const advertised = await ownUrl(first, url, fellowship.peers);
    await Promise.all(successions.map((each) => each.start(advertised)));
  }
  const signInLink: Office['signInLink'] = async (user, { territory = first.territory.id, deskId } = {}) => {
    const key = await get(sessions, territory).linkKeyFor(user, deskId);
    return `${url}${territory === first.territory.id ? '/' : pathOf(territory)}#key=${key}`;
  };
  return { url, signInLink };
}

function openDataFolder(dataDir: string, onClose: Undoing['add']): SqliteAccounts {
  prepareDataFolder(dataDir);
  onClose(lockDataFolder(dataDir));
  makeRoomToStart(dataDir);
  const accounts = new SqliteAccounts(dataDir);
  onClose(() => accounts.close());
  return accounts;
}
