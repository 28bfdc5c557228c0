import { pointMap } from '@highball/codeline';
import {
  describePositions,
  lockingTable,
  routeTable,
  type Positions,
  type Territory,
} from '@highball/territory';
import { Argument, Option, type Command } from 'commander';
import { stringify } from 'csv-stringify/sync';
import { loadTerritory } from '../files';
import { TERRITORY_HELP } from '../flags';
import { printJson, printTable } from '../output';

type Cell = string | number | string[] | Positions;

interface Table {
  rows: object[];
  header: string[];
  cells: string[][];
}

function tableOf<Column extends string>(rows: Record<Column, Cell>[], header: Column[]): Table {
  const text = (cell: Cell) =>
    Array.isArray(cell) ? cell.join(' ') : typeof cell === 'object' ? describePositions(cell) : String(cell);
  return { rows, header, cells: rows.map((row) => header.map((column) => text(row[column]))) };
}

const TABLES = {
  routes: (territory: Territory) =>
    tableOf(routeTable(territory), [
      'id',
      'entrance',
      'exit',
      'modes',
      'tracks',
      'switches',
      'flank',
      'traffic',
    ]),
  locking: (territory: Territory) =>
    tableOf(lockingTable(territory), ['mode', 'kind', 'id', 'when', 'requires']),
  points: (territory: Territory) =>
    tableOf(pointMap(territory), [
      'name',
      'controller',
      'portOffset',
      'unit',
      'table',
      'address',
      'description',
    ]),
};

export function addTables(program: Command): void {
  program
    .command('tables')
    .description('Print the routes, the locking or the Modbus points that follow from a territory.')
    .addArgument(new Argument('<table>', 'which table').choices(Object.keys(TABLES)))
    .argument('<territory>', TERRITORY_HELP)
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .option('--json', 'print JSON')
    .action((which: keyof typeof TABLES, name: string, { csv, json }: { csv?: boolean; json?: boolean }) => {
      const { rows, header, cells } = TABLES[which](loadTerritory(name));
      if (json) printJson(rows);
      else if (csv) process.stdout.write(stringify([header, ...cells], { escape_formulas: true }));
      else printTable(header, cells);
    });
}
