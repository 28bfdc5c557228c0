// Segments from a table, one to a row.
import {
  fold,
  InputError,
  nearestName,
  readRecords,
  type Problem,
  type SheetKind,
  type Source,
} from '@highball/documents';
import { FEET_PER_MILE } from '@highball/territory';
import { columnOf, COLUMNS, numberIn, type Column } from './columns';
import { retardationMphPerS } from './equations';
import type { Corridor, Encounter, Given, RiskSegment, Traffic } from './model';
import { Row } from './row';

const MAX_SEGMENTS = 5000;
const MAX_PROBLEMS = 100;

const TABLE: SheetKind = {
  noun: 'table',
  rowNoun: 'segment',
  isHeader: (headings) =>
    headings.map(columnOf).filter((column) => column === 'from' || column === 'to').length > 1,
  keyColumns: 'from and to',
  headerMend: 'Start from deploy/risk.example.csv.',
};

/** Throws every problem of the table at once. */
export function readSegmentTable(source: Source, given: Given): Corridor {
  const { file } = source;
  const { titles, headerLine, headings, delimiter, records } = readRecords(source, TABLE);
  const filled = records.filter(({ values }) => values.some(Boolean));
  if (filled.length === 0 || filled.length > MAX_SEGMENTS)
    throw new InputError({
      file,
      message: `The table has ${filled.length} segments.`,
      mend: `Give from 1 to ${MAX_SEGMENTS}, one to a row.`,
    });

  // A column that is missing is told once, at the header, however many rows need it.
  const problems = new Map<string, Problem>();
  const report = (line: number, message: string, mend: string) => {
    problems.set(`${line} ${message}`, { file, line, message, mend });
  };
  const columns = headings.map(columnOf);
  const ignored = checkHeadings(headings, (message, mend) => report(headerLine, message, mend));
  // Only a comma that cannot mark thousands tells how the others are meant.
  const decimalComma =
    delimiter !== ',' &&
    filled.some(({ values }) =>
      values.some(
        (cell, index) =>
          columns[index] !== undefined && cell.includes(',') && Number.isFinite(numberIn(cell, false)),
      ),
    );
  const segments = filled.map(({ line, values }) => {
    if (values.slice(headings.length).some(Boolean))
      report(
        line,
        'This row has more cells than the header.',
        `Put quotation marks round a cell that holds "${delimiter}".`,
      );
    return readSegment(new Row({ columns, headerLine, decimalComma, given, report }, line, values));
  });

  const all = [...problems.values()].sort((one, other) => (one.line ?? 0) - (other.line ?? 0));
  const more = {
    file,
    message: `There are ${all.length - MAX_PROBLEMS} more problems.`,
    mend: 'Mend these first.',
  };
  if (all.length > 0)
    throw new InputError(all.length > MAX_PROBLEMS ? [...all.slice(0, MAX_PROBLEMS), more] : all);
  const remarks = titles
    .filter((title) => !/^"?sep=/i.test(title))
    .map((title) => title.replace(/^[#\s",;|]+|(?<![\s",;|])[\s",;|]+$/g, ''))
    .filter(Boolean);
  const notes = [...remarks, ...ignored.map((heading) => `The column "${heading}" was not read.`)];
  return { name: file, segments, notes };
}

/** Gives the headings that are passed over. One that is nearly ours is an error, or its cells would be lost in silence. */
function checkHeadings(headings: string[], report: (message: string, mend: string) => void): string[] {
  const spellings = Object.values(COLUMNS).flatMap((column) => column.spellings);
  const seen = new Set<Column>();
  return headings.filter((heading) => {
    const column = columnOf(heading);
    if (column) {
      if (seen.has(column)) report(`Two columns give "${COLUMNS[column].heading}".`, 'Rename or remove one.');
      seen.add(column);
      return false;
    }
    if (/^(notes?|comments?|remarks?|)$/.test(fold(heading))) return false;
    const near =
      columnOf(heading.replace(/\(.*/, '')) ?? columnOf(nearestName(fold(heading), spellings) ?? '');
    if (near)
      report(
        `The column "${heading}" is not understood.`,
        `Head it "${COLUMNS[near].heading}" and use the unit that docs/risk.md gives, or else head it "notes".`,
      );
    return true;
  });
}

function readSegment(row: Row): RiskSegment {
  const [from, to] = [row.number('from'), row.number('to')];
  if (from === to) row.report(`The segment starts and ends at MP ${from}.`, 'Give it a length.');
  const [curveDegrees, gradePercent] = [row.number('curve', 0), row.number('grade', 0)];
  const adjacentMph = row.number('adjacentSpeed');
  const encounters = readEncounters(row, adjacentMph, gradePercent);
  if (
    encounters.some((each) => retardationMphPerS(each.adjacentBrakeMphPerS, curveDegrees, gradePercent) <= 0)
  )
    row.report(
      `The adjacent train cannot stop on a grade of ${gradePercent}%.`,
      'Mend "grade" or "adjacent braking".',
    );
  const braked = encounters.length > 0;
  return {
    name: row.text('name') || `MP ${from} to ${to}`,
    fromMilepost: Math.min(from, to),
    toMilepost: Math.max(from, to),
    centersFt: row.number('centers'),
    traffic: readTraffic(row),
    encounters,
    barrierFailure: row.yes('barrier') ? row.number('barrierFailure') : undefined,
    brakeFailure: row.number('brakeFailure', braked ? undefined : 0),
    humanFailure: row.number('humanFailure', braked ? undefined : 0),
    curveDegrees,
    inCurve: curveDegrees > 0,
    onGrade: gradePercent !== 0,
    structure: row.yes('structure'),
    elevation:
      row.choice('elevation', { level: 'same equal none no 0', higher: 'above high', lower: 'below low' }) ??
      'level',
    adjacentMaxMph: adjacentMph,
    intrusionDetection: row.yes('detection'),
  };
}

function readTraffic(row: Row): Traffic[] {
  if (row.text('passengerTrains') + row.text('freightTrains') === '')
    row.report('No trains are given.', 'Give "passenger trains" or "freight trains", per day.');
  return (['passenger', 'freight'] as const).flatMap((each) => {
    const trainsPerDay = row.number(`${each}Trains`, 0);
    return trainsPerDay > 0
      ? [{ class: each, trainsPerDay, derailmentsPerTrainMile: row.number(`${each}Rate`) }]
      : [];
  });
}

function readEncounters(row: Row, adjacentMph: number, gradePercent: number): Encounter[] {
  if (row.text('meets') + row.text('passes') === '')
    row.report(
      'No meets or passes are given.',
      'Give "meets" or "passes" per train, or 0 if there are none.',
    );
  return (['meet', 'pass'] as const).flatMap((kind) => {
    const perTrain = row.number(kind === 'meet' ? 'meets' : 'passes', 0);
    if (perTrain === 0 || Number.isNaN(perTrain)) return [];
    const cars = row.number('cars');
    if (cars % 1 > 0) row.report(`A train cannot have ${cars} cars.`, 'Give a whole number.');
    return {
      kind,
      perTrain,
      spacingFt: row.number(`${kind}Spacing`) * FEET_PER_MILE,
      cars,
      carLengthFt: row.number('carLength'),
      adjacentLengthFt: row.number('adjacentLength'),
      adjacentMph,
      adjacentBrakeMphPerS: row.number('adjacentBraking'),
      gradePercent,
    };
  });
}
