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

/** A slip is two switches, points to points. The legs of the first lead toward the lower mileposts. */
export const slipSwitches = (slip: string) => [`${slip}A`, `${slip}B`] as const;

/** From the middle of a slip to each of its switches, in miles and on the diagram. */
const HALF_SLIP = { miles: 0.002, x: 0.8 };

export function checkIdsAreUnique(draft: Draft): void {
  const seen = new Map<string, Path>();
  const tables = [
    'controlPoints',
    'edges',
    'joints',
    'signals',
    'switches',
    'slips',
    'diamonds',
    'derails',
    'handSwitches',
    'tracks',
    'zones',
  ] as const;
  for (const table of tables) {
    const ids = Object.keys(draft.value[table]).flatMap((key) =>
      [key, ...(table === 'slips' ? slipSwitches(key) : [])].map((id) => [key, id] as const),
    );
    for (const [key, id] of ids) {
      const first = seen.get(id.toLowerCase());
      if (first)
        draft.report(
          [table, key],
          `The id ${id} is already used on line ${draft.lineOf(first)}.`,
          'Rename one.',
        );
      else if (id in Object.prototype) draft.report([table, key], `${id} cannot be an id.`, 'Rename it.');
      else seen.set(id.toLowerCase(), [table, key]);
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
    rest: Pick<Place, 'kind' | 'device' | 'toward' | 'crosses' | 'slip'>,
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
        selfRestoring: file.derails[id]?.selfRestoring || undefined,
      };
    }
  }

  for (const [slip, { milepost, at, single, controlPoint: named }] of Object.entries(file.slips)) {
    const path = ['slips', slip];
    const [low, high] = slipSwitches(slip);
    const without = single ? ({ [low]: 'reverse', [high]: 'normal' } as const) : undefined;
    const controlPoint = ownerOf(path, slip, named);
    for (const id of [low, high]) {
      const side = id === low ? -1 : 1;
      const spot = {
        milepost: milepost + side * HALF_SLIP.miles,
        at: [at[0] + side * HALF_SLIP.x, at[1]] as const,
      };
      addPlace(path, id, spot, { kind: 'switch', device: id, slip: { id: slip, without } });
      fittings.devices[id] = { id, kind: 'switch', controlPoint, places: [id], tracks: [] };
    }
  }

  for (const [id, { milepost, milepostB = milepost, at }] of Object.entries(file.diamonds)) {
    addPlace(['diamonds', id], `${id}/A`, { milepost, at }, { kind: 'diamond', crosses: `${id}/B` });
    addPlace(
      ['diamonds', id],
      `${id}/B`,
      { milepost: milepostB, at },
      { kind: 'diamond', crosses: `${id}/A` },
    );
  }

  const headings = [file.milepostsIncrease, opposite(file.milepostsIncrease)];
  for (const [id, entry] of Object.entries(file.signals)) {
    const path = ['signals', id];
    const { governs, tripStop, noCode, automatic, locking } = entry;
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
    // An automatic signal gets its control point with its traffic section.
    const controlPoint = automatic ? '' : ownerOf(path, id, entry.controlPoint);
    const behind = { approach: '', approaches: [] };
    fittings.signals[id] = {
      id,
      controlPoint,
      place,
      governs,
      tripStop,
      noCode,
      automatic,
      locking,
      ...behind,
    };
  }
  return fittings;
}
