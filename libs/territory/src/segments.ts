// Joins the places into a graph, by the runs of each track.
import { matchName, suggest, type Path } from '@highball/documents';
import { get } from './lookup';
import type { Place, Point, Port, Segment } from './model';
import { slipSwitches, type Draft, type Fittings } from './places';
import type { RailEntry } from './schema';
import { FEET_PER_MILE } from './units';

const LEGS = ['points', 'normal', 'reverse'] as const;
/** How far a turnout's diagonal runs along the diagram for each unit that it climbs. */
const TURNOUT_SLOPE = 0.8;

export function readSegments(draft: Draft, { places }: Fittings): Segment[] {
  const ports = new Map<string, Port>();
  for (const { id, kind, slip } of Object.values(places)) {
    // A slip's points are joined to each other.
    const legs = LEGS.filter((leg) => !slip || leg !== 'points');
    if (kind !== 'switch') ports.set(id, { place: id });
    else for (const leg of legs) ports.set(`${id}/${leg}`, { place: id, leg });
  }
  const portAt = (path: Path, typed: string) => {
    const port = ports.get(typed) ?? ports.get(matchName(typed, [...ports.keys()]) ?? '');
    if (port) return port;
    const legs = [...ports.keys()].filter((name) => name.startsWith(`${typed}/`));
    const mend =
      legs.length > 0 ? `Name one of its legs: ${legs.join(', ')}.` : suggest(typed, [...ports.keys()]);
    draft.report(path, `A run cannot pass ${JSON.stringify(typed)}.`, mend);
    return undefined;
  };

  const segments: Segment[] = [];
  const join = (path: Path, track: string, from: Port, to: Port, rail: RailEntry = {}) => {
    const [low, high] = [get(places, from.place), get(places, to.place)];
    const apartFt = Math.round((high.milepost - low.milepost) * FEET_PER_MILE);
    if (apartFt <= 0) {
      const message = `${high.id} (MP ${high.milepost}) does not lie beyond ${low.id} (MP ${low.milepost}).`;
      draft.report(path, message, 'List each run by rising milepost.');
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
      run.forEach((entry, at) => {
        const before = run[at - 1];
        if (typeof entry !== 'string') {
          if (typeof before !== 'string' || at === run.length - 1)
            draft.report([...path, at], 'A rail must stand between two places.', 'Move it, or remove it.');
          return;
        }
        const to = portAt([...path, at], entry);
        if (from && to) join(path, track, from, to, typeof before === 'string' ? undefined : before);
        from = to;
      });
    });
  }
  for (const slip of Object.keys(draft.value.slips)) {
    const [low, high] = slipSwitches(slip);
    const track = segments.find(({ to }) => to.place === low)?.track;
    if (track !== undefined)
      join(['slips', slip], track, { place: low, leg: 'points' }, { place: high, leg: 'points' });
  }
  return segments;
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

/** Each place must have just the rails that its kind has. */
export function checkJoins(draft: Draft, { places, origins }: Fittings, segments: Segment[]): void {
  const segmentsAt = (place: string) => get(places, place).segments.map((index) => get(segments, index));
  // One circuit over both lines is what makes their routes conflict.
  const diamondFault = ({ id, crosses }: Place): [string, string] | undefined => {
    if (crosses === undefined || id > crosses) return undefined;
    const [ours, theirs] = [id, crosses].map((line) => segmentsAt(line)[0]?.track);
    if (theirs === undefined || ours === theirs) return undefined;
    return [
      `${id} lies in ${ours ?? ''}, and ${crosses} in ${theirs}.`,
      'Put both lines in one track circuit.',
    ];
  };
  for (const place of Object.values(places)) {
    const fault = joinFault(place, segmentsAt(place.id)) ?? diamondFault(place);
    if (fault) draft.report(origins.get(place.id) ?? [], ...fault);
  }
}

function joinFault(place: Place, joined: Segment[]): [message: string, mend: string] | undefined {
  const { id, kind } = place;
  if (joined.length === 0)
    return [`${id} is in no track circuit.`, 'Name it in the runs of a track, or remove it.'];
  if (kind === 'edge') {
    return joined.length === 1
      ? undefined
      : [`More than one run ends at the edge ${id}.`, 'Give each track its own edge.'];
  }
  const below = joined.filter(({ to }) => to.place === id).map(({ to }) => to.leg);
  const above = joined.filter(({ from }) => from.place === id).map(({ from }) => from.leg);
  const tracks = [...new Set(joined.map(({ track }) => track))];
  if (kind === 'switch') {
    const sides = [below, above].map((legs) => legs.toSorted().join()).toSorted();
    if (sides.join(' ') !== 'normal,reverse points') {
      return [
        `The legs of ${id} are not all joined.`,
        'Run its points one way, and its normal and reverse the other, once each.',
      ];
    }
  } else if (below.length !== 1 || above.length !== 1) {
    return joined.length === 1
      ? [
          `The track ${tracks.join()} dangles at ${id}.`,
          'Continue it with another run, or end it at an edge.',
        ]
      : [`${id} must join one run from each side.`, 'Use a switch where tracks divide.'];
  }
  if (kind !== 'joint' && tracks.length > 1)
    return [`${id} lies in ${tracks.join(' and ')}.`, 'Put all of it in one track circuit.'];
  if (kind === 'joint' && tracks.length === 1) {
    return [
      `${id} has ${tracks.join()} on both sides.`,
      'A signal or joint must stand between two track circuits.',
    ];
  }
  return undefined;
}
