// The safety properties, one function each. They share no logic with the vital code that they judge.
import { get, opposite, overrunFt } from '@highball/territory';
import type { Territory } from '@highball/territory';
import { handshakesAreKept, handSwitchesAreGuarded, noOpposingMoves } from './line';
import { Rails, type Monitor } from './rails';
import type { Situation, TrueTrain, Violation } from './situation';
import { workersAreProtected } from './workers';

/** Nothing but a derail stops a freight that misses a signal, or a car with no trip stop. Only the other class is kept from it. */
const isRunaway = (train: TrueTrain) =>
  train.blind ?? (!train.obeys && (train.class === 'freight' || train.unchecked));

const noCollision: Monitor = function* (rails) {
  const { now, trackOf } = rails;
  for (const [index, train] of now.trains.entries()) {
    for (const other of now.trains.slice(index + 1)) {
      const shared = train.path.find((segment) =>
        [segment, ...rails.crossing(segment)].some((at) => other.path.includes(at)),
      );
      const alike = train.class === other.class || rails.territory.commingled;
      if (shared === undefined || (alike && (isRunaway(train) || isRunaway(other)))) continue;
      // Trains of one class may share a block by sight, and a tripped car stands where it stopped.
      const mayShare = !train.obeys || !other.obeys || (alike && (train.onSight ?? other.onSight));
      const struck =
        train.mishap === `collided with ${other.name}` || other.mishap === `collided with ${train.name}`;
      if (mayShare && !struck) continue;
      yield { monitor: 'collision', text: `${train.name} and ${other.name} meet on ${trackOf(shared)}.` };
    }
  }
};

const noDerailment: Monitor = function* (rails) {
  for (const train of rails.now.trains.filter(({ obeys }) => obeys)) {
    const { name, mishap } = train;
    const hazard = mishap === undefined ? rails.routeOf(train).find((way) => way.hazard)?.hazard : undefined;
    if (hazard !== undefined)
      yield { monitor: 'derailment', text: `${name} is routed over ${hazard}, which does not lie for it.` };
    if (mishap !== undefined && !mishap.startsWith('collided'))
      yield { monitor: 'derailment', text: `${name} obeyed its signals and ${mishap}.` };
  }
};

const signalsAreSafe: Monitor = function* (rails) {
  const { now, territory, trackOf } = rails;
  const governed = new Map<string, string>();
  for (const id of now.clearSignals) {
    const way = rails.wayBeyond(get(territory.signals, id));
    if (way.hazard !== undefined)
      yield {
        monitor: 'unsafe-signal',
        text: `${id} is clear over ${way.hazard}, which does not lie for it.`,
      };
    const fouled = way.segments.flatMap((segment) => [segment, ...rails.crossing(segment)]);
    for (const track of new Set(fouled.map(trackOf))) {
      const rival = governed.get(track);
      if (rival !== undefined)
        yield { monitor: 'conflicting-signals', text: `${rival} and ${id} are both clear into ${track}.` };
      governed.set(track, id);
      const calledOnto =
        now.callOns?.includes(id) && track === trackOf(get(way.segments, way.segments.length - 1));
      const train = now.trains.find(
        ({ path }) => !calledOnto && path.some((segment) => trackOf(segment) === track),
      );
      if (train)
        yield {
          monitor: 'unsafe-signal',
          text: `${id} is clear into ${track}, where ${train.name} is.`,
          mayLag: true,
        };
    }
    const block = [id, ...way.segments.map(trackOf)].find((object) => now.blocked.includes(object));
    if (block !== undefined)
      yield { monitor: 'route-into-block', text: `${id} is clear with ${block} blocked.`, mayLag: true };
  }
};

const devicesMoveOnlyWhenFree: Monitor = function* (rails) {
  const { now, territory } = rails;
  for (const id of now.starting) {
    const beside = get(territory.devices, id).places.flatMap(
      (place) => get(territory.places, place).segments,
    );
    for (const train of now.trains.filter(({ obeys }) => obeys)) {
      const under = train.path.filter((segment) => beside.includes(segment)).length > 1;
      const ahead = rails.routeOf(train).some(({ devices }) => devices.includes(id));
      if (under || ahead)
        yield { monitor: 'device-moved', text: `${id} moves ${under ? 'under' : 'ahead of'} ${train.name}.` };
    }
  }
};

