import { InputError, suggest, type Problem, type Source } from '@highball/documents';
import { get, type Territory } from '@highball/territory';
import { isIP } from 'node:net';
import { pointMap, type Point } from '../map/point-map';
import type { Endpoint } from '../modbus/connection';
import { holdsBits } from '../modbus/protocol';
import { driveIn, invertedIn, numberIn, tableNamed } from './cells';
import { missingIndications, partlyFilled, sharedAddresses } from './checks';
import type { ChartedPoint, CodeChart, Complain, Numbering } from './model';
import { numberingNamed, numberingsIn, placeOf, provenNumbering, SAY_WHICH } from './numbering';
import { readSheet, type Row, type Sheet } from './sheet';

const MAX_PROBLEMS = 200;
const MAX_LINKS = 2000;
/** Of names, in search of what was meant, so that the wrong chart for a large territory is refused quickly. */
const MAX_COMPARISONS = 1_000_000;
const LISTED_BY = '"highball tables points" lists the names.';
const MAX_PORT = 65_535;

export interface ChartOptions {
  /** For rows that give no host or no port. */
  field?: { host: string; port: number } | undefined;
  addresses?: Numbering | undefined;
}

/** Throws an `InputError` with all that is wrong. */
export function readChart(source: Source, territory: Territory, options: ChartOptions = {}): CodeChart {
  const sheet = readSheet(source);
  const problems: Problem[] = [];
  const own = pointMap(territory);
  const byName = new Map(own.map((point) => [point.name, point]));
  let byLowerCase: Map<string, Point> | undefined;
  const names = own.filter(({ table }) => holdsBits(table)).map(({ name }) => name);
  const ownOf = ({ cells: { name = '' } }: Row) =>
    byName.get(name) ??
    (byLowerCase ??= new Map(own.map((point) => [point.name.toLowerCase(), point]))).get(name.toLowerCase());
  // A heading or a note between the points has no address, and a spare has no name.
  const rows = sheet.rows.filter(
    (row) => ownOf(row) ?? (row.cells.address && !/^(spare|unused)?$/i.test(row.cells.name ?? '')),
  );
  // A row that is passed over may not have been renumbered with the rest, so its address proves nothing.
  const used = rows.filter((row) => holdsBits(ownOf(row)?.table ?? 'coil'));
  const numbering = numberingOf({ ...sheet, rows: used }, options, problems);

  const lines = new Map<string, number>();
  const points: ChartedPoint[] = [];
  const told = new Set<string>();
  for (const row of rows) {
    if (problems.length >= MAX_PROBLEMS) break;
    const { line, cells } = row;
    const complain: Complain = (message, mend) => {
      // What is wrong with a whole column is said once.
      if (!told.has(message)) problems.push({ line, message, mend });
      if (message.startsWith('The chart')) told.add(message);
    };
    const known = ownOf(row);
    if (!known) {
      complain(
        `${territory.id} has no point ${JSON.stringify(cells.name)}.`,
        problems.length * names.length < MAX_COMPARISONS ? suggest(cells.name ?? '', names) : LISTED_BY,
      );
      continue;
    }
    // The registers of our own protocol mean nothing to a plain controller.
    if (!holdsBits(known.table)) continue;
    const first = lines.get(known.name);
    if (first !== undefined) {
      complain(`${known.name} is on line ${first} too.`, 'Keep one of the two.');
      continue;
    }
    lines.set(known.name, line);
    const said = cells.numbering === undefined ? numbering : numberingNamed(cells.numbering);
    if (cells.numbering !== undefined && !said)
      complain(`The numbering is ${JSON.stringify(cells.numbering)}.`, 'Write 0-based, 1-based or 40001.');
    const point = pointIn(row, known, said, options, complain);
    if (point) points.push(point);
  }
  if (problems.length >= MAX_PROBLEMS)
    problems.push({ message: 'There may be more.', mend: 'Mend these first.' });
  else
    problems.push(
      ...partlyFilled(points, rows),
      ...sharedAddresses(points),
      ...missingIndications(territory, new Set(lines.keys())),
    );
  if (new Set(points.map(({ host, port, unit }) => `${host} ${port} ${unit}`)).size > MAX_LINKS)
    problems.push({
      message: `A chart may name at most ${MAX_LINKS} units.`,
      mend: 'Check the hosts and ports.',
    });
  if (problems.length > 0) {
    problems.sort((a, b) => (a.line ?? Number.MAX_VALUE) - (b.line ?? Number.MAX_VALUE));
    throw new InputError(problems.map((problem) => ({ file: source.file, ...problem })));
  }

  const asOurs = ({ name, table, address }: ChartedPoint) =>
    byName.get(name)?.table === table && byName.get(name)?.address === address;
  const hasIdentity = rows.some(({ cells }) => /\.FINGERPRINT_HI$/i.test(cells.name ?? ''));
  return { points, mayBeOurs: hasIdentity || sheet.columns.includes('portOffset') || points.every(asOurs) };

  function pointIn(
    row: Row,
    known: Point,
    said: Numbering | undefined,
    { field }: ChartOptions,
    complain: Complain,
  ): ChartedPoint | undefined {
    const { name, controller: controlPoint, address: index } = known;
    const endpoint = endpointIn(row, get(territory.controlPoints, controlPoint), field, complain);
    const place = placeOf(row, said, complain);
    const table = place?.table ?? tableNamed(row.cells.table);
    const bit = numberIn(row, 'bit', [0, 15], complain);
    if (bit && table && holdsBits(table))
      complain(
        `A ${table} is one bit, and ${name} asks for its bit ${bit}.`,
        'Leave the bit out, or name a register.',
      );
    const isControl = known.table === 'coil';
    if (isControl && (table === 'discrete' || table === 'input'))
      complain(
        `${name} is a control, and the ${table} table is read-only.`,
        'Put it in a coil or a holding register.',
      );
    const drive = isControl ? driveIn(row, complain) : ({ role: 'indication', pulseMs: 0 } as const);
    const inverted = invertedIn(row, complain);
    if (!place || !endpoint) return undefined;
    const within = bit !== undefined && !holdsBits(place.table) && { bit };
    return {
      name,
      controlPoint,
      line: row.line,
      index,
      ...endpoint,
      ...place,
      ...within,
      inverted,
      ...drive,
    };
  }
}

