// A short journal, over the night on which the clocks go back, with a restart on a changed territory.
import { BLANK_PICTURE, fold, startEvents } from '@highball/dispatch';
import { journalFile, SqliteJournal } from '@highball/journal';
import { riverLineNorth } from '@highball/testing';
import { DatabaseSync } from '@photostructure/sqlite';
import { exportJournal } from '..';

/** 01:00 EDT. */
export const START_MS = Date.parse('2026-11-01T05:00:00Z');
export const minute = (minutes: number) => START_MS + minutes * 60_000;

export const REASONS = ['=1+1', '+1', '-1', '@A1', '\t=1', '\r=1', ' =1', 'a;b, "c"\nd\u00a0é\u2028'];

export async function writeRecord(dataDir: string, fillers = 0, id = riverLineNorth().id) {
  const journal = new SqliteJournal(journalFile(dataDir));
  let picture = BLANK_PICTURE;
  const write = async (minutes: number, bodies, gapSinceMs?: number) => {
    picture = fold(picture, await journal.append(bodies, { clockMs: minute(minutes), gapSinceMs }));
  };
  const start = async (minutes: number, territory, gapSinceMs?: number) => {
    await journal.keepTerritory(territory.fingerprint, JSON.stringify(territory));
    await write(minutes, startEvents(territory, picture), gapSinceMs);
  };
  const desk = { deskId: 'main', name: 'Main', controlPoints: ['CP211'] };
  const track = (state) => ({
    type: 'state',
    id: 'TK1',
    kind: 'track',
    state,
    stale: false,
    locked: false,
    blocked: false,
  });

  await start(0, { ...riverLineNorth(), id });
  await write(10, [{ type: 'desk', change: 'taken', desk: { ...desk, holder: 'pat' }, user: 'pat' }]);
  await journal.saveCheckpoint(picture);
  for (const [index, reason] of REASONS.entries()) {
    const order = { commandId: `c${index}`, user: 'pat', command: { type: 'block', target: 'TK2', reason } };
    const block = { blockId: `b${index}`, target: 'TK2', kind: 'dispatcher', owner: 'pat', reason };
    await write(30, [
      { type: 'command', ...order },
      { type: 'outcome', ...order, outcome: 'accepted' },
      { type: 'block-on', block },
    ]);
  }
  await start(60, { ...riverLineNorth(), id, name: 'Changed', fingerprint: 'changed' }, minute(40));
  await write(
    90,
    Array.from({ length: fillers + 1 }, (_, index) => track(index % 2 ? 'clear' : 'occupied')),
  );
  await write(100, [{ type: 'desk', change: 'freed', desk, user: 'pat', from: 'pat' }]);
  await write(110, [{ type: 'sign-out', user: 'pat' }]);
  return journal;
}

export async function exported(reader, format, filter = {}): Promise<string> {
  let text = '';
  for await (const part of await exportJournal(reader, format, filter)) text += part;
  return text;
}

/** As someone with the file and an SQLite shell could. */
export function tamper(file: string, change: string | ((database) => void)): void {
  const database = new DatabaseSync(file);
  for (const name of ['in_order', 'never_change', 'never_go']) database.exec(`DROP TRIGGER events_${name}`);
  if (typeof change === 'string') database.exec(change);
  else change(database);
  database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  database.close();
}
