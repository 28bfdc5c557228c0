// Derives the traffic sections: the plain track that automatic signals divide into blocks.
import type { Draft } from './draft';
import { nearEnd, opposite, railsFrom, signalAt } from './graph';
import { indexBy } from './group';
import { get } from './lookup';
import type { Leg, Place, Signal, Territory, TrafficSection } from './model';

/** Gives each automatic signal its control point, and each leg that leads to one its section. */
export function readSections(draft: Draft, territory: Territory, legs: Map<string, Leg[]>): void {
  const legsInto = indexBy([...legs.values()].flat(), ({ next }) => [next]);
  for (const first of Object.values(territory.signals).filter(({ automatic }) => automatic)) {
    const into = legsInto(first.id);
    if (into.some(({ entrance }) => get(territory.signals, entrance).automatic)) continue;
    const section = sectionFrom(territory, first, legs);
    const end = section.end === undefined ? [] : [get(territory.signals, section.end)];
    const owners = [...new Set((section.fromEdge ? end : into).map(({ controlPoint }) => controlPoint))];
    if (owners.length !== 1 || owners[0] === '') draft.ownersInDoubt = true;
    if (owners.length !== 1 && !owners.includes('') && (owners.length > 0 || draft.torn.size === 0)) {
      draft.report(
        ['signals', first.id],
        owners.length === 0
          ? `No control point can give ${first.id} its direction of traffic.`
          : `Signals of ${owners.join(' and ')} lead to ${first.id}, and only one can hold its traffic.`,
        owners.length === 0 ? 'Make it a controlled signal.' : 'Give those signals one control point.',
      );
    }
    for (const id of section.tracks.filter((track) => get(territory.tracks, track).handshake))
      draft.report(
        ['tracks', id],
        `${id} has a handshake, and lies among automatic signals, which take no part in one.`,
        'Put it between controlled signals, or remove "handshake".',
      );
    section.controlPoint = owners[0] ?? '';
    for (const leg of into) leg.section = section.id;
    for (const leg of section.legs)
      leg.controlPoint = get(territory.signals, leg.entrance).controlPoint = section.controlPoint;
    territory.sections[section.id] = section;
    territory.controlPoints[section.controlPoint]?.sections.push(section.id);
  }
}

/** An automatic signal that cannot be one is read on as a controlled signal of no control point. */
export function demoteMisplacedSignals(draft: Draft, territory: Territory, legs: Map<string, Leg[]>): void {
  for (const signal of Object.values(territory.signals).filter(({ automatic }) => automatic)) {
    if (!reportIfAtInterlocking(draft, territory, signal, legs) && legs.get(signal.id)?.length === 1)
      continue;
    signal.automatic = false;
    draft.ownersInDoubt = true;
  }
}

function reportIfAtInterlocking(
  draft: Draft,
  { tracks }: Territory,
  { id, approach }: Signal,
  legs: Map<string, Leg[]>,
): boolean {
  const beside = [approach, ...(legs.get(id) ?? []).flatMap((leg) => leg.tracks)];
  const interlocked = beside.find((track) => get(tracks, track).interlocked);
  if (interlocked === undefined) return false;
  draft.report(
    ['signals', id],
    `The automatic signal ${id} ${interlocked === approach ? 'stands at the end of' : 'leads into'} the interlocked track ${interlocked}.`,
    'Make it a controlled signal, or keep it between plain tracks.',
  );
  return true;
}

function sectionFrom(territory: Territory, first: Signal, legs: Map<string, Leg[]>): TrafficSection {
  const heading = first.governs;
  const own: Leg[] = [];
  let signal: Signal | undefined = first;
  while (signal?.automatic) {
    const leg: Leg = get(legs.get(signal.id) ?? [], 0);
    own.push(leg);
    signal = leg.next === undefined ? undefined : get(territory.signals, leg.next);
  }
  const unsignalled = (joint: Place) => !signalAt(territory, joint, heading);
  const behind = railsFrom(territory, get(territory.places, first.place), opposite(heading), unsignalled);
  const start = nearEnd(territory, get(behind, behind.length - 1), heading).place;
  return {
    id: first.id,
    heading,
    controlPoint: '',
    fromEdge: get(territory.places, start).kind === 'edge',
    tracks: [...first.approaches.toReversed(), ...own.flatMap((leg) => leg.tracks)],
    legs: own,
    end: signal?.id,
  };
}

/** The same leg with all of its section: an absolute block, for a move that takes its whole way at once. */
export function throughSection({ sections }: Territory, leg: Leg): Leg {
  if (leg.section === undefined) return leg;
  const { tracks, end } = get(sections, leg.section);
  return { ...leg, tracks: [...new Set([...leg.tracks, ...tracks])], next: end };
}
