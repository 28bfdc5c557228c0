import { openShiftFile } from '@highball/archive';
import { iso, pictureAt, shownAt } from '@highball/dispatch';
import { InputError } from '@highball/documents';
import { SqliteReader, StoreError, type JournalReader } from '@highball/journal';
import type { Territory } from '@highball/territory';
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Present } from '../record/present';
import { journalFile } from '../start/data-folder';

export type RecordSource = { shiftFile: string } | { dataDir: string };
export type ServedFile = NonNullable<Present['file']>;

/** A record with no office behind it, whose present is its end. */
export interface ClosedRecord {
  reader: JournalReader;
  present: Omit<Present, 'file'> & { file: ServedFile };
}

export async function openRecord(source: RecordSource): Promise<ClosedRecord> {
  const path = 'shiftFile' in source ? source.shiftFile : source.dataDir;
  const { reader, ...span } = 'shiftFile' in source ? await openShiftFile(path) : openFolder(path);
  try {
    return { reader, present: await endOf(reader, path, span) };
  } catch (error) {
    await reader.close();
    throw error instanceof InputError ? error : StoreError.from(error, path, 'journal', 'read');
  }
}

function openFolder(dataDir: string): { reader: JournalReader } {
  if (existsSync(journalFile(dataDir))) return { reader: SqliteReader.open(journalFile(dataDir)) };
  throw new InputError({
    file: dataDir,
    message: 'There is no journal here.',
    mend: "Give --data an office's data folder, or a backup of one.",
  });
}

async function endOf(
  reader: JournalReader,
  path: string,
  span: { from?: string; to?: string },
): Promise<ClosedRecord['present']> {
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
    file: { name: basename(resolve(path)), from, to },
  };
}
