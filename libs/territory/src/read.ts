import { InputError, salvageDocument, type Source } from '@highball/documents';
import { str as crc32 } from 'crc-32';
import { readCabSignals } from './cab-blocks';
import { CHECKS } from './checks';
import { readDesks } from './desks';
import { Draft } from './draft';
import { opposite, type Graph } from './graph';
import { readHandSwitches } from './hand-switches';
import { checkIdsAreUnique } from './ids';
import { checkJoins } from './joins';
import { assignPeers, assignSensing } from './links';
import { get } from './lookup';
import type { Leg, Territory } from './model';
import { readFittings } from './places';
import { readSpeeds } from './read-speeds';
import { addRoute, legsFrom, MAX_PATHS } from './routes';
import { TERRITORY_FORMAT, TerritoryFile } from './schema';
import { demoteMisplacedSignals, readSections } from './sections';
import { readSegments } from './segments';
import { readTrackCenters } from './track-centers';
import { assignOwners, readTracks } from './tracks';
import { ZoneReader } from './zones';

/** The file is in the right form, but the railroad that it describes fails its checks. */
export class UnsoundTerritory extends InputError {}

/** So that a file which lacks one of these still has its railroad checked. */
const STAND_INS = { format: TERRITORY_FORMAT, id: 'unnamed', name: 'Unnamed', timeZone: 'UTC' };

/** Throws every problem of the file at once, in the order of its lines. */
export function readTerritory(source: Source): Territory {
  const document = salvageDocument(source, TerritoryFile, TERRITORY_FORMAT, STAND_INS);
  const wellFormed = document.isClean;
  const territory = derive(new Draft(document));
  try {
    document.failOnProblems();
  } catch (error) {
    throw wellFormed && error instanceof InputError ? new UnsoundTerritory(error.problems) : error;
  }
  assignSensing(territory);
  assignPeers(territory);
  const plain = JSON.stringify(territory);
  return {
    ...(JSON.parse(plain) as Territory),
    fingerprint: (crc32(plain) >>> 0).toString(16).padStart(8, '0'),
  };
}

/** Each stage sets aside what it finds broken, and the next goes on with the rest. */
function derive(draft: Draft): Territory {
  const territory = readLayout(draft);
  const legs = deriveRoutes(draft, territory);
  readSections(draft, territory, legs);
  assignOwners(draft, territory);
  readHandSwitches(draft, territory);
  readSpeeds(draft, territory);
  readTrackCenters(draft, territory);
  readCabSignals(draft, territory, legs);
  readDeclarations(draft, territory, legs);
  for (const check of CHECKS) check(territory, draft);
  return territory;
}

function readLayout(draft: Draft): Territory {
  const { id, name, timeZone, timing, trains, milepostsIncrease, commingled } = draft.value;
  checkIdsAreUnique(draft);
  for (const table of ['controlPoints', 'tracks'] as const) {
    if (Object.keys(draft.value[table]).length === 0 && !draft.hasFlaw([table]))
      draft.report([table], `"${table}" is empty.`, 'Add at least one.');
  }
  const fittings = readFittings(draft);
  const segments = readSegments(draft, fittings);
  checkJoins(draft, fittings, segments);

  const { places, signals, devices } = fittings;
  const headings = { increasing: milepostsIncrease, decreasing: opposite(milepostsIncrease) };
  const graph: Graph = { headings, places, segments, signals };
  const tracks = readTracks(draft, graph, fittings);
  const controlPoints = Object.fromEntries(
    Object.entries(draft.value.controlPoints).map(([key, entry]) => [
      key,
      { ...entry, id: key, name: entry.name ?? key, peers: [], senses: [], sections: [] },
    ]),
  );
  const declared = { landmarks: [], routes: {}, sections: {}, locking: [], zones: {}, desks: {} };
  return {
    id,
    name,
    timeZone,
    fingerprint: '',
    timing,
    trains,
    controlPoints,
    tracks,
    devices,
    ...graph,
    ...declared,
    commingled,
    speeds: [],
    grades: [],
  };
}

function deriveRoutes(draft: Draft, territory: Territory): Map<string, Leg[]> {
  const legs = new Map<string, Leg[]>();
  for (const signal of Object.values(territory.signals)) {
    const found = legsFrom(territory, signal);
    if (found.length > MAX_PATHS) {
      draft.report(
        ['signals', signal.id],
        `More than ${MAX_PATHS} routes start at ${signal.id}.`,
        'Divide the interlocking with more signals.',
      );
    }
    legs.set(signal.id, found);
  }
  demoteMisplacedSignals(draft, territory, legs);
  for (const { id, governs } of Object.values(territory.signals).filter(({ automatic }) => !automatic))
    for (const leg of legs.get(id) ?? []) addRoute(territory.routes, [leg], governs, { plain: true });
  return legs;
}

function readDeclarations(draft: Draft, territory: Territory, legs: Map<string, Leg[]>): void {
  const reader = new ZoneReader(draft, territory, legs);
  territory.landmarks = draft.value.landmarks.map((landmark, index) => ({
    ...landmark,
    tracks: reader.all(['landmarks', index, 'tracks'], landmark.tracks, 'tracks'),
  }));
  territory.locking = reader.rules(['locking'], draft.value.locking, false);
  territory.zones = reader.zones();
  territory.desks = readDesks(draft);

  for (const zone of Object.values(territory.zones)) {
    for (const controlPoint of zone.controlPoints.flatMap((id) => territory.controlPoints[id] ?? [])) {
      const message = `${controlPoint.id} is in both ${controlPoint.zone ?? ''} and ${zone.id}.`;
      if (controlPoint.zone !== undefined) {
        draft.report(['zones', zone.id, 'controlPoints'], message, 'Keep it in one zone.');
        draft.ownersInDoubt = true;
      }
      controlPoint.zone = zone.id;
    }
    for (const id of zone.tracks) get(territory.tracks, id).zone = zone.id;
  }
  for (const track of Object.values(territory.tracks)) {
    const zone = territory.controlPoints[track.controlPoint]?.zone;
    track.reserved = reader.reserved(
      track.id,
      zone === undefined ? [] : get(territory.zones, zone).modes.map(({ id }) => id),
    );
  }
}
