// A chart's file as rows of named cells, however a spreadsheet has saved it.
import { decodeText, InputError, MAX_DOCUMENT_BYTES, type Source } from '@highball/documents';
import { CsvError, parse } from 'csv-parse/sync';

const MAX_LINES = 50_000;
const MAX_LINE_LENGTH = 4096;
const MAX_TITLE_LINES = 50;

const HEADINGS = {
  name: 'name point pointname tag tagname',
  controller: 'controller controlpoint cp',
  host: 'host hostname ip ipaddress',
  port: 'port tcpport',
  portOffset: 'portoffset',
  unit: 'unit unitid slave slaveid deviceid',
  table: 'table registertype regtype objecttype area',
  address: 'address addr register reg modbusaddress registeraddress',
  bit: 'bit bitno bitnumber bitindex',
  inverted: 'inverted invert inverse sense invertedsense activelow polarity',
  control: 'control controltype controlmode mode action drive pulsedheld pulsedorheld',
  pulsed: 'pulsed pulse momentary',
  held: 'held hold maintained latched',
  pulseMs: 'pulsems pulselength pulselengthms lengthms durationms',
  numbering: 'numbering base addressbase addressing',
};
export type Column = keyof typeof HEADINGS;

export interface Row {
  line: number;
  cells: Partial<Record<Column, string>>;
}

export interface Sheet {
  columns: Column[];
  /** The title rows and the address column's heading, either of which may say how addresses are numbered. */
  remarks: string[];
  rows: Row[];
}

/** Without letter case, spaces or punctuation. */
export const fold = (text: string) => text.toLowerCase().replace(/[^a-z0-9]/g, '');

function columnOf(heading: string): Column | undefined {
  const bare = heading.replace(/\(.*\)|(0|1|zero|one)[ _-]?based|4[0x]{3,4}1([ _-]?style)?/gi, '');
  const named = (text: string) =>
    (Object.keys(HEADINGS) as Column[]).find((key) => HEADINGS[key].split(' ').includes(fold(text)));
  // In "pulse length (s)" or "bit (1-16)" the remark would change the meaning.
  const telling = /^(bit(?!\W*0\W+15)|pulse.*\(s)/i.test(heading);
  return named(heading) ?? (telling ? undefined : named(bare));
}

function columnsOf(headings: string[]): (Column | undefined)[] {
  const columns = headings.map(columnOf);
  // "Type" is the table only where nothing else is.
  const type = headings.findIndex((heading) => fold(heading) === 'type');
  if (type >= 0 && !columns.includes('table')) columns[type] = 'table';
  return columns;
}

function findHeader(lines: string[]): { at: number; delimiter: string; headings: string[] } | undefined {
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '')?.[1];
  for (const [at, line] of lines.slice(0, MAX_TITLE_LINES).entries()) {
    for (const delimiter of [...(declared === undefined ? [] : [declared]), ',', ';', '\t', '|']) {
      const headings = line.split(delimiter).map((cell) => cell.replaceAll('"', '').trim());
      const columns = columnsOf(headings);
      if (columns.includes('name') && columns.includes('address')) return { at, delimiter, headings };
    }
  }
  return undefined;
}

export function readSheet({ file, bytes }: Source): Sheet {
  const refuse = (line: number | undefined, message: string, mend: string): never => {
    throw new InputError({ file, line, message, mend });
  };
  const TRIM = 'Leave out what is not a point.';
  if (bytes.length > MAX_DOCUMENT_BYTES)
    refuse(undefined, `A chart may have at most ${MAX_DOCUMENT_BYTES / 2 ** 20} MiB.`, TRIM);
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    refuse(undefined, 'This is a workbook, not text.', 'Save the sheet as CSV.');
  const lines = decodeText(bytes, file).split('\n', MAX_LINES + 1);
  if (lines.length > MAX_LINES) refuse(undefined, `A chart may have at most ${MAX_LINES} lines.`, TRIM);
  const long = lines.findIndex((line) => line.length > MAX_LINE_LENGTH);
  if (long >= 0) refuse(long + 1, `A line may have at most ${MAX_LINE_LENGTH} characters.`, TRIM);

  const { at, delimiter } =
    findHeader(lines) ??
    refuse(
      undefined,
      `None of the first ${MAX_TITLE_LINES} lines is a header with the columns name and address.`,
      'Start from what "highball tables points TERRITORY --csv" writes.',
    );
  const records: { line: number; values: string[] }[] = [];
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
  const columns = columnsOf(headings);
  const twice = columns.find((column, index) => column && columns.indexOf(column) < index);
  if (twice) {
    const both = headings.filter((_, index) => columns[index] === twice).join('" and "');
    refuse(at + 1, `The columns "${both}" both give the ${twice}.`, 'Rename or remove one.');
  }
  // To pass such a column over would turn a point's meaning round in silence.
  const unread = headings.find(
    (heading, index) => !columns[index] && /inver|negat|^bit|pulse|held/.test(fold(heading)),
  );
  if (unread !== undefined)
    refuse(
      at + 1,
      `The column "${unread}" is not understood.`,
      'Head it "inverted", "bit" (0 to 15), "control" or "pulse ms", or else "notes".',
    );
  const rows = records
    .filter(({ values }) => !values[0]?.startsWith('#') && values.join() !== headings.join())
    .map(({ line, values }): Row => {
      const given = columns.flatMap((column, index) =>
        column && values[index] ? [[column, values[index]]] : [],
      );
      return { line, cells: Object.fromEntries(given) as Row['cells'] };
    });
  return {
    columns: columns.filter((column) => column !== undefined),
    remarks: [...lines.slice(0, at), headings[columns.indexOf('address')] ?? ''],
    rows,
  };
}
