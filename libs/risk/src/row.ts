import { COLUMNS, numberIn, type Column } from './columns';
import { GIVEN, type Given } from './model';

interface Table {
  columns: (Column | undefined)[];
  headerLine: number;
  decimalComma: boolean;
  given: Given;
  report: (line: number, message: string, mend: string) => void;
}

const mayBeGiven = (column: string): column is keyof Given => column in GIVEN;

/** One row of a table of segments. A number that cannot be read is reported and comes back as NaN. */
export class Row {
  constructor(
    private readonly table: Table,
    private readonly line: number,
    private readonly values: string[],
  ) {}

  report(message: string, mend: string): void {
    this.table.report(this.line, message, mend);
  }

  text(column: Column): string {
    return (this.values[this.table.columns.indexOf(column)] ?? '').replace(/[\s\p{Cc}]+/gu, ' ');
  }

  number(column: Column, ifEmpty?: number): number {
    const text = this.text(column);
    if (text === '')
      return (mayBeGiven(column) ? this.table.given[column] : undefined) ?? ifEmpty ?? this.missing(column);
    const { heading, least, most } = COLUMNS[column];
    const percent = text.endsWith('%') && (column === 'grade' || most === 1);
    const read = numberIn(percent ? text.slice(0, -1).trim() : text, this.table.decimalComma);
    if (read === undefined) {
      this.report(
        `"${heading}" is "${text}", which can be read in two ways.`,
        'Leave out a thousands mark, or add a 0 to decimals.',
      );
      return NaN;
    }
    const value = percent && column !== 'grade' ? read / 100 : read;
    if (value >= least && value <= most) return value;
    const what = mayBeGiven(column) ? GIVEN[column].what : 'a number';
    this.report(`"${heading}" is "${text}".`, `Give ${what}, from ${least} to ${most}.`);
    return NaN;
  }

  /** Each choice comes with its other spellings. */
  choice<T extends string>(column: Column, choices: Record<T, string>): T | undefined {
    const text = this.text(column);
    if (text === '') return undefined;
    const names = Object.keys(choices) as T[];
    const found = names.find((name) => [name, ...choices[name].split(' ')].includes(text.toLowerCase()));
    if (found === undefined)
      this.report(`"${COLUMNS[column].heading}" is "${text}".`, `Write ${names.join(' or ')}.`);
    return found;
  }

  yes(column: Column): boolean {
    return this.choice(column, { yes: 'y true 1 x', no: 'n false 0 none -' }) === 'yes';
  }

  private missing(column: Column): number {
    const { heading } = COLUMNS[column];
    const { columns, headerLine, report } = this.table;
    const mend = mayBeGiven(column)
      ? `Give ${GIVEN[column].what} there, or for every row with ${GIVEN[column].flag}: the model has no default.`
      : 'Supply it: docs/risk.md says what it means.';
    if (columns.includes(column)) this.report(`"${heading}" is empty.`, mend);
    else report(headerLine, `There is no column "${heading}".`, mend);
    return NaN;
  }
}
