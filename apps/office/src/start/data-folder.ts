import { InputError } from '@highball/documents';
import { StoreError } from '@highball/journal';
import { DatabaseSync } from '@photostructure/sqlite';
import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';

export { journalFile } from '@highball/journal';
export const accountsFile = (dataDir: string) => join(dataDir, 'accounts.db');

export function prepareDataFolder(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.W_OK);
  } catch (error) {
    throw new InputError({
      file: dataDir,
      message: `This cannot be used as the data folder (${(error as NodeJS.ErrnoException).code ?? 'error'}).`,
      mend: 'Give --data a folder that you can write to.',
    });
  }
}

/**
 * Keeps other offices out, and gives the function that lets go. The lock is the operating system's,
 * taken through SQLite, so it ends with the process however that dies.
 */
export function lockDataFolder(dataDir: string): () => void {
  const file = join(dataDir, 'office.lock');
  let lock: InstanceType<typeof DatabaseSync> | undefined;
  try {
    // The wait covers an office that has been killed and is not quite gone.
    lock = new DatabaseSync(file, { timeout: 250 });
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return lock.close.bind(lock);
  } catch (error) {
    lock?.close();
    const { message } = error as Error;
    throw new InputError(
      message.includes('locked')
        ? {
            file: dataDir,
            message: 'Another office is already running on this data folder.',
            mend: 'Stop it, or give --data another folder.',
          }
        : { file, message: `The lock cannot be taken (${message}).`, mend: 'Remove this file.' },
    );
  }
}

/** A store's trouble is the user's to mend. Any other error passes as it is. */
export function asInputError(error: unknown): unknown {
  if (!(error instanceof StoreError)) return error;
  return new InputError({ file: error.file, message: error.message, mend: error.mend });
}
