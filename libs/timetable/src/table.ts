// A CSV file row by row, of which nothing is kept.
import { InputError } from '@highball/documents';
import { CsvError, parse } from 'csv-parse';
import { pipeline } from 'node:stream/promises';
import { MAX_LINE_LENGTH, textOf, type StreamSource } from './text';

const MAX_TITLE_LINES = 50;
const CLOSE_IT = ['A quotation mark is not closed.', 'Close it, or take it out.'] as const;

/** Without letter case, spaces or punctuation. */
export const bare = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** The row being read. It is the same object for every row. */
export class Row {
  line = 0;
  values: string[] = [];
  private readonly indexes = new Map<string, number>();

  constructor(
    readonly file: string,
    readonly headings: string[],
  ) {}

  /** Empty where the file has no such column. */
  text(column: string): string {
    let index = this.indexes.get(column);
    if (index === undefined) {
      index = this.headings.findIndex((heading) => bare(heading) === bare(column));
      this.indexes.set(column, index);
    }
    return index < 0 ? '' : (this.values[index]?.trim() ?? '');
  }

  needed(column: string): string {
    return this.text(column) || this.refuse(`${column} is empty.`, 'Fill it in, or remove the row.');
  }

  /** A cell as `read` understands it. */
  as<T>(column: string, read: (text: string) => T | undefined, mend: string): T {
    const text = this.needed(column);
    return read(text) ?? this.refuse(`${column} cannot be ${JSON.stringify(text.slice(0, 60))}.`, mend);
  }

  refuse(message: string, mend: string): never {
    throw new InputError({ file: this.file, line: this.line, message, mend });
  }
}

function findHeader(file: string, lines: string[], columns: string[]) {
  let best = { at: 0, delimiter: ',', headings: [''], missing: columns };
  for (const [at, line] of lines.slice(0, MAX_TITLE_LINES).entries()) {
    for (const delimiter of [',', ';', '\t', '|']) {
      const headings = line.split(delimiter).map((cell) => cell.replaceAll('"', '').trim());
      const names = headings.map(bare);
      const missing = columns.filter((column) => !names.includes(bare(column)));
      if (missing.length < best.missing.length) best = { at, delimiter, headings, missing };
    }
  }
  const refuse = (message: string, mend: string) =>
    new InputError({ file, line: best.at + 1, message, mend });
  if (best.missing.length > 0)
    throw refuse(`There is no column ${best.missing.join(' or ')}.`, 'Name each column in the first row.');
  const names = best.headings.map(bare);
  const twice = best.headings.find((name, index) => bare(name) && names.indexOf(bare(name)) < index);
  if (twice) throw refuse(`The column ${twice} is there twice.`, 'Remove one.');
  return best;
}

/** Calls `take` with each row below the header, the first line with all `columns`. False for an empty file. */
export async function readTable(source: StreamSource, columns: string[], take: (row: Row) => void) {
  const pieces = textOf(source);
  try {
    let head = '';
    while (head.split('\n', MAX_TITLE_LINES + 1).length <= MAX_TITLE_LINES) {
      const piece = await pieces.next();
      if (piece.done) break;
      head += piece.value;
    }
    if (head.trim() === '') return false;
    const lines = head.split('\n');
    const { at, delimiter, headings } = findHeader(source.file, lines, columns);
    const row = new Row(source.file, headings);
    let lastLine = at + 1;
    const isFilled = (cell: string) => cell.trim() !== '';
    const holdsRow = (cell: string) => cell.includes('\n') && cell.split(delimiter).length >= headings.length;
    const parser = parse({
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: delimiter !== '\t',
      max_record_size: MAX_LINE_LENGTH * 4,
      on_record: (values: string[], { lines: count }) => {
        [row.values, row.line, lastLine] = [values, lastLine + 1, at + 1 + count];
        if (lastLine > row.line && values.some(holdsRow)) row.refuse(...CLOSE_IT);
        if (values.length > headings.length && values.slice(headings.length).some(isFilled))
          row.refuse('This row has more cells than the header.', `Quote any cell that holds "${delimiter}".`);
        if (values.some(isFilled) && !values.every((cell, index) => cell === headings[index])) take(row);
        return null;
      },
    });
    const body = async function* () {
      yield lines.slice(at + 1).join('\n');
      yield* pieces;
    };
    await pipeline(body, parser.resume()).catch((error: unknown) => {
      if (!(error instanceof CsvError)) throw error;
      row.line = lastLine + 1;
      row.refuse(...CLOSE_IT);
    });
    return true;
  } finally {
    await pieces.return();
  }
}