function numberingOf({ remarks, rows }: Sheet, { addresses }: ChartOptions, problems: Problem[]) {
  const said = [...new Set([...(addresses ? [addresses] : []), ...remarks.flatMap(numberingsIn)])];
  if (said.length === 1) return said[0];
  const open = rows.filter(({ cells }) => cells.numbering === undefined && cells.address !== undefined);
  if (open.length === 0) return undefined;
  if (said.length > 1) {
    const mend = 'Make the title, the heading and --addresses agree.';
    problems.push({ message: `The addresses are said to be both ${said.join(' and ')}.`, mend });
    return undefined;
  }
  const proven = provenNumbering(open);
  if (typeof proven === 'string') return proven;
  problems.push({
    line: proven.line,
    message: `The numbering is ambiguous. ${proven.message}`,
    mend: SAY_WHICH,
  });
  return undefined;
}

function endpointIn(
  row: Row,
  own: { portOffset: number; unit: number },
  field: ChartOptions['field'],
  complain: Complain,
): Endpoint | undefined {
  const host = row.cells.host?.replace(/^\[(.*)\]$/, '$1').toLowerCase() ?? field?.host;
  const offset = numberIn(row, 'portOffset', [0, MAX_PORT - (field?.port ?? 0)], complain) ?? own.portOffset;
  const port = numberIn(row, 'port', [1, MAX_PORT], complain) ?? (field && field.port + offset);
  const unit = numberIn(row, 'unit', [0, 255], complain) ?? own.unit;
  if (host === undefined || port === undefined) {
    const lacking = host === undefined ? 'host' : 'port';
    complain(`The chart does not give every point a ${lacking}.`, 'Fill it in, or give --field HOST:PORT.');
    return undefined;
  }
  if (!isIP(host) && !/^(?=.*[a-z])[\w.-]{1,253}$/i.test(host))
    complain(
      `The host is ${JSON.stringify(host)}.`,
      'Give a name or an IP address, with the port in its own column.',
    );
  return { host, port, unit };
}
