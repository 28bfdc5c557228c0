// A chart's file as rows of named cells, however a spreadsheet has saved it.
import { fold, InputError, readRecords, type SheetKind, type Source } from '@highball/documents';

const HEADINGS = {
  name: 'name point pointname tag tagname',
  controller: 'controller controlpoint cp',
  host: 'host hostname ip ipaddress',
  port: 'port tcpport portno portnumber',
  portOffset: 'portoffset',
  unit: 'unit unitid unitno unitnumber slave slaveid slaveaddress deviceid',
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

/** Headings that seem to give a column, for which a default would stand in if they were passed over. */
const LOOKALIKES: [Column, RegExp][] = [
  ['host', /\b(host|ip)\b/i],
  ['port', /\bport\b/i],
  ['unit', /\b(unit|slave)\b/i],
  ['bit', /\bbit\b/i],
  ['inverted', /\b(active\W*(high|low|level)|sense|polarity)\b/i],
];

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

/** Room for 1,000 controllers of 256 indications each. */
export const MAX_CHART_BYTES = 16 * 2 ** 20;
const MAX_CHART_LINES = 300_000;

const CHART: SheetKind = {
  maxBytes: MAX_CHART_BYTES,
  maxLines: MAX_CHART_LINES,
  noun: 'chart',
  rowNoun: 'point',
  isHeader: (headings) => {
    const columns = columnsOf(headings);
    return columns.includes('name') && columns.includes('address');
  },
  keyColumns: 'name and address',
  headerMend: 'Start from what "highball tables points TERRITORY --csv" writes.',
};

export function readSheet(source: Source): Sheet {
  const { titles, headerLine, headings, records } = readRecords(source, CHART);
  const refuse = (message: string, mend: string): never => {
    throw new InputError({ file: source.file, line: headerLine, message, mend });
  };
  const columns = columnsOf(headings);
  const twice = columns.find((column, index) => column && columns.indexOf(column) < index);
  if (twice) {
    const both = headings.filter((_, index) => columns[index] === twice).join('" and "');
    refuse(`The columns "${both}" both give the ${twice}.`, 'Rename or remove one.');
  }
  // To pass such a column over would turn a point's meaning round in silence.
  const unread = headings.find(
    (heading, index) => !columns[index] && /inver|negat|^bit|pulse|held/.test(fold(heading)),
  );
  if (unread !== undefined)
    refuse(
      `The column "${unread}" is not understood.`,
      'Head it "inverted", "bit" (0 to 15), "control" or "pulse ms", or else "notes".',
    );
  for (const [index, heading] of headings.entries()) {
    const words = heading.replaceAll('_', ' ');
    if (columns[index] && /\b(hex|oct)/i.test(words))
      refuse(`The column "${heading}" is not decimal.`, 'Give decimal numbers, and mend the heading.');
    // Under such a heading 1 may as well mean "on is 1".
    const isLevel = ({ values }: { values: string[] }) => /^([01]|true|false)$/i.test(values[index] ?? '');
    if (/^(sense|polarity)$/.test(fold(heading)) && records.some(isLevel))
      refuse(
        `Under "${heading}", 1 and 0 may be read either way.`,
        'Head it "inverted", with yes where 0 means on.',
      );
    const like = LOOKALIKES.find(([column, looks]) => !columns.includes(column) && looks.test(words));
    if (!columns[index] && like)
      refuse(
        `The column "${heading}" is not understood.`,
        like[0] === 'inverted'
          ? 'Head it "inverted", with yes where 0 means on, or else "notes".'
          : `Head it "${like[0]}", or else "notes".`,
      );
  }
  const rows = records.map(({ line, values }): Row => {
    const given = columns.flatMap((column, index) =>
      column && values[index] ? [[column, values[index]]] : [],
    );
    return { line, cells: Object.fromEntries(given) as Row['cells'] };
  });
  return {
    columns: columns.filter((column) => column !== undefined),
    remarks: [...titles, headings[columns.indexOf('address')] ?? ''],
    rows,
  };
}
