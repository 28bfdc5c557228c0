import { StoreError, type Journal } from '@highball/journal';
import type { Territory } from '@highball/territory';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { AccountStore } from '../accounts/account-store';
import { AutomaticSettings } from '../automatic/automatic-settings';
import { Blocks } from '../blocks/blocks';
import { Commands } from '../commands/commands';
import { Verdicts } from '../commands/verdicts';
import { Desks } from '../desks/desks';
import { StandIns } from '../desks/stand-ins';
import { Protections } from '../directives/protections';
import { Field } from '../field/field';
import { Disk } from '../record/disk';
import { Recorder } from '../record/recorder';
import { Reminders } from '../reminders/reminders';
import { StandingRoutes } from '../routing/standing-routes';
import { Mandate } from '../standby/mandate';
import { Timetable } from '../timetable/timetable';
import { JOURNAL } from '../tokens';
import { Watch } from '../watch/watch';
import type { Undoing } from './undoing';

/** Starts what only a territory's active office does. `journalName` is for messages. */
export async function startWork(
  app: NestExpressApplication,
  journalName: string,
  onClose: Undoing['add'],
): Promise<void> {
  const recorder = app.get(Recorder);
  recorder.on('recovered', () => app.get(AccountStore).saveSessions(Date.now()));
  onClose(() => recorder.stop());
  try {
    const before = await lastTerritoryIn(app.get<Journal>(JOURNAL));
    await recorder.start();
    for (const order of await app.get(Commands).closeUnanswered()) app.get(Blocks).doubt(order);
    await app.get(Verdicts).recall();
    await app.get(StandingRoutes).dropInherited();
    await app.get(Desks).start(before);
    await app.get(AutomaticSettings).start();
    await app.get(Timetable).start();
    onClose(() => app.get(Timetable).stop());
    await app.get(Reminders).start();
  } catch (error) {
    throw StoreError.from(error, journalName, 'journal');
  }
  onClose(() => app.get(Reminders).stop());
  await app.get(Disk).start();
  onClose(() => app.get(Disk).stop());

  onClose(() => app.get(Commands).settled());
  onClose(() => app.get(Protections).turns.settled());
  app.get(Field).start(app.get(Mandate).claim);
  onClose(() => app.get(Field).stop());
  app.get(Watch).start();
  onClose(() => app.get(Watch).stop());
  await app.get(StandIns).start();
  onClose(() => app.get(StandIns).stop());
}

async function lastTerritoryIn(journal: Journal): Promise<Territory | undefined> {
  const { events } = await journal.search({ kinds: ['office-started'] }, { order: 'newest', limit: 1 });
  const [last] = events;
  const json = last?.type === 'office-started' ? await journal.territory(last.fingerprint) : undefined;
  return json === undefined ? undefined : (JSON.parse(json) as Territory);
}
