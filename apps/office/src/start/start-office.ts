import 'reflect-metadata';
import { SqliteJournal, StoreError } from '@highball/journal';
import { Sessions } from '../access/sessions';
import { AccountStore } from '../accounts/account-store';
import { Blocks } from '../blocks/blocks';
import { Commands } from '../commands/commands';
import { Desks } from '../desks/desks';
import { Field } from '../field/field';
import { setUpHttp } from '../http/set-up';
import { Feed } from '../live/feed';
import { Sockets } from '../live/sockets';
import type { Office, OfficeOptions } from '../options';
import { Disk, makeRoomToStart } from '../record/disk';
import { Recorder } from '../record/recorder';
import { Reminders } from '../reminders/reminders';
import { StandingRoutes } from '../routing/standing-routes';
import { Watch } from '../watch/watch';
import { connectBus } from './connect-bus';
import { createApp } from './create-app';
import { asInputError, journalFile, lockDataFolder, prepareDataFolder } from './data-folder';
import { listen } from './listen';
import { openLog } from './log';
import { OfficeModule } from './office.module';

type Undo = () => Promise<void> | void;

/** Resolves once the office serves, whether or not the field answers. */
export async function startOffice(options: OfficeOptions): Promise<Office> {
  const undos: Undo[] = [];
  let closing: Promise<void> | undefined;
  const undoAll = async () => {
    for (const undo of undos.toReversed()) await undo();
  };
  const close = () => (closing ??= undoAll());
  try {
    return { ...(await open(options, (undo) => undos.push(undo))), close };
  } catch (error) {
    await close();
    throw asInputError(error);
  }
}

/** Each step says how it is undone. Closing, or a failure part-way, undoes them last first. */
async function open(options: OfficeOptions, onClose: (undo: Undo) => void): Promise<Omit<Office, 'close'>> {
  const { dataDir } = options;
  const log = openLog();

  prepareDataFolder(dataDir);
  onClose(lockDataFolder(dataDir));
  makeRoomToStart(dataDir);
  const journal = new SqliteJournal(journalFile(dataDir));
  onClose(() => journal.close());
  const accounts = new AccountStore(dataDir);
  onClose(() => accounts.close());
  const bus = await connectBus(options.redisUrl, accounts.officeId, log);
  onClose(() => bus.close());

  const app = await createApp(OfficeModule.from({ options, journal, accounts, bus, log }));
  onClose(() => app.close());
  await setUpHttp(app, options.consoleDir);
  app.get(Sockets).attach(app.getHttpServer());
  onClose(() => app.get(Sockets).close());
  app.get(Feed).start();
  onClose(() => app.get(Feed).stop());

  onClose(() => app.get(Recorder).stop());
  try {
    await app.get(Recorder).start();
    for (const order of await app.get(Commands).closeUnanswered()) app.get(Blocks).doubt(order);
    await app.get(StandingRoutes).dropInherited();
    await app.get(Desks).start();
    await app.get(Reminders).start();
  } catch (error) {
    throw StoreError.from(error, journalFile(dataDir), 'journal');
  }
  onClose(() => app.get(Reminders).stop());
  await app.get(Disk).start();
  onClose(() => app.get(Disk).stop());

  onClose(() => app.get(Commands).settled());
  app.get(Field).start();
  onClose(() => app.get(Field).stop());
  app.get(Watch).start();
  onClose(() => app.get(Watch).stop());

  const url = await listen(app.getHttpServer(), options.host, options.port);
  return { url, signInLink: async (user) => `${url}/#key=${await app.get(Sessions).linkKeyFor(user)}` };
}
