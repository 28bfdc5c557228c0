// What the cells of a row mean.
import { fold } from '@highball/documents';
import type { TableName } from '../modbus/protocol';
import type { ChartedPoint, Complain } from './model';
import type { Column, Row } from './sheet';

const DEFAULT_PULSE_MS = 500;
const PULSE_MS = [20, 5000] as const;

const TABLES: Record<TableName, string> = {
  coil: 'coil coilstatus discreteoutput do co 0x',
  discrete: 'discrete discreteinput inputstatus di 1x',
  input: 'input inputregister inputreg ir 3x',
  holding: 'holding holdingregister holdingreg hr 4x',
};
const YES = 'yes y true 1 x';
const NO = 'no n false 0 ';

const among = (words: string, text: string) => words.split(' ').includes(fold(digitsOf(text) ?? text));

/** `12.0` is how some spreadsheets write 12. `12.000` may be twelve thousand, and is not taken. */
export const digitsOf = (text: string | undefined) => /^(\d{1,9})(?:[.,]00?)?$/.exec(text ?? '')?.[1];

export const tableNamed = (text = '') =>
  (Object.keys(TABLES) as TableName[]).find(
    (table) => among(TABLES[table], text.replace(/s$/i, '')) || among(TABLES[table], text),
  );

export function numberIn(
  row: Row,
  column: Column,
  [least, most]: readonly [number, number],
  complain: Complain,
) {
  const text = row.cells[column];
  if (text === undefined) return undefined;
  const value = Number(digitsOf(text));
  if (value >= least && value <= most) return value;
  complain(`The ${column} is ${JSON.stringify(text)}.`, `Give a whole number from ${least} to ${most}.`);
  return least;
}

export function invertedIn({ cells: { inverted = '' } }: Row, complain: Complain): boolean {
  if (among(`${YES} inverted invert inverse activelow low`, inverted)) return true;
  if (!among(`${NO} normal direct activehigh high`, inverted) || /^[^\w-]/.test(inverted))
    complain(`The sense is ${JSON.stringify(inverted)}.`, 'Under "inverted" write yes or no.');
  return false;
}

/** A control is pulsed unless the chart says that it is held. */
export function driveIn(row: Row, complain: Complain): Pick<ChartedPoint, 'role' | 'pulseMs'> {
  const said = new Set<'pulsed' | 'held'>();
  let length = row.cells.pulseMs?.replace(/\s*ms$/i, '');
  for (const column of ['control', 'pulsed', 'held'] as const) {
    const text = row.cells[column] ?? '';
    const [, word = text, ms] = /^(\D*?)[\s:(]*(\d{2,}(?:\.0)?)\s*(?:ms)?\)?$/i.exec(text) ?? [];
    length ??= ms;
    if (among('held hold maintained latched latch level', word)) said.add('held');
    else if (among('pulsed pulse momentary', word) || ms) said.add('pulsed');
    else if (/^-*$/.test(text)) continue;
    else if (column !== 'control' && among(YES, text)) said.add(column);
    // A tick folds to nothing, as a blank does.
    else if (column !== 'control' && fold(text) !== '' && among(NO, text))
      said.add(column === 'held' ? 'pulsed' : 'held');
    else complain(`The control is ${JSON.stringify(text)}.`, 'Write pulsed or held.');
  }
  if (said.size > 1) complain('This control is both pulsed and held.', 'Keep one of the two.');
  if (said.has('held')) return { role: 'held', pulseMs: 0 };
  const pulseMs = numberIn({ ...row, cells: { pulseMs: length } }, 'pulseMs', PULSE_MS, complain);
  return { role: 'pulsed', pulseMs: pulseMs ?? DEFAULT_PULSE_MS };
}
