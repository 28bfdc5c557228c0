import { openShiftFile } from '@highball/archive';
import { iso, pictureAt, shownAt } from '@highball/dispatch';
import { InputError } from '@highball/documents';
import { Database, PostgresReader, SqliteReader, StoreError, type JournalReader } from '@highball/journal';
import type { Territory } from '@highball/territory';
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Present } from '../record/present';

export type RecordSource =
  { shiftFile: string } | { journalFile: string } | { dbUrl: string; territoryId: string };
export type ServedFile = NonNullable<Present['file']>;

/** A record with no office behind it, whose present is its end. */
export interface ClosedRecord {
  reader: JournalReader;
  present: Omit<Present, 'file'> & { file: ServedFile };
  close: () => Promise<void>;
}

interface Opened extends Omit<ClosedRecord, 'present'>, Partial<ServedFile> {
  /** For messages. */
  path: string;
  name: string;
}

export async function openRecord(source: RecordSource): Promise<ClosedRecord> {
  const opened = await open(source);
  try {
    return { ...opened, present: await endOf(opened) };
  } catch (error) {
    await opened.close();
    throw error instanceof InputError ? error : StoreError.from(error, opened.path, 'journal', 'read');
  }
}

async function open(source: RecordSource): Promise<Opened> {
  if ('dbUrl' in source) {
    const database = await Database.connect(source.dbUrl);
    const reader = new PostgresReader(database, source.territoryId);
    return { reader, path: database.name, name: source.territoryId, close: () => database.close() };
  }
  if ('shiftFile' in source) {
    const path = source.shiftFile;
    const { reader, from, to } = await openShiftFile(path);
    return { reader, from, to, path, name: basename(path), close: () => reader.close() };
  }
  const path = source.journalFile;
  if (!existsSync(path))
    throw new InputError({
      file: path,
      message: 'There is no journal here.',
      mend: "Give --data an office's data folder, or a backup of one.",
    });
  const reader = SqliteReader.open(path);
  return { reader, path, name: basename(dirname(resolve(path))), close: () => reader.close() };
}

async function endOf({ reader, path, name, ...span }: Opened): Promise<ClosedRecord['present']> {
  const [first, head] = [await reader.first(), await reader.head()];
  if (!first || !head) {
    throw new InputError({ file: path, message: 'The journal is empty.', mend: 'Give one with events.' });
  }
  const picture = await pictureAt(reader, head.seq);
  const territory = await reader.territory(picture.fingerprint ?? '');
  if (territory === undefined) throw new Error('its territory is missing');

  const blindSinceMs = Math.max(Date.parse(head.time), (await reader.watchedUntilMs()) ?? 0);
  const { from = first.time, to = iso(blindSinceMs) } = span;
  const timeMs = Date.parse(to);
  return {
    territory: JSON.parse(territory) as Territory,
    picture,
    shown: shownAt(picture, timeMs, undefined, blindSinceMs),
    timeMs,
    blindSinceMs,
    file: { name, from, to },
  };
}
