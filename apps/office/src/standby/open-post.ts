import { LocalBus, type Bus } from '@highball/bus';
import { Lease, PostgresJournal, PostgresReader } from '@highball/journal';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { Credentials } from '../access/credentials';
import { setUpHttp } from '../http/set-up';
import { Feed } from '../live/feed';
import { pathOf } from '../overview/center';
import { connectBus } from '../start/connect-bus';
import { createApp } from '../start/create-app';
import type { FrontDoor } from '../start/front-door';
import { OfficeModule, type Parts } from '../start/office.module';
import { serveClients } from '../start/open-territory';
import { startWork } from '../start/start-work';
import type { Undoing } from '../start/undoing';
import { Metrics } from '../status/metrics';
import { Sources } from '../timetable/sources';
import { Timetable } from '../timetable/timetable';
import type { Fellowship } from './fellowship';
import { LobbyModule } from './lobby.module';
import { Lookout } from './lookout';
import { Mandate } from './mandate';
import { Mirror } from './mirror';
import { Post } from './post';
import { Succession, type SuccessionParts } from './succession';
import { Usher } from './usher';

/** A territory whose journal is in the database. It is served at once, and worked when its succession says so. */
export async function openPost(
  shared: Omit<Parts, 'journal' | 'bus'>,
  { database, peers, stalls }: Fellowship,
  door: FrontDoor,
  onClose: Undoing['add'],
): Promise<{ app: NestExpressApplication; succession: Succession }> {
  const { options, accounts, center, log } = shared;
  const { territory, timetable, clock } = options;
  const path = pathOf(territory.id);

  // A file that cannot be read is refused now, rather than found at a takeover.
  const [failure] = await new Sources(timetable?.sources ?? [], territory.timeZone).read(clock.nowMs());
  if (failure) throw failure;

  const streamId = `${accounts.officeId}:${territory.id}`;
  const between = await connectBus(options.redisUrl, streamId, log, { mayBeDown: true });
  onClose(() => between.close());
  const within = new LocalBus((err) => log.warn({ err }, 'Events could not be passed on'));
  const reader = new PostgresReader(database, territory.id);
  const mirror = new Mirror(territory, reader, within, log, () => app.get(Feed).dropAll());
  await mirror.start();
  const onChange = () => app.get(Feed).announce();
  const lookout = new Lookout(path.slice(0, -1), peers, mirror, log, onChange);
  const post = new Post(options, mirror, lookout, stalls, log);
  between.subscribe((events) => {
    if (!post.term) mirror.offer(events);
  });

  const [lease, holder] = [new Lease(database, territory.id), peers.processId];
  const app: NestExpressApplication = await createApp(LobbyModule.from(shared, post, reader, lease, within));
  onClose(() => app.close());
  const usher = new Usher(app.getHttpServer(), app.get(Credentials), post, peers, stalls);
  onClose(door.add(territory.id, usher.server));
  await serveClients(app, shared, onClose);
  const metrics = app.get(Metrics);
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- these classes are Nest's tokens, and have no code
  center.territories.push({ present: post, duty: post, deeds: post.errands, metrics });

  const bus: Bus = {
    publish: (events) => {
      if (post.term) within.publish(events);
      between.publish(events);
    },
    subscribe: (listener) => within.subscribe(listener),
    close: () => Promise.resolve(),
  };
  const openApp: SuccessionParts['openApp'] = async (tenure, mandate, onEnd) => {
    const journal = new PostgresJournal(database, territory.id, tenure);
    onEnd(() => journal.close());
    const own = [
      { provide: Mandate, useFactory: () => mandate },
      { provide: Metrics, useFactory: () => metrics },
    ];
    const active = await createApp(OfficeModule.from({ ...shared, journal, bus }, own));
    onEnd(() => active.close());
    // By now a fault in the timetable is worth an alarm, and not the railroad.
    await active
      .get(Timetable)
      .load()
      .catch((err: unknown) => log.error({ err }, 'The timetable cannot be read'));
    await setUpHttp(active, options.consoleDir, center.size > 1 ? path : undefined);
    await accounts.catchUp();
    await startWork(active, database.name, onEnd);
    return active;
  };
  const succession = new Succession({
    options,
    post,
    lease,
    holder,
    mirror,
    lookout,
    stalls,
    log,
    openApp,
    onChange,
  });
  onClose(() => succession.stop());
  return { app, succession };
}
