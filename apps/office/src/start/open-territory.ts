import { journalFile, SqliteJournal } from '@highball/journal';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { setUpHttp } from '../http/set-up';
import { Feed } from '../live/feed';
import { Sockets } from '../live/sockets';
import { pathOf } from '../overview/center';
import { Deeds } from '../overview/deeds';
import { Present } from '../record/present';
import { Duty } from '../standby/duty';
import { Metrics } from '../status/metrics';
import { Timetable } from '../timetable/timetable';
import { connectBus } from './connect-bus';
import { createApp } from './create-app';
import { prepareDataFolder } from './data-folder';
import type { FrontDoor } from './front-door';
import { OfficeModule, type Parts } from './office.module';
import { startWork } from './start-work';
import type { Undoing } from './undoing';

/** A territory is an application of its own, with its journal in `folder`, its bus and its code line. */
export async function openTerritory(
  shared: Omit<Parts, 'journal' | 'bus'>,
  folder: string,
  door: FrontDoor,
  onClose: Undoing['add'],
): Promise<NestExpressApplication> {
  const { options, accounts, center, log } = shared;
  const { id } = options.territory;

  prepareDataFolder(folder);
  const journal = new SqliteJournal(journalFile(folder));
  onClose(() => journal.close());
  // A stream goes with its journal, wherever the territory stands in the list.
  const streamId = folder === options.dataDir ? accounts.officeId : `${accounts.officeId}:${id}`;
  const bus = await connectBus(options.redisUrl, streamId, log);
  onClose(() => bus.close());

  const app = await createApp(OfficeModule.from({ ...shared, journal, bus }));
  onClose(() => app.close());
  await app.get(Timetable).load();
  onClose(door.add(id, app.getHttpServer()));
  await serveClients(app, shared, onClose);
  await startWork(app, journalFile(folder), onClose);
  center.territories.push({
    present: app.get(Present),
    duty: app.get(Duty),
    deeds: app.get(Deeds),
    metrics: app.get(Metrics),
  });
  return app;
}

/** The page, the routes and the sockets. */
export async function serveClients(
  app: NestExpressApplication,
  { options, center }: Pick<Parts, 'options' | 'center'>,
  onClose: Undoing['add'],
): Promise<void> {
  const { id } = options.territory;
  await setUpHttp(app, options.consoleDir, center.size > 1 ? pathOf(id) : undefined);
  app.get(Sockets).attach(app.getHttpServer());
  onClose(() => app.get(Sockets).close());
  app.get(Feed).start();
  onClose(() => app.get(Feed).stop());
}
