import { journalFile, SqliteJournal, StoreError, type Journal } from '@highball/journal';
import type { Territory } from '@highball/territory';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { AutomaticSettings } from '../automatic/automatic-settings';
import { Blocks } from '../blocks/blocks';
import { Commands } from '../commands/commands';
import { Desks } from '../desks/desks';
import { StandIns } from '../desks/stand-ins';
import { Protections } from '../directives/protections';
import { Field } from '../field/field';
import { setUpHttp } from '../http/set-up';
import { Feed } from '../live/feed';
import { Sockets } from '../live/sockets';
import { pathOf } from '../overview/center';
import { Deeds } from '../overview/deeds';
import { Present } from '../record/present';
import { Duty } from '../standby/duty';
import { Disk } from '../record/disk';
import { Recorder } from '../record/recorder';
import { Reminders } from '../reminders/reminders';
import { StandingRoutes } from '../routing/standing-routes';
import { Metrics } from '../status/metrics';
import { Timetable } from '../timetable/timetable';
import { Watch } from '../watch/watch';
import { connectBus } from './connect-bus';
import { createApp } from './create-app';
import { prepareDataFolder } from './data-folder';
import type { FrontDoor } from './front-door';
import { OfficeModule, type Parts } from './office.module';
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
  await setUpHttp(app, options.consoleDir, center.size > 1 ? pathOf(id) : undefined);
  onClose(door.add(id, app.getHttpServer()));
  app.get(Sockets).attach(app.getHttpServer());
  onClose(() => app.get(Sockets).close());
  app.get(Feed).start();
  onClose(() => app.get(Feed).stop());

  const [recorder, desks] = [app.get(Recorder), app.get(Desks)];
  recorder.on('recovered', () => accounts.saveSessions(Date.now()));
  onClose(() => recorder.stop());
  try {
    const before = await lastTerritoryIn(journal);
    await recorder.start();
    for (const order of await app.get(Commands).closeUnanswered()) app.get(Blocks).doubt(order);
    await app.get(StandingRoutes).dropInherited();
    await desks.start(before);
    await app.get(AutomaticSettings).start();
    await app.get(Timetable).start();
    onClose(() => app.get(Timetable).stop());
    await app.get(Reminders).start();
  } catch (error) {
    throw StoreError.from(error, journalFile(folder), 'journal');
  }
  onClose(() => app.get(Reminders).stop());
  await app.get(Disk).start();
  onClose(() => app.get(Disk).stop());

  onClose(() => app.get(Commands).settled());
  onClose(() => app.get(Protections).turns.settled());
  app.get(Field).start();
  onClose(() => app.get(Field).stop());
  app.get(Watch).start();
  onClose(() => app.get(Watch).stop());
  await app.get(StandIns).start();
  onClose(() => app.get(StandIns).stop());

  center.territories.push({
    present: app.get(Present),
    duty: app.get(Duty),
    deeds: app.get(Deeds),
    metrics: app.get(Metrics),
  });
  return app;
}

async function lastTerritoryIn(journal: Journal): Promise<Territory | undefined> {
  const { events } = await journal.search({ kinds: ['office-started'] }, { order: 'newest', limit: 1 });
  const [last] = events;
  const json = last?.type === 'office-started' ? await journal.territory(last.fingerprint) : undefined;
  return json === undefined ? undefined : (JSON.parse(json) as Territory);
}
