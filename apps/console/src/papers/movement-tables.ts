// The train sheet's grid: a table for each direction, with its stations in running order.
import type { SheetLayout, SheetStation, SheetTime, TrainLine, TrainSheet } from '@highball/contracts';
import { when } from './wording';

/** As many as fit across a page. A longer railroad goes on in a further table. */
const MAX_TIME_COLUMNS = 12;

export interface Cell {
  /** `?` if the train passed unseen. */
  seen: string;
  entered?: string;
  first: boolean;
  bounded: boolean;
}

export interface MovementTable {
  title: string;
  /** For the head of each printed page. */
  direction: string;
  layout: SheetLayout;
  /** Each `distanceMi` is from the station before it in this direction. */
  stations: SheetStation[];
  rows: { line: TrainLine; cells: Cell[]; crew: string; remarks: string }[];
}

const widthOf = ({ kind }: SheetStation) => (kind === 'station' ? 2 : 1);

export function movementTables(sheet: TrainSheet): MovementTable[] {
  return sheet.layouts.flatMap((layout) => {
    const { increasing, decreasing } = layout.headings;
    const backward = layout.stations
      .map((station, index) => ({ ...station, distanceMi: layout.stations[index + 1]?.distanceMi }))
      .reverse();
    const since = sheet.layouts.length > 1 ? `, stations as from ${when(layout.from, sheet)}` : '';
    return [increasing, decreasing, undefined].flatMap((heading) => {
      const lines = layout.lines.filter((line) => line.heading === heading);
      if (heading === undefined && lines.length === 0) return [];
      const name = heading ? `${heading}ward trains` : 'Trains of unknown direction';
      return inParts(heading === decreasing ? backward : layout.stations).map((stations, part) => ({
        title: `${name} (${lines.length})${since}${part > 0 ? ', continued' : ''}`,
        direction: heading ? `Read across, going ${heading}` : 'Direction unknown',
        layout,
        stations,
        rows: lines.map((line) => ({
          line,
          cells: stations.flatMap((station) => cellsOf(line, station, sheet)),
          crew: crewOf(line, sheet),
          remarks: remarksOn(line, sheet),
        })),
      }));
    });
  });
}

function inParts(stations: SheetStation[]): SheetStation[][] {
  const parts: SheetStation[][] = [[]];
  for (const station of stations) {
    const part = parts.at(-1) ?? [];
    const width = [...part, station].reduce((sum, each) => sum + widthOf(each), 0);
    if (width > MAX_TIME_COLUMNS) parts.push([station]);
    else part.push(station);
  }
  return parts;
}

function cellsOf(line: TrainLine, station: SheetStation, sheet: TrainSheet): Cell[] {
  const { arrived, departed } = line.times[station.stationId] ?? {};
  const cell = ({ seen, entered }: SheetTime = {}, index: number): Cell => ({
    seen: seen ? (seen.time ? when(seen.time, sheet) : '?') : '',
    entered: entered && when(entered, sheet),
    first: index === 0,
    bounded: station.bounded === true,
  });
  return (station.kind === 'station' ? [arrived, departed] : [departed]).map(cell);
}

function crewOf({ name, formerNames, crew, at, times, end }: TrainLine, { crews, to }: TrainSheet): string {
  const moments = Object.values(times).flatMap(({ arrived, departed }) =>
    [arrived, departed].flatMap((time) => time?.entered ?? time?.seen?.time ?? []),
  );
  const until = end === 'open' ? to : ([at, ...moments].sort().at(-1) ?? at);
  const names = [name, ...formerNames].map((each) => each.toLowerCase());
  const aboard = crews.flatMap(({ note, correctedBy, at: onDutyAt }) => {
    if (note.kind !== 'crew' || correctedBy !== undefined || (note.offDutyAt ?? at) < at || onDutyAt > until)
      return [];
    return note.trains?.some((train) => names.includes(train.toLowerCase())) ? [note.name] : [];
  });
  return [...new Set([...aboard, ...(crew ? [crew] : [])])].join(', ');
}

function remarksOn({ carriedIn, end, removedBy }: TrainLine, { to, asOf }: TrainSheet): string {
  const ends: Record<TrainLine['end'], string> = {
    left: '',
    turned: 'Turned back.',
    removed: removedBy ? `Id removed by ${removedBy}.` : 'Id removed.',
    open: to > asOf ? 'On the railroad.' : 'Carried to the next sheet.',
    entered: 'Line entered by hand.',
    void: 'Line struck out.',
  };
  return `${carriedIn ? 'Carried in. ' : ''}${ends[end]}`;
}
