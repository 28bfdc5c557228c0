// The things along the track, as the file lists them, before the runs join them up.
import { matchName, type Document, type Path } from '@highball/documents';
import { opposite } from './graph';
import type { Device, Place, Point, Signal } from './model';
import type { TerritoryFile } from './schema';

export type Draft = Document<TerritoryFile>;

export interface Fittings {
  places: Record<string, Place>;
  devices: Record<string, Device>;
  signals: Record<string, Signal>;
  /** Where the file defines each place. */
  origins: Map<string, Path>;
}

type Spot = { milepost?: number; at?: Point };

export function checkIdsAreUnique(draft: Draft): void {
  const seen = new Map<string, Path>();
  const tables = [
    'controlPoints',
    'edges',
    'joints',
    'signals',
    'switches',
    'derails',
    'tracks',
    'zones',
  ] as const;
  for (const table of tables) {
    for (const id of Object.keys(draft.value[table])) {
      const first = seen.get(id.toLowerCase());
      if (first)
        draft.report(
          [table, id],
          `The id ${id} is already used on line ${draft.lineOf(first)}.`,
          'Rename one.',
        );
      else if (id in Object.prototype) draft.report([table, id], `${id} cannot be an id.`, 'Rename it.');
      else seen.set(id.toLowerCase(), [table, id]);
    }
  }
}

/** The control point that the entry names, or else the one that its id starts with. */
export function namedOwner(
  draft: Draft,
  path: Path,
  id: string,
  named: string | undefined,
): string | undefined {
  const known = Object.keys(draft.value.controlPoints);
  if (named !== undefined) return draft.resolve([...path, 'controlPoint'], named, known, 'control point');
  return matchName(id.slice(0, Math.max(0, id.lastIndexOf('.'))), known);
}

export function readFittings(draft: Draft): Fittings {
  const file = draft.value;
  const fittings: Fittings = { places: {}, devices: {}, signals: {}, origins: new Map() };

  const addPlace = (
    path: Path,
    id: string,
    { milepost, at }: Spot,
    rest: Pick<Place, 'kind' | 'device' | 'toward'>,
  ) => {
    if (milepost === undefined || at === undefined)
      draft.report(path, `${id} has no position.`, 'Give it "milepost" and "at".');
    fittings.places[id] = {
      id,
      milepost: milepost ?? NaN,
      at: at ?? [0, 0],
      signals: [],
      segments: [],
      ...rest,
    };
    fittings.origins.set(id, path);
    return id;
  };
  const ownerOf = (path: Path, id: string, named: string | undefined) => {
    const owner = namedOwner(draft, path, id, named);
    const mend = 'Start its id with the control point and a dot, or give it "controlPoint".';
    if (owner === undefined) draft.report(path, `${id} belongs to no control point.`, mend);
    return owner ?? '';
  };

  for (const [id, edge] of Object.entries(file.edges))
    addPlace(['edges', id], id, edge, { kind: 'edge', toward: edge.toward });
  for (const [id, joint] of Object.entries(file.joints))
    addPlace(['joints', id], id, joint, { kind: 'joint' });

  for (const [table, kind] of [
    ['switches', 'switch'],
    ['derails', 'derail'],
  ] as const) {
    for (const [id, entry] of Object.entries<TerritoryFile['switches'][string]>(file[table])) {
      const path = [table, id];
      const places = entry.ends
        ? Object.entries(entry.ends).map(([end, spot]) =>
            addPlace([...path, 'ends', end], `${id}/${end}`, spot, { kind, device: id }),
          )
        : [addPlace(path, id, entry, { kind, device: id })];
      if (places.length === 0) draft.report(path, `${id} has no ends.`, 'List them under "ends".');
      fittings.devices[id] = {
        id,
        kind,
        controlPoint: ownerOf(path, id, entry.controlPoint),
        places,
        tracks: [],
      };
    }
  }

  const headings = [file.milepostsIncrease, opposite(file.milepostsIncrease)];
  for (const [id, entry] of Object.entries(file.signals)) {
    const path = ['signals', id];
    const { governs, tripStop, locking } = entry;
    const place =
      entry.joint === undefined
        ? addPlace(path, id, entry, { kind: 'joint' })
        : draft.resolve([...path, 'joint'], entry.joint, Object.keys(file.joints), 'joint');
    if (!headings.includes(governs)) {
      draft.report(
        [...path, 'governs'],
        `${id} governs ${governs}, and no train runs that way.`,
        `Use ${headings.join(' or ')}.`,
      );
    }
    const beside = fittings.places[place]?.signals ?? [];
    const twin = beside.find((other) => fittings.signals[other]?.governs === governs);
    if (twin)
      draft.report(
        path,
        `${id} and ${twin} govern the same move.`,
        'Remove one, or move it to another joint.',
      );
    beside.push(id);
    const controlPoint = ownerOf(path, id, entry.controlPoint);
    fittings.signals[id] = { id, controlPoint, place, governs, tripStop, locking, approach: '' };
  }
  return fittings;
}