/** Rolls a car both ways from wherever freight stands, the freight-only edge tracks included. */
const looseCarMeetsDerail: Monitor = function* (rails) {
  const { now, territory, trackOf } = rails;
  const passengers = new Map<number, string>();
  for (const signal of now.clearSignals.map((id) => get(territory.signals, id))) {
    if (rails.reservedFor(signal.approach) !== 'passenger') continue;
    for (const way of rails.throughClearSignals(rails.wayBeyond(signal)))
      for (const at of way.segments) passengers.set(at, `the passenger route from ${signal.id}`);
  }
  for (const train of now.trains.filter((candidate) => candidate.class === 'passenger')) {
    if (train.obeys)
      for (const way of rails.routeOf(train))
        for (const at of way.segments) passengers.set(at, `the route of ${train.name}`);
    for (const at of train.path) passengers.set(at, train.name);
  }
  const isForPassengers = (at: number) =>
    passengers.has(at) || rails.reservedFor(trackOf(at)) === 'passenger';
  const sources = [
    ...now.trains.filter((train) => train.class === 'freight' && train.obeys).flatMap(({ path }) => path),
    ...Object.values(territory.tracks).flatMap(({ id, edge, segments }) =>
      edge && rails.reservedFor(id) === 'freight' ? segments : [],
    ),
  ];
  for (const heading of [territory.headings.increasing, opposite(territory.headings.increasing)]) {
    const reached = new Map(sources.map((segment) => [segment, segment]));
    for (const [segment, source] of reached) {
      // A car that was tripped short of a diamond is on only one side of it, and clear of the other line.
      const crossed = rails.across(rails.placeAhead(segment, heading));
      const at = [segment, ...(crossed.every(isForPassengers) ? crossed : [])].find(isForPassengers);
      if (at !== undefined) {
        const [met, track] = [passengers.get(at) ?? 'passenger-only track', trackOf(at)];
        yield {
          monitor: 'loose-car',
          text: `A freight car that rolls ${heading} from ${trackOf(source)} meets no derail before ${met}, on ${track}.`,
        };
        break;
      }
      for (const onward of rails.rollsOnto(segment, heading))
        if (!reached.has(onward)) reached.set(onward, source);
    }
  }
};

/** Asks, of each passenger train, where it would stop if it ran past the first signal at Stop ahead of it. */
const overrunIsTrippedShort: Monitor = function* (rails) {
  const { now, territory, trackOf } = rails;
  const freights = now.trains.filter((train) => train.class === 'freight' && train.obeys);
  for (const train of now.trains.filter((candidate) => candidate.class === 'passenger' && candidate.obeys)) {
    const ways = rails.throughClearSignals(
      rails.wayFrom(get(train.path, train.path.length - 1), train.heading),
    );
    const [signal, before] = [ways.at(-1)?.next, ways.at(-2)?.next];
    if (!signal) continue;
    // Its speed there follows from the signal before, which it may have yet to pass.
    const { maxMph, approachMph } = territory.trains.passenger;
    const mph = before ? (now.atSpeed?.includes(before.id) ? maxMph : approachMph) : train.allowedMph;
    const brakingFt = overrunFt(territory, signal, mph);
    const reached = new Map(
      rails
        .wayBeyond(signal)
        .segments.slice(0, 1)
        .map((segment) => [segment, 0]),
    );
    for (const [segment, distanceFt] of reached) {
      const endFt = distanceFt + get(territory.segments, segment).lengthFt;
      const crossed = endFt < brakingFt ? rails.across(rails.placeAhead(segment, train.heading)) : [];
      const freight = freights.find((other) =>
        [...other.path, ...rails.routeOf(other).flatMap((way) => way.segments)].some(
          (at) => at === segment || crossed.includes(at),
        ),
      );
      if (freight)
        yield {
          monitor: 'overrun',
          text: `If ${train.name} overruns ${signal.id} at ${mph} mph, it reaches the path of ${freight.name} on ${trackOf(segment)}.`,
        };
      if (endFt < brakingFt)
        for (const onward of rails.rollsOnto(segment, train.heading)) reached.set(onward, endFt);
    }
  }
};

const modeChangesOnlyWhenEmpty: Monitor = function* ({ now, territory, trackOf }) {
  for (const { id, tracks, controlPoints } of Object.values(territory.zones)) {
    if (!now.modeChanges.includes(id) && now.modes[id] !== 'changing') continue;
    const train = now.trains.find(
      ({ path, obeys }) => obeys && path.some((segment) => tracks.includes(trackOf(segment))),
    );
    // A control point of the zone may work automatic signals that stand outside it.
    const signal = now.clearSignals.find((clear) => {
      // A zone of one control point can finish a change, and then clear a signal, in one instant.
      if (now.modes[id] !== 'changing' && now.justCleared?.includes(clear)) return false;
      const { automatic, approach, controlPoint } = get(territory.signals, clear);
      return automatic ? tracks.includes(approach) : controlPoints.includes(controlPoint);
    });
    if (train) yield { monitor: 'mode-change', text: `${id} changes mode with ${train.name} in it.` };
    if (signal !== undefined)
      yield { monitor: 'mode-change', text: `${id} changes mode with ${signal} clear.` };
  }
};

const MONITORS = [
  noCollision,
  devicesMoveOnlyWhenFree,
  noDerailment,
  signalsAreSafe,
  workersAreProtected,
  noOpposingMoves,
  handSwitchesAreGuarded,
  handshakesAreKept,
  modeChangesOnlyWhenEmpty,
];

/** Where both classes are built to share track, nothing need keep them apart. */
const SEPARATING = MONITORS.toSpliced(-1, 0, looseCarMeetsDerail, overrunIsTrippedShort);

export function violationsIn(territory: Territory, situation: Situation): Violation[] {
  const rails = new Rails(territory, situation);
  return (territory.commingled ? MONITORS : SEPARATING).flatMap((monitor) => [...monitor(rails)]);
}
