// The parts of a territory that can be searched one at a time.
import { TrainClass } from '@highball/contracts';
import { beyondExit, get, reservedIn, type Route, type Territory } from '@highball/territory';

/** Two neighbourhoods, and the classes that may use the line between them. */
export interface Line {
  controlPoints: string[];
  classes: TrainClass[];
}

/** Each zone, whose control points share its stored trains and its mode, and each control point outside one. */
export function interlockingsOf({ zones, controlPoints }: Territory): string[][] {
  return [
    ...Object.values(zones).map((zone) => zone.controlPoints),
    ...Object.values(controlPoints).flatMap(({ id, zone }) => (zone === undefined ? [[id]] : [])),
  ];
}

/** The interlockings, with those joined that a handshake ties together. */
export function neighbourhoodsOf(territory: Territory): string[][] {
  let groups = interlockingsOf(territory);
  for (const route of Object.values(territory.routes)) {
    if (!get(territory.tracks, route.exit).handshake) continue;
    const tied = groupsOn(territory, groups, route);
    groups = [...groups.filter((group) => !tied.includes(group)), tied.flat()];
  }
  return groups;
}

export function linesOf(territory: Territory): Line[] {
  const groups = neighbourhoodsOf(territory);
  const lines = new Map<string, Line>();
  for (const route of Object.values(territory.routes)) {
    const joined = groupsOn(territory, groups, route);
    if (joined.length < 2) continue;
    const controlPoints = joined.flat();
    const kept = reservedIn(get(territory.tracks, route.exit), undefined);
    const known = lines.get(controlPoints.join())?.classes ?? [];
    const classes = TrainClass.options.filter((one) => (kept ?? one) === one || known.includes(one));
    lines.set(controlPoints.join(), { controlPoints, classes });
  }
  return [...lines.values()];
}

/** The groups that hold a route's entrance and the next controlled signal. */
function groupsOn(territory: Territory, groups: string[][], route: Route): string[][] {
  const ends = [route.entrance, beyondExit(territory, route).next ?? route.entrance].map(
    (signal) => get(territory.signals, signal).controlPoint,
  );
  return groups.filter((group) => group.some((id) => ends.includes(id)));
}
