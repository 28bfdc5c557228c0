// How a chart numbers its addresses. One that is out by one shows a neighbour's bit, so nothing is guessed.
import type { TableName } from '../modbus/protocol';
import { digitsOf, tableNamed } from './cells';
import type { Complain, Numbering } from './model';
import type { Row } from './sheet';

const PREFIXES: Partial<Record<number, TableName>> = { 0: 'coil', 1: 'discrete', 3: 'input', 4: 'holding' };
const ADDRESSES = 0x10000;

const SAYINGS: [Numbering, RegExp][] = [
  ['0-based', /(?<![a-z\d])(0|zero)[ _-]?based(?! (up)?on\b)/i],
  ['1-based', /(?<![a-z\d])(1|one)[ _-]?based(?! (up)?on\b)/i],
  ['40001', /(?<![a-z\d])4[0x]{3,4}1([ _-]?style|\)|$)/i],
];

export const SAY_WHICH =
  'Head the column "address (0-based)", "address (1-based)" or "address (40001-style)", or give --addresses 0-based, 1-based or 40001.';

export const numberingsIn = (text: string): Numbering[] =>
  SAYINGS.filter(([, saying]) => saying.test(text)).map(([numbering]) => numbering);

/** What a cell of the numbering column says. */
export const numberingNamed = (text: string): Numbering | undefined =>
  numberingsIn(/^[01]$/.test(digitsOf(text) ?? '') ? `${digitsOf(text)}-based` : text)[0];

/** A spreadsheet drops the zeros in front of a coil's number, so a short number is a coil's. */
function reference(digits: string, table: TableName | undefined) {
  const value = Number(digits);
  const size = digits.length > 5 ? 100_000 : 10_000;
  // Coil 010001 without its zero.
  if (table === 'coil' && value <= ADDRESSES && value >= 10_000 && value < 40_000)
    return { table, address: value - 1, sure: false };
  return { table: PREFIXES[Math.floor(value / size)], address: (value % size) - 1, sure: true };
}

/** The numbering that the addresses themselves prove, or else why they prove none. */
export function provenNumbering(rows: Row[]): Numbering | { line: number | undefined; message: string } {
  const all = rows.flatMap(({ line, cells }) => {
    const [digits, table] = [digitsOf(cells.address), tableNamed(cells.table)];
    if (digits === undefined) return [];
    const read = reference(digits, table);
    const fits =
      read.sure && read.table !== undefined && read.address >= 0 && (table ?? read.table) === read.table;
    return [{ line, digits, table, fits, prefixed: fits && digits.length >= 5 && Number(digits) > 10_000 }];
  });
  const zero = all.find(({ digits }) => Number(digits) === 0);
  const prefixed = all.find((each) => each.prefixed);
  if (zero && !prefixed) return '0-based';
  if (!prefixed) {
    const message = 'No indication or control is at 0, so the addresses may be 0-based or 1-based.';
    return { line: all[0]?.line, message };
  }
  const plain = all.find(({ fits }) => !fits);
  if (plain) {
    const message = `${prefixed.digits} looks 40001-style, but ${plain.digits} on line ${plain.line} does not.`;
    return { line: prefixed.line, message };
  }
  // 40001 is a good wire address too. It takes more than that: a number that is none, or two tables that agree.
  const tables = new Set(all.map(({ table }) => table));
  if (tables.size > 1 || tables.has(undefined) || all.some(({ digits }) => Number(digits) > ADDRESSES))
    return '40001';
  return {
    line: prefixed.line,
    message: `${prefixed.digits} may be a 40001-style number or a plain address.`,
  };
}

/** Where a row's point is on the wire. With no numbering, only its form is checked. */
export function placeOf(
  { cells }: Row,
  numbering: Numbering | undefined,
  complain: Complain,
): { table: TableName; address: number } | undefined {
  const fail = (message: string, mend: string): ReturnType<typeof placeOf> => {
    complain(message, mend);
    return undefined;
  };
  const TABLES = 'Give its table: coil, discrete, input or holding.';
  const [digits, table] = [digitsOf(cells.address), tableNamed(cells.table)];
  if (cells.table !== undefined && !table)
    return fail(`There is no table ${JSON.stringify(cells.table)}.`, TABLES);
  if (digits === undefined) {
    const message = cells.address
      ? `The address is ${JSON.stringify(cells.address)}.`
      : 'This point has no address.';
    return fail(message, 'Give a whole decimal number with no separators; a bit goes in the column "bit".');
  }
  if (numbering === undefined) return undefined;
  if (numbering === '40001') {
    const read = reference(digits, table);
    if (!read.table || read.address < 0 || read.address >= ADDRESSES)
      return fail(`${digits} is not a 40001-style number.`, 'They start at 00001, 10001, 30001 and 40001.');
    if (table && table !== read.table)
      return fail(
        `${digits} is in the ${read.table} table, and the row says ${table}.`,
        'Mend one of the two.',
      );
    return { table: read.table, address: read.address };
  }
  if (!table) return fail('This point has no table.', TABLES);
  const first = numbering === '0-based' ? 0 : 1;
  const address = Number(digits) - first;
  if (address >= 0 && address < ADDRESSES) return { table, address };
  return fail(
    `${digits} is not a ${numbering} address.`,
    `Give one from ${first} to ${ADDRESSES - 1 + first}, or mend the numbering.`,
  );
}
