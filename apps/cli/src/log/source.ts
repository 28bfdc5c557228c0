// Finds the journal that a user names: a data folder, a backup, a journal's own file or a shift file.
import { openShiftFile } from '@highball/archive';
import { InputError } from '@highball/documents';
import { journalFile, SqliteReader, StoreError, type JournalReader } from '@highball/journal';
import { closeSync, openSync, readSync, statSync } from 'node:fs';

export interface Source {
  kind: 'journal' | 'shift';
  file: string;
}

const SQLITE_MARK = 'SQLite format 3';

export function locate(path: string): Source {
  try {
    if (statSync(path).isDirectory()) {
      statSync(journalFile(path));
      return { kind: 'journal', file: journalFile(path) };
    }
    return { kind: path.endsWith('.db') || startOf(path) === SQLITE_MARK ? 'journal' : 'shift', file: path };
  } catch (error) {
    const { code = 'error' } = error as NodeJS.ErrnoException;
    throw new InputError({
      file: path,
      message: code === 'ENOENT' ? 'There is no journal here.' : `This cannot be read (${code}).`,
      mend: "Give an office's data folder, a backup or a shift file.",
    });
  }
}

export function locateJournal(path: string): string {
  const { kind, file } = locate(path);
  if (kind === 'journal') return file;
  throw new InputError({ file, message: 'This is not a journal.', mend: 'Give the folder that holds one.' });
}

export async function withReader<T>(path: string, work: (reader: JournalReader) => Promise<T>): Promise<T> {
  const { kind, file } = locate(path);
  const reader = kind === 'shift' ? (await openShiftFile(file)).reader : SqliteReader.open(file);
  try {
    return await work(reader);
  } catch (error) {
    throw error instanceof InputError ? error : StoreError.from(error, file, 'journal', 'read');
  } finally {
    await reader.close();
  }
}

function startOf(file: string): string {
  const bytes = Buffer.alloc(SQLITE_MARK.length);
  const handle = openSync(file, 'r');
  try {
    readSync(handle, bytes, 0, bytes.length, 0);
  } finally {
    closeSync(handle);
  }
  return bytes.toString('latin1');
}
