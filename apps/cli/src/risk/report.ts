import { pagesMatching, territoryAt } from '@highball/archive';
import type { JournalEvent } from '@highball/contracts';
import { InputError } from '@highball/documents';
import {
  assess,
  CLOSE_WARNING,
  corridorOf,
  describeFactors,
  GIVEN,
  JournalVisits,
  MAX_SIMULATION_BYTES,
  RANKING,
  readSegmentTable,
  readSimulation,
  riskPage,
  scientific,
  type Assessment,
  type Corridor,
  type Given,
  type Movements,
} from '@highball/risk';
import { stringify } from 'csv-stringify/sync';
import { isTerritory, loadTerritory, readSource } from '../files';
import { locateAll, withReader } from '../log/source';
import { count, printJson, printTable } from '../output';
import { pageWriter } from '../page-file';

export interface RiskFlags extends Given {
  simulation?: string;
  data?: string;
  html?: string;
  csv?: boolean;
  json?: boolean;
}

export async function reportRisk(file: string, flags: RiskFlags): Promise<void> {
  checkRanges(flags);
  const assessment = assess(await loadCorridor(file, flags));
  if (flags.html !== undefined) pageWriter(flags.html)(riskPage(assessment));
  if (flags.json) printJson({ format: 1, ...assessment });
  else if (flags.csv) printCsv(assessment);
  else printRanking(assessment);
}

function checkRanges(given: Given): void {
  const problems = (Object.keys(GIVEN) as (keyof Given)[]).flatMap((key) => {
    const { flag, what, least, most } = GIVEN[key];
    const value = given[key] ?? least;
    if (value >= least && value <= most) return [];
    return { message: `${flag} cannot be ${value}.`, mend: `Give ${what}, from ${least} to ${most}.` };
  });
  if (problems.length > 0) throw new InputError(problems);
}

async function loadCorridor(file: string, flags: RiskFlags): Promise<Corridor> {
  const { simulation, data } = flags;
  if (simulation !== undefined) {
    const territory = loadTerritory(file);
    return corridorOf(
      territory,
      readSimulation(readSource(simulation, MAX_SIMULATION_BYTES), territory),
      flags,
    );
  }
  if (data !== undefined) {
    const territory = loadTerritory(file);
    return corridorOf(territory, await journalMovements(data, territory.id), flags);
  }
  if (isTerritory(file))
    throw new InputError({
      file,
      message: 'This is not a table, so it takes both a territory and a record of its trains.',
      mend: 'Give TERRITORY --simulation FILE, or TERRITORY --data DIR.',
    });
  return readSegmentTable(readSource(file), flags);
}

function journalMovements(data: string, id: string): Promise<Movements> {
  // A shift file does not tell its territory until it is opened.
  const territory = locateAll(data).length > 1 ? id : undefined;
  return withReader({ data, territory }, async (reader) => {
    const [first, last] = [await reader.first(), await reader.last()];
    if (!first || !last || (await territoryAt(reader, last.seq)).territory?.id !== id)
      throw new InputError({
        file: data,
        message: `There is no record of ${id} here.`,
        mend: "Give its office's data folder.",
      });
    const visits = new JournalVisits();
    for await (const page of pagesMatching(reader, { kinds: ['train'] }))
      for (const { json } of page) visits.add(JSON.parse(json) as JournalEvent);
    return visits.movements(Date.parse(first.time), Date.parse(last.time));
  });
}

function printCsv({ segments }: Assessment): void {
  const rows = segments.map((risk) => ({
    ...risk,
    factors: describeFactors(risk),
    closeWithoutDetection: risk.closeWithoutDetection ? 'yes' : 'no',
  }));
  // The library's own guard against formulas would turn negative numbers into text.
  const string = (text: string) => text.replace(/^(?=[=+\-@])/, "'");
  process.stdout.write(stringify(rows, { header: true, quoted_match: /;/, cast: { string } }));
}

function printRanking({ segments, accidentsPerYear, notes }: Assessment): void {
  printTable(
    RANKING.map(([heading]) => heading),
    segments.map((risk) => RANKING.map(([, cell]) => cell(risk))),
  );
  const flagged = segments.filter((risk) => risk.closeWithoutDetection).length;
  const total = `${count(segments.length, 'segment')}, ${scientific(accidentsPerYear)} accidents a year in all; ${flagged} with centers ${CLOSE_WARNING}.`;
  console.log(['', total, ...notes].join('\n'));
}
