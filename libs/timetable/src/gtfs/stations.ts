// Which of a feed's stops are the territory's stations.
import { InputError } from '@highball/documents';
import type { Landmark, Territory } from '@highball/territory';
import { measureIn } from './cells';
import type { Feed } from './feed';

/** Platforms of one name that lie this near each other are one station. */
const SAME_STATION_MILES = 0.3;
const MILES_PER_DEGREE = 69;
const TRIMMINGS =
  /\b((platform|track) \w{1,2}|(north|south|east|west|in|out)bound|[nsew]b|light rail|(transit|transportation) (center|ctr)|station|sta|stn|lrt|rail|platform)\b/g;
const SHORT: [RegExp, string][] = [
  [/\bstreet\b/g, 'st'],
  [/\bavenue\b/g, 'ave'],
  [/\b(junction|jct)\b/g, 'jct'],
  [/\b(route|rte)\b/g, 'rt'],
];

interface Stop {
  id: string;
  name: string;
  parent: string;
  line: number;
  lat?: number;
  lon?: number;
}

/** A name without the words that any station's name may have. */
function coreOf(name: string): string {
  const words = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ');
  const short = SHORT.reduce((text, [long, brief]) => text.replace(long, brief), words);
  return (short.replace(TRIMMINGS, '').trim() || short).replaceAll(' ', '');
}

/** 2 for the same name, 1 for one half of a double name such as "Route 73/Pennsauken", or else 0. */
function likeness(stopName: string, core: string): number {
  if (coreOf(stopName) === core) return 2;
  return stopName.includes('/') && stopName.split('/').some((half) => coreOf(half) === core) ? 1 : 0;
}

function together(a: Stop, b: Stop): boolean {
  if ((a.parent || a.id) === (b.parent || b.id)) return true;
  const north = (a.lat ?? NaN) - (b.lat ?? NaN);
  const east = ((a.lon ?? NaN) - (b.lon ?? NaN)) * Math.cos(((a.lat ?? NaN) * Math.PI) / 180);
  return Math.hypot(north, east) * MILES_PER_DEGREE <= SAME_STATION_MILES;
}

export class Stations {
  /** For each station, the stops that may be it and how alike they are. */
  private readonly candidates = new Map<Landmark, Map<Stop, number>>();
  readonly candidateIds = new Set<string>();
  /** The mileposts of the edges, by the stops that they are said to lead toward. */
  readonly beyond = new Map<string, number>();

  private constructor(private readonly file: string) {}

  static async read(feed: Feed, { landmarks, places }: Territory): Promise<Stations> {
    const self = new Stations(feed.file('stops.txt'));
    const stations = landmarks.filter(({ kind }) => kind === 'station');
    const sought = stations.map((station) => {
      const found = new Map<Stop, number>();
      self.candidates.set(station, found);
      const ids = station.gtfsStop === undefined ? undefined : [station.gtfsStop].flat();
      return { found, ids, core: coreOf(station.name) };
    });
    const edges = new Map(
      Object.values(places).flatMap(({ toward, milepost }) =>
        toward ? [[coreOf(toward), milepost] as const] : [],
      ),
    );
    await feed.read('stops.txt', ['stop_id', 'stop_name'], (row) => {
      const [id, name] = [row.needed('stop_id'), row.text('stop_name')];
      const edge = edges.get(coreOf(name));
      if (edge !== undefined) self.beyond.set(id, edge);
      for (const { found, ids, core } of sought) {
        const score = ids ? Number(ids.includes(id)) : likeness(name, core);
        const stop = { id, name, parent: row.text('parent_station'), line: row.line };
        if (score === 0) continue;
        found.set({ ...stop, lat: measureIn(row, 'stop_lat'), lon: measureIn(row, 'stop_lon') }, score);
      }
    });
    // A second pass, as a platform may be listed before its station.
    await feed.read('stops.txt', ['stop_id'], (row) => {
      const [id, parent] = [row.text('stop_id'), row.text('parent_station')];
      if (parent === '') return;
      for (const { found } of sought)
        for (const [stop, score] of [...found])
          if (stop.id === parent && id !== parent) found.set({ ...stop, id, parent }, score);
    });
    for (const [station, found] of self.candidates) {
      for (const { id } of found.keys()) self.candidateIds.add(id);
      const lost = [station.gtfsStop ?? []].flat().find((id) => !self.candidateIds.has(id));
      if (lost !== undefined)
        self.refuse(`There is no stop ${JSON.stringify(lost)}.`, `Mend the gtfsStop of ${station.name}.`);
    }
    if (self.candidateIds.size === 0)
      self.refuse(
        `No stop has the name of a station of the territory (${stations.map(({ name }) => name).join(', ') || 'it has none'}).`,
        'Give each station its stop_id as "gtfsStop".',
      );
    return self;
  }

  /** The station of each stop. Only stops that trains serve count, so a bus stop of the same name does no harm. */
  match(served: Set<string>, warn: (message: string) => void): Map<string, Landmark> {
    const matched = new Map<string, Landmark>();
    for (const [station, found] of this.candidates) {
      if (found.size === 0 && station.gtfsStop === undefined)
        warn(`No stop is named ${station.name}, so every train runs through. Give it a "gtfsStop".`);
      const used = [...found].filter(([{ id }]) => served.has(id));
      const best = used.reduce((most, [, score]) => Math.max(most, score), 0);
      const stops = used.filter(([, score]) => score === best).map(([stop]) => stop);
      const mend = `Give ${station.name} its stop_id, or a list of them, as "gtfsStop" in the territory.`;
      for (const stop of stops) {
        const rival = stops.find((other) => station.gtfsStop === undefined && !together(stop, other));
        const show = ({ id, name }: Stop) => `${id} (${name})`;
        if (rival) this.refuse(`${station.name} could be ${show(stop)} or ${show(rival)}.`, mend, stop.line);
        const taken = matched.get(stop.id) ?? station;
        if (taken !== station)
          this.refuse(`${show(stop)} could be ${taken.name} or ${station.name}.`, mend, stop.line);
        matched.set(stop.id, station);
      }
    }
    return matched;
  }

  private refuse(message: string, mend: string, line?: number): never {
    throw new InputError({ file: this.file, line, message, mend });
  }
}
