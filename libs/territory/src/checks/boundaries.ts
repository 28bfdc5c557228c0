// Modal boundaries: derails hold freight from passenger track, and trip stops hold passenger cars from freight.
import type { Heading } from '@highball/contracts';
import type { Draft } from '../draft';
import { signalAt } from '../graph';
import { get } from '../lookup';
import type { Place, Segment, Signal, Territory } from '../model';
import { stopsCars } from '../overrun';
import type { Check } from './check';
import { regimesOf, type Regime } from './regimes';
import { firstFitting, placeAfter, railsOnward } from './ways';

interface Survey {
  territory: Territory;
  draft: Draft;
  regime: Regime;
  /** One missing barrier is told once, however many modes need it. */
  isNews: (barrier: string) => boolean;
}

export const barriersStandAtBoundaries: Check = (territory, draft) => {
  if (territory.commingled) return;
  const told = new Set<string>();
  const isNews = (barrier: string) => !told.has(barrier) && Boolean(told.add(barrier));
  const regimes = regimesOf(territory, draft);
  for (const check of [derailsHoldWaitingFreight, derailsHoldLooseFreight, tripStopsHoldCars])
    for (const regime of regimes) check({ territory, draft, regime, isNews });
};

function derailsHoldWaitingFreight({ territory, draft, regime, isNews }: Survey): void {
  const { mode, during } = regime;
  if (mode?.traffic !== 'shared') return;
  for (const { entrance, exit } of regime.routes.freight) {
    const { approach, place, governs } = get(territory.signals, entrance);
    const goesOut =
      get(territory.tracks, exit).zone === undefined && get(territory.tracks, approach).zone !== undefined;
    if ((goesOut || draft.ownersInDoubt) && regime.keptFor(approach) === 'freight') continue;
    const first = firstFitting(territory, get(territory.signals, entrance), { held: mode.holds });
    if (first?.place.kind === 'derail' || !isNews(`derail ${place} ${governs}`)) continue;
    draft.report(
      ['signals', entrance],
      `Freight waits at ${entrance}${during}, and no derail holds it.`,
      'Add a derail between the signal and the first switch.',
    );
  }
}

/** A car that rolls away from where freight stands must meet a derail, or be steered clear by a held switch. */
function derailsHoldLooseFreight({ territory, draft, regime, isNews }: Survey): void {
  const { mode, during, ways } = regime;
  const stored = new Set(mode?.traffic === 'shared' ? regime.routes.freight.map(({ exit }) => exit) : []);
  const holdsFreight = (id: string) => {
    const { interlocked, zone } = get(territory.tracks, id);
    return !interlocked && (regime.keptFor(id) === 'freight' || (stored.has(id) && zone !== undefined));
  };
  // A neighbour's freight track may end at one of our signals.
  const origins = new Set([
    ...regime.tracks.map(({ id }) => id),
    ...regime.signals.map(({ approach }) => approach),
  ]);

  for (const heading of Object.values(territory.headings)) {
    const passed = new Set<Segment>();
    for (const id of [...origins].filter(holdsFreight)) {
      if (draft.hasFlaw(['tracks', id, 'reserved'])) continue;
      const start = placeAfter(
        territory,
        get(territory.segments, get(get(territory.tracks, id).segments, 0)),
        heading,
      );
      const conflict = firstConflict(territory, regime, start, heading, (rail, place) => {
        if (passed.has(rail) || holdsFreight(rail.track) || draft.hasFlaw(['tracks', rail.track, 'reserved']))
          return false;
        passed.add(rail);
        // A derail is in time even where it shares a circuit with passenger track.
        if (place.kind === 'derail' && mode?.holds[place.id] !== 'reverse') return false;
        if (regime.has(rail.track)) return ways.passenger.fouledBy(rail, place) ?? true;
        return regime.keptFor(rail.track) === 'passenger' && rail.track;
      });
      if (conflict === undefined || !isNews(`derail ${start.id} ${heading}`)) continue;
      const signal = signalAt(territory, start, heading);
      draft.report(
        signal ? ['signals', signal.id] : ['tracks', id],
        `Freight on ${id} can roll ${heading} past ${signal?.id ?? start.id} into the way of passenger trains at ${conflict}${during}, and no derail holds it.`,
        `Add a derail before ${conflict}${mode ? ', or hold a switch that leads it clear' : ''}.`,
      );
    }
  }
}

function tripStopsHoldCars({ territory, draft, regime, isNews }: Survey): void {
  const { mode, during, ways } = regime;
  const legs = regime.routes.passenger.flatMap((route) => route.legs);
  // In a shared mode freight may stand beyond any signal that a car is given.
  const given = new Set(mode?.traffic === 'shared' ? legs.map(({ entrance }) => entrance) : []);
  const faced = new Set(legs.flatMap(({ entrance, next }) => [entrance, next]));
  const carsFace = ({ id, approach }: Signal) =>
    (regime.keptFor(approach) ??
      (faced.has(id) || (mode?.traffic ?? 'passenger') === 'passenger' ? 'passenger' : '')) === 'passenger';

  for (const signal of regime.signals) {
    const { id, governs, approach } = signal;
    const inDoubt = [
      ['signals', id, 'tripStop'],
      ['signals', id, 'noCode'],
      ['tracks', approach, 'reserved'],
    ];
    if (stopsCars(signal) || inDoubt.some((path) => draft.hasFlaw(path))) continue;
    if (!given.has(id) && !carsFace(signal)) continue;
    const start = get(territory.places, signal.place);
    const conflict = firstConflict(territory, regime, start, governs, (rail, place) => {
      if (regime.keptFor(rail.track) === 'freight') return rail.track;
      return ways.freight.fouledBy(rail, place) ?? !signalAt(territory, place, governs);
    });
    if ((conflict === undefined && !given.has(id)) || !isNews(`trip stop ${id}`)) continue;
    const beyond = conflict === undefined ? '' : `, with freight beyond it at ${conflict}`;
    draft.report(
      ['signals', id],
      `Passenger cars face ${id}${during}${beyond}, and it has no trip stop.`,
      'Add "tripStop: true", or "noCode: true" where cars have cab signals.',
    );
  }
}

/** Follows every way that the mode's holds leave open. `meet` names a conflict, or says whether to go on. */
function firstConflict(
  territory: Territory,
  { mode }: Regime,
  start: Place,
  heading: Heading,
  meet: (rail: Segment, place: Place) => string | boolean,
): string | undefined {
  const places = new Set([start]);
  for (const from of places) {
    for (const rail of railsOnward(territory, from, heading, mode?.holds ?? {})) {
      const place = placeAfter(territory, rail, heading);
      const met = meet(rail, place);
      if (typeof met === 'string') return met;
      if (met) places.add(place);
    }
  }
  return undefined;
}
