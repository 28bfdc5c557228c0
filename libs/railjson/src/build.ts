// Makes the network of RailJSON's track sections, in an order that does not depend on the file's.
import { across, isFitting, lengthOf, Network, type End, type Mark, type Node, type Vector } from './network';
import { byId, type Notes } from './notes';
import type { RailJson, Section } from './schema';
import { asBuiltIn } from './switch-types';

const KINDS = {
  link: 'link',
  point_switch: 'switch',
  crossing: 'diamond',
  single_slip_switch: 'slip',
  double_slip_switch: 'slip',
} as const;
/** Things nearer to each other than this are at one spot. */
export const SAME_SPOT_M = 0.05;

export function buildNetwork(infra: RailJson, notes: Notes): Network {
  const network = new Network();
  const joined = addSwitches(network, infra, notes);
  const marks = marksOf(infra);
  const dividers = bySection([
    ...infra.detectors.map((detector) => ({ ...detector, kind: 'joint' as const })),
    ...infra.buffer_stops.map((stop) => ({ ...stop, kind: 'edge' as const })),
  ]);

  for (const section of infra.track_sections.toSorted(byId)) {
    const { id, length: lengthM } = section;
    const within = (atM: number) => Math.min(Math.max(atM, 0), lengthM);
    const line = section.geo?.coordinates ?? [];
    const end = (endpoint: string, outward: typeof line): End => ({
      ...(joined.get(`${endpoint} ${id}`) ?? {
        node: network.add('edge', `${id}-${endpoint.toLowerCase()}`, { added: true }),
        side: 0,
        name: '',
      }),
      bearing: between(outward[0], outward[1]),
      trackName: section.extensions?.sncf.track_name,
    });
    const own = (marks.get(id) ?? []).map(({ mark }) => ({ ...mark, atM: within(mark.atM) }));
    let rail = network.lay(end('BEGIN', line), end('END', line.toReversed()), {
      lengthM,
      section: id,
      marks: [...own, ...courseOf(section)],
    });
    // From the far end, so that positions still count from the start of what is left.
    for (const { id, kind, position } of (dividers.get(section.id) ?? []).sort(
      (a, b) => b.position - a.position,
    )) {
      const node = network.add(kind, id);
      [rail] = network.divide(rail, within(position), node, kind === 'edge' ? network.add(kind, id) : node);
    }
  }
  for (const node of [...network.nodes].filter(({ kind }) => kind === 'link'))
    if (!network.splice(node)) Object.assign(node, { kind: 'joint', added: true });
  dropIdleDetectors(network, notes);
  dropBareTrack(network, notes);
  return network;
}

/** Gives the port at each end of a section that a switch joins. */
function addSwitches(network: Network, infra: RailJson, notes: Notes): Map<string, End> {
  const joined = new Map<string, End>();
  for (const entry of infra.switches.toSorted(byId)) {
    const known = asBuiltIn(infra, entry);
    if (!known) {
      notes.add('left out', 'Switches of a type that has no match here; their tracks end at edges', {
        id: entry.id,
      });
      continue;
    }
    const node = network.add(KINDS[known.type], entry.id, { single: known.type === 'single_slip_switch' });
    if (node.kind === 'diamond') node.crosses = network.add('diamond', entry.id, { crosses: node });
    for (const [name, { track, endpoint }] of Object.entries(known.ports)) {
      const line = name.endsWith('2') ? (node.crosses ?? node) : node;
      joined.set(`${endpoint} ${track}`, { node: line, side: name.startsWith('A') ? 0 : 1, name });
    }
  }
  return joined;
}

function bySection<T extends { id: string; track: string }>(things: T[]): Map<string, T[]> {
  const found = new Map<string, T[]>();
  for (const thing of things.toSorted(byId)) {
    const list = found.get(thing.track) ?? [];
    found.set(thing.track, list);
    list.push(thing);
  }
  return found;
}

function marksOf({ signals, operational_points: points }: RailJson) {
  return bySection<{ id: string; track: string; mark: Mark }>([
    ...signals.map(({ id, track, position: atM, direction, logical_signals: logical }) => {
      const settings = logical.flatMap((signal) => Object.entries(signal.settings ?? {}));
      const automatic = !settings.some(
        ([key, value]) =>
          /^nf$/i.test(key) && (value === true || (typeof value === 'string' && /^\s*true\s*$/i.test(value))),
      );
      const forward = direction === 'START_TO_STOP';
      return { id, track, mark: { kind: 'signal' as const, atM, forward, signal: { id, automatic } } };
    }),
    ...points.flatMap(({ id, name: own, extensions, parts }) => {
      const words = (extensions?.identifier.name ?? own ?? id).replace(/[_\s\p{Cc}]+/gu, ' ').trim();
      const name = words.slice(0, 100) || 'Station';
      return parts.map(({ track, position: atM }) => ({
        id,
        track,
        mark: { kind: 'station' as const, atM, forward: true, id, name },
      }));
    }),
  ]);
}

type Coordinates = readonly [longitude: number, latitude: number, ...number[]];

function between(from: Coordinates | undefined, to: Coordinates | undefined): Vector | undefined {
  if (!from || !to || (from[0] === to[0] && from[1] === to[1])) return undefined;
  return [(to[0] - from[0]) * Math.cos((from[1] * Math.PI) / 180), to[1] - from[1]];
}

function courseOf({ geo, length }: Section): Mark[] {
  const course = between(geo?.coordinates[0], geo?.coordinates.at(-1));
  return course ? [{ kind: 'course', atM: length / 2, forward: true, course }] : [];
}

function dropIdleDetectors(network: Network, notes: Notes): void {
  for (const node of [...network.nodes]
    .filter(({ kind }) => kind === 'joint')
    .sort(byId)
    .reverse()) {
    const idle = node.ports.some((port) => port.rail.lengthM < SAME_SPOT_M && !isFitting(across(port).node));
    if (idle && network.splice(node))
      notes.add('left out', 'Detectors at the very spot of another, or of the end of the track', node);
  }
}

/** Such as the stub behind a buffer stop. If there is nothing else, the longest stays. */
function dropBareTrack(network: Network, notes: Notes): void {
  const railsOf = (part: Node[]) => [...new Set(part.flatMap(({ ports }) => ports.map(({ rail }) => rail)))];
  const isBare = (part: Node[]) =>
    part.every(({ kind }) => kind === 'edge') &&
    railsOf(part).every(
      ({ marks, lengthM }) => lengthM < SAME_SPOT_M || marks.every(({ kind }) => kind !== 'signal'),
    );
  const parts = network.parts();
  const bare = parts.filter(isBare).sort((a, b) => lengthOf(railsOf(b)) - lengthOf(railsOf(a)));
  for (const part of bare.slice(Number(bare.length === parts.length))) {
    for (const { lengthM, section, marks } of railsOf(part)) {
      if (lengthM >= SAME_SPOT_M)
        notes.add('left out', 'Track that joins nothing, or lies behind a buffer stop, on', { id: section });
      for (const mark of marks)
        if (mark.kind === 'signal')
          notes.add('left out', 'Signals at the very end of the track', mark.signal);
    }
    network.remove(part);
  }
}
