// Joins the places into a graph, by the runs of each track.
import { nearestName, suggest, type Path } from '@highball/documents';
import type { Draft } from './draft';
import { slipSwitches } from './ids';
import { get } from './lookup';
import type { Place, Point, Port, Segment } from './model';
import type { Fittings } from './places';
import type { RailEntry } from './schema';
import { FEET_PER_MILE } from './units';

const LEGS = ['points', 'normal', 'reverse'] as const;
/** How far a turnout's diagonal runs along the diagram for each unit that it climbs. */
const TURNOUT_SLOPE = 0.8;

export function readSegments(draft: Draft, { places }: Fittings): Segment[] {
  const ports: Record<string, Port> = {};
  for (const { id, kind, slip } of Object.values(places)) {
    // A slip's points are joined to each other.
    const legs = LEGS.filter((leg) => !slip || leg !== 'points');
    if (kind !== 'switch') ports[id] = { place: id };
    else for (const leg of legs) ports[`${id}/${leg}`] = { place: id, leg };
  }
  const portAt = (path: Path, typed: string) => {
    const name = draft.match(typed, ports);
    if (name === undefined && !draft.isSetAside(typed) && !draft.isFull)
      reportStray(draft, path, typed, Object.keys(ports));
    return name === undefined ? undefined : ports[name];
  };

  const segments: Segment[] = [];
  const backward = new Set<Path>();
  const tear = (track: string, ...ends: string[]) => {
    draft.torn.add(track);
    for (const end of ends) draft.loosen(end);
  };
  const join = (path: Path, track: string, from: Port, to: Port, rail: RailEntry = {}) => {
    const [low, high] = [get(places, from.place), get(places, to.place)];
    const apartFt = Math.round((high.milepost - low.milepost) * FEET_PER_MILE);
    if (apartFt <= 0) {
      const message = `${high.id} (MP ${high.milepost}) does not lie beyond ${low.id} (MP ${low.milepost}).`;
      // A run that is listed backward is one mistake, however long it is.
      if (!backward.has(path)) draft.report(path, message, 'List each run by rising milepost.');
      backward.add(path);
      tear(track, low.id, high.id);
      return;
    }
    for (const place of [low, high]) place.segments.push(segments.length);
    const line = rail.via
      ? [low.at, ...rail.via, high.at]
      : lineBetween(low, high, bendsAtLowEnd(from, to, low, high));
    segments.push({ track, from, to, lengthFt: rail.lengthFt ?? apartFt, path: line });
  };

  for (const [track, { runs }] of Object.entries(draft.value.tracks)) {
    runs.forEach((run, index) => {
      const path = ['tracks', track, 'runs', index];
      let from: Port | undefined;
      let previous: string | undefined;
      run.forEach((entry, at) => {
        const before = run[at - 1];
        if (typeof entry !== 'string') {
          if (typeof before !== 'string' || at === run.length - 1)
            draft.report([...path, at], 'A rail must stand between two places.', 'Move it, or remove it.');
          return;
        }
        const to = portAt([...path, at], entry);
        if (from && to) join(path, track, from, to, typeof before === 'string' ? undefined : before);
        else if (previous !== undefined) tear(track, ...[from, to].flatMap((port) => port?.place ?? []));
        [from, previous] = [to, entry];
      });
    });
  }
  for (const slip of Object.keys(draft.value.slips)) {
    const [low, high] = slipSwitches(slip);
    const track = segments[[low, high].flatMap((id) => get(places, id).segments)[0] ?? -1]?.track;
    if (track !== undefined)
      join(['slips', slip], track, { place: low, leg: 'points' }, { place: high, leg: 'points' });
  }
  return segments;
}

function reportStray(draft: Draft, path: Path, typed: string, ports: string[]): void {
  const [subject = ''] = typed.split('/', 1);
  const slip = draft.match(subject, draft.value.slips);
  const stems = (slip === undefined ? [subject] : slipSwitches(slip)).map((stem) => `${stem.toLowerCase()}/`);
  const legs = ports.filter((name) => stems.some((stem) => name.toLowerCase().startsWith(stem)));
  const hand = draft.match(subject, draft.value.handSwitches);
  const joint = draft.value.signals[draft.match(typed, draft.value.signals) ?? '']?.joint;
  let mend = legs.length > 0 ? `Name one of its legs: ${legs.join(', ')}.` : suggest(typed, ports);
  if (hand !== undefined) mend = 'Leave it out: a hand switch names its "track", and stands in no run.';
  if (joint !== undefined) mend = `Name its joint, ${joint}.`;
  draft.report(path, `A run cannot pass ${JSON.stringify(typed)}.`, mend);
  const meant = [joint, ...legs, legs.length === 0 && nearestName(typed, ports), ...typed.split(';')];
  for (const name of meant) if (name) draft.loosen(name);
}

/**
 * Track changes its row next to a switch, and between two switches next to the one that it leaves reverse.
 * Failing those, it does so at a diamond, so that the lines cross there.
 */
function bendsAtLowEnd(from: Port, to: Port, low: Place, high: Place): boolean {
  if (from.leg === 'reverse' || to.leg === 'reverse') return from.leg === 'reverse';
  return low.kind === 'diamond' || (from.leg !== undefined && high.kind !== 'diamond');
}

function lineBetween(low: Place, high: Place, atLowEnd: boolean): Point[] {
  const [[x1, y1], [x2, y2]] = [low.at, high.at];
  const diagonal = Math.abs(y2 - y1) * TURNOUT_SLOPE;
  if (diagonal === 0 || diagonal > x2 - x1 - 0.01) return [low.at, high.at];
  return [low.at, atLowEnd ? [x1 + diagonal, y2] : [x2 - diagonal, y1], high.at];
}
