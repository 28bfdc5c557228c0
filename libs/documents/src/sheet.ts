// A table's file as rows of cells, however a spreadsheet has saved it.
import { CsvError, parse } from 'csv-parse/sync';
import { decodeText } from './decode';
import { InputError } from './problem';
import { MAX_DOCUMENT_BYTES, type Source } from './read';

const MAX_LINES = 50_000;
const MAX_LINE_LENGTH = 4096;
const MAX_TITLE_LINES = 50;

export interface SheetKind {
  /** Such as "chart". */
  noun: string;
  /** What one row tells of, such as "point". */
  rowNoun: string;
  isHeader: (headings: string[]) => boolean;
  /** The columns by which the header is known, in words. */
  keyColumns: string;
  headerMend: string;
  /** For a kind that may be larger than most. */
  maxBytes?: number;
  maxLines?: number;
}

export interface SheetRecords {
  /** The lines above the header. */
  titles: string[];
  headerLine: number;
  headings: string[];
  delimiter: string;
  /** Without comments and repeats of the header. Blank rows are kept. */
  records: { line: number; values: string[] }[];
}

/** Without letter case, spaces or punctuation. */
export const fold = (text: string) => text.toLowerCase().replace(/[^a-z0-9]/g, '');

function findHeader(lines: string[], { isHeader }: SheetKind): { at: number; delimiter: string } | undefined {
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '')?.[1];
  for (const [at, line] of lines.slice(0, MAX_TITLE_LINES).entries()) {
    for (const delimiter of [...(declared === undefined ? [] : [declared]), ',', ';', '\t', '|']) {
      if (isHeader(line.split(delimiter).map((cell) => cell.replaceAll('"', '').trim())))
        return { at, delimiter };
    }
  }
  return undefined;
}

export function readRecords({ file, bytes }: Source, kind: SheetKind): SheetRecords {
  const refuse = (line: number | undefined, message: string, mend: string): never => {
    throw new InputError({ file, line, message, mend });
  };
  const trim = `Leave out what is not a ${kind.rowNoun}.`;
  const { maxBytes = MAX_DOCUMENT_BYTES, maxLines = MAX_LINES } = kind;
  if (bytes.length > maxBytes)
    refuse(undefined, `A ${kind.noun} may have at most ${maxBytes / 2 ** 20} MiB.`, trim);
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    refuse(undefined, 'This is a workbook, not text.', 'Save the sheet as CSV.');
  const lines = decodeText(bytes, file).split('\n', maxLines + 1);
  if (lines.length > maxLines) refuse(undefined, `A ${kind.noun} may have at most ${maxLines} lines.`, trim);
  const long = lines.findIndex((line) => line.length > MAX_LINE_LENGTH);
  if (long >= 0) refuse(long + 1, `A line may have at most ${MAX_LINE_LENGTH} characters.`, trim);

  const { at, delimiter } =
    findHeader(lines, kind) ??
    refuse(
      undefined,
      `None of the first ${MAX_TITLE_LINES} lines is a header with the columns ${kind.keyColumns}.`,
      kind.headerMend,
    );
  const records: SheetRecords['records'] = [];
  try {
    parse(lines.slice(at).join('\n'), {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      on_record: (values: string[], { lines: line }) => {
        // The apostrophe is how a spreadsheet, and our own export, keep a cell from being a formula.
        records.push({ line: at + line, values: values.map((cell) => cell.trim().replace(/^'/, '')) });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    refuse((records.at(-1)?.line ?? at) + 1, 'A quotation mark is not closed.', 'Close it, or take it out.');
  }

  const headings = records.shift()?.values ?? [];
  return {
    titles: lines.slice(0, at),
    headerLine: at + 1,
    headings,
    delimiter,
    records: records.filter(({ values }) => !values[0]?.startsWith('#') && values.join() !== headings.join()),
  };
}
