import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Logger } from 'pino';

const markFile = (dataDir: string) => join(dataDir, 'moved.txt');

/** Leaves word in a data folder that its history goes on in a database. Only the file's presence is ever read. */
export function markAsMoved(dataDir: string, databaseName: string): void {
  try {
    writeFileSync(markFile(dataDir), `This folder's journal and accounts were moved to ${databaseName}.\n`);
  } catch {
    // The move stands, and no office starts on a folder that cannot be written.
  }
}

/** Not a refusal, since going back to the folder may be the way out when the database is lost. */
export function warnIfMoved(dataDir: string, log: Pick<Logger, 'warn'>): void {
  const file = markFile(dataDir);
  if (!existsSync(file)) return;
  log.warn(
    { file },
    'This data folder was moved into PostgreSQL, and the two histories now part. Start with --db, or remove this file to stay with the folder',
  );
}
