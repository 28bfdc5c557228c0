import { BLANK_PICTURE, fold, startEvents } from '@highball/dispatch';
import { journalFile, SqliteJournal, type Batch } from '@highball/journal';
import type { Territory } from '@highball/territory';
import { Traffic } from './traffic';

/** As the office spaces them. */
const EVENTS_PER_CHECKPOINT = 1000;
const BATCHES_PER_COMMIT = 25_000;
/** More than the traffic's mean, so that the journal ends before today. */
const MS_PER_EVENT = 4000;

/** Writes at least that many events through the office's own append, with its checkpoints. */
export async function generate(dataDir: string, territory: Territory, events: number): Promise<void> {
  const journal = new SqliteJournal(journalFile(dataDir));
  await journal.keepTerritory(territory.fingerprint, JSON.stringify(territory));
  const traffic = new Traffic(territory, Date.now() - events * MS_PER_EVENT);
  let picture = BLANK_PICTURE;
  let batches: Batch[] = [{ bodies: startEvents(territory, picture), clockMs: traffic.nowMs }];
  for (let made = 0; made < events; batches = []) {
    while (made < events && batches.length < BATCHES_PER_COMMIT) {
      for (const batch of traffic.move()) {
        batches.push(batch);
        made += batch.bodies.length;
      }
    }
    const written = await journal.appendBatches(batches);
    for (let at = 0; at < written.length; at += EVENTS_PER_CHECKPOINT) {
      picture = fold(picture, written.slice(at, at + EVENTS_PER_CHECKPOINT));
      await journal.saveCheckpoint(picture);
    }
    if (process.stderr.isTTY) process.stderr.write(`\rWriting event ${picture.seq} of ${events}`);
  }
  if (process.stderr.isTTY) process.stderr.write('\n');
  await journal.close();
}
