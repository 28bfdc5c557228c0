import { InputError, type Source } from '@highball/documents';
import { readTerritory, type Territory } from '@highball/territory';
import { buildNetwork } from './build';
import { entriesOf } from './entries';
import { draw } from './layout/draw';
import { measure } from './mileposts';
import { legalId, Names } from './names';
import { byId, byName, Notes, type Note } from './notes';
import { orient } from './orient';
import { placeSignals } from './place-signals';
import { circuitsOf, controlPointsOf } from './plant';
import { readRailJson } from './read';
import type { RailJson } from './schema';
import { completeSignalling } from './signalling';
import { stationsOf } from './stations';
import { trainsFor } from './trains';
import { describeNote, toYaml } from './write';

export interface ImportOptions {
  /** RailJSON has none. */
  timeZone: string;
}

export interface Imported {
  yaml: string;
  territory: Territory;
  notes: Note[];
}

const ALWAYS: Note[] = [
  { kind: 'left out', what: 'Routes, which Highball derives from the track', ids: [] },
  {
    kind: 'changed',
    what: 'Each signal stands at the detector that it faces, and each buffer stop is an edge',
    ids: [],
  },
];

/** A territory that has passed its checks, from OSRD's RailJSON. */
export function importRailJson(source: Source, { timeZone }: ImportOptions): Imported {
  const infra = readRailJson(source);
  const notes = new Notes();
  noteUnused(infra, notes);
  const network = buildNetwork(infra, notes);
  placeSignals(network, notes);
  const heading = orient(network, notes);
  completeSignalling(network, notes);
  const names = new Names();
  names.nameAll(network, notes);

  const parts = network
    .parts()
    .map((part) => part.sort(byId))
    .sort((a, b) => b.length - a.length || byName(a[0]?.id ?? '', b[0]?.id ?? ''));
  for (const { ports } of network.nodes) ports.sort((a, b) => byName(a.name, b.name));
  for (const [first] of parts.slice(1))
    if (first)
      notes.add('changed', 'Parts that are not connected follow each other in mileposts; one has', first);
  const milepost = measure(parts);
  const controlPoints = controlPointsOf(network, milepost, heading, names);
  const circuits = circuitsOf(network, milepost, controlPoints, names);
  const labels = new Map(circuits.flatMap(({ id, rails }) => rails.map((rail) => [rail, id] as const)));
  const drawing = draw(parts, milepost, controlPoints, (rail) => labels.get(rail) ?? '');
  const nodes = parts.flat().sort((a, b) => milepost(a) - milepost(b));
  const landmarks = stationsOf(infra, circuits, milepost, drawing, notes);
  const trains = trainsFor(nodes, notes);

  const fileName = source.file.split(/[\\/]/).at(-1) ?? '';
  const stem =
    fileName
      .replace(/(\.(rail)?json)+$/i, '')
      .slice(0, 200)
      .trim() || 'imported';
  const listed = [...ALWAYS, ...notes.list()].sort((a, b) => byName(b.kind, a.kind));
  const yaml = toYaml(
    [
      `Made by "highball import railjson" from ${fileName}${infra.version ? `, RailJSON ${infra.version}` : ''}. The licence of that file applies.`,
      'Mileposts, control points, trains and the diagram were worked out by the importer, and may be edited.',
      '',
      ...listed.map(describeNote),
    ],
    {
      format: 1,
      id: legalId(stem),
      name: stem,
      timeZone,
      milepostsIncrease: heading,
      trains,
      ...entriesOf({ heading, nodes, milepost, drawing, controlPoints, circuits }),
      landmarks,
    },
  );
  return { yaml, territory: check(yaml, source.file), notes: listed };
}

function noteUnused(infra: RailJson, notes: Notes): void {
  for (const [table, what] of [
    ['speed_sections', 'Speed limits'],
    ['electrifications', 'Electrification'],
    ['neutral_sections', 'Neutral sections'],
    ['level_crossings', 'Level crossings'],
  ] as const) {
    for (const { id = 'unnamed' } of infra[table]) notes.add('left out', what, { id });
  }
  for (const section of infra.track_sections) {
    for (const [key, what] of [
      ['slopes', 'Grades on'],
      ['curves', 'Curves on'],
      ['loading_gauge_limits', 'Loading gauges on'],
    ] as const) {
      if (section[key]?.length) notes.add('left out', what, section);
    }
  }
}

function check(yaml: string, file: string): Territory {
  try {
    return readTerritory({ file, bytes: new TextEncoder().encode(yaml) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The lines are those of a file that is never written.
    throw new InputError(
      error.problems.map(({ message, mend }) => ({
        file,
        message: `Its territory would fail a check: ${message}`,
        mend,
      })),
    );
  }
}
