import type { EventFilter } from '@highball/contracts';
import type { JournalReader } from '@highball/journal';
import { writeCsv } from './csv';
import { eventLine } from './event-line';
import { pagesMatching } from './pages';
import { writeShiftFile } from './shift/write';

export const EXPORT_FORMATS = {
  jsonl: { extension: 'jsonl', mediaType: 'application/x-ndjson; charset=utf-8' },
  csv: { extension: 'csv', mediaType: 'text/csv; charset=utf-8' },
  shift: { extension: 'shift', mediaType: 'application/octet-stream' },
};
export type ExportFormat = keyof typeof EXPORT_FORMATS;

/**
 * The text of an export, read from the journal only as fast as it is taken. What cannot be exported is
 * refused with an `InputError`, before the first byte.
 */
export async function exportJournal(
  reader: JournalReader,
  format: ExportFormat,
  filter: EventFilter,
): Promise<AsyncIterable<string>> {
  if (format === 'shift') return writeShiftFile(reader, filter);
  return format === 'csv' ? writeCsv(reader, filter) : writeJsonLines(reader, filter);
}

async function* writeJsonLines(reader: JournalReader, filter: EventFilter): AsyncGenerator<string> {
  for await (const page of pagesMatching(reader, filter)) yield page.map(eventLine).join('');
}
