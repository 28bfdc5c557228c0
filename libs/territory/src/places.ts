// The things along the track, as the file lists them, before the runs join them up.
import { nearestName, type Path } from '@highball/documents';
import type { Draft } from './draft';
import { opposite } from './graph';
import { slipSwitches } from './ids';
import { find, get } from './lookup';
import type { Device, Place, Point, Signal } from './model';
import type { TerritoryFile } from './schema';

export interface Fittings {
  places: Record<string, Place>;
  devices: Record<string, Device>;
  signals: Record<string, Signal>;
  /** Where the file defines each place. */
  origins: Map<string, Path>;
}

type Spot = { milepost?: number; at?: Point };

/** From the middle of a slip to each of its switches, in miles and on the diagram. */
const HALF_SLIP = { miles: 0.002, x: 0.8 };

const prefixOf = (id: string) => id.slice(0, Math.max(0, id.lastIndexOf('.')));

/** The control point that the entry names, or else the one that its id starts with. */
export function namedOwner(
  draft: Draft,
  path: Path,
  id: string,
  named: string | undefined,
): string | undefined {
  const known = draft.value.controlPoints;
  if (named === undefined) return draft.match(prefixOf(id), known);
  const owner = draft.resolve([...path, 'controlPoint'], named, known, 'control point');
  if (owner === undefined) draft.ownersInDoubt = true;
  return owner ?? '';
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
    if (milepost === undefined || at === undefined) {
      if (!draft.hasFlaw(path)) draft.report(path, `${id} has no position.`, 'Give it "milepost" and "at".');
      draft.setAside(id);
      return id;
    }
    fittings.places[id] = { id, milepost, at, signals: [], segments: [], ...rest };
    fittings.origins.set(id, path);
    return id;
  };
  const ownerOf = (path: Path, id: string, named: string | undefined) => {
    const owner = namedOwner(draft, path, id, named);
    const mend = 'Start its id with the control point and a dot, or give it "controlPoint".';
    if (owner !== undefined) return owner;
    if (!draft.isSetAside(prefixOf(id)) && !draft.hasFlaw(path))
      draft.report(path, `${id} belongs to no control point.`, mend);
    draft.ownersInDoubt = true;
    return '';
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
      if (entry.ends && (entry.milepost ?? entry.at) !== undefined)
        draft.report(
          path,
          `${id} has both "ends" and a position of its own.`,
          'Remove its "milepost" and "at".',
        );
      if (places.length === 0 && !draft.hasFlaw(path))
        draft.report(path, `${id} has no ends.`, 'List them under "ends".');
      fittings.devices[id] = {
        id,
        kind,
        controlPoint: ownerOf(path, id, entry.controlPoint),
        places,
        tracks: [],
        selfRestoring: file.derails[id]?.selfRestoring || undefined,
        divergingMph: entry.divergingMph,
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
    const { governs, tripStop, noCode, automatic, locking, joint } = entry;
    const place =
      joint === undefined ? addPlace(path, id, entry, { kind: 'joint' }) : jointOf(draft, id, joint);
    const beside = find(fittings.places, place)?.signals;
    const twin = beside?.find((other) => fittings.signals[other]?.governs === governs);
    if (twin)
      draft.report(
        path,
        `${id} and ${twin} govern the same move.`,
        'Remove one, or move it to another joint.',
      );
    if (!headings.includes(governs))
      draft.report(
        [...path, 'governs'],
        `${id} governs ${governs}, and no train runs that way.`,
        `Use ${headings.join(' or ')}.`,
      );
    if (!beside || twin || !headings.includes(governs)) {
      draft.setAside(id);
      draft.loosen(place);
      continue;
    }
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

/** The joint at which a signal stands, or nothing if there is no such joint. */
function jointOf(draft: Draft, id: string, typed: string): string {
  const { joints, signals } = draft.value;
  const { milepost, at } = get(signals, id);
  if ((milepost ?? at) !== undefined)
    draft.report(
      ['signals', id],
      `${id} has both a "joint" and a position of its own.`,
      'Remove one or the other.',
    );
  const joint = draft.resolve(['signals', id, 'joint'], typed, joints, 'joint');
  if (joint === undefined && !draft.isFull) draft.loosen(nearestName(typed, Object.keys(joints)) ?? typed);
  return joint ?? '';
}
