// Checks on a territory whose parts all fit together, one for each kind of mistake.
import { farEnd, nearEnd, segmentsLeaving, signalAt } from './graph';
import { devicesOf } from './links';
import { get, reservedIn } from './lookup';
import type { Mode, Place, Positions, Signal, Territory, Zone } from './model';
import { overrunFt, stopsCars } from './overrun';
import type { Draft } from './places';

type Check = (territory: Territory, draft: Draft) => void;

function eachMode(territory: Territory): { zone: Zone; mode: Mode; path: PropertyKey[] }[] {
  return Object.values(territory.zones).flatMap((zone) =>
    zone.modes.map((mode, index) => ({ zone, mode, path: ['zones', zone.id, 'modes', index] })),
  );
}

const timeZoneExists: Check = ({ timeZone }, draft) => {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
  } catch {
    draft.report(
      ['timeZone'],
      `There is no time zone ${JSON.stringify(timeZone)}.`,
      'Use an IANA name, such as America/New_York.',
    );
  }
};

const addressesDiffer: Check = ({ controlPoints }, draft) => {
  const taken = new Map<string, string>();
  for (const { id, portOffset, unit } of Object.values(controlPoints)) {
    const other = taken.get(`${portOffset}/${unit}`);
    if (other)
      draft.report(
        ['controlPoints', id],
        `${id} has the port and unit of ${other}.`,
        'Change "portOffset" or "unit".',
      );
    taken.set(`${portOffset}/${unit}`, id);
  }
};

const edgesHoldTrains: Check = ({ tracks, segments, trains }, draft) => {
  const longestFt = Math.max(trains.passenger.lengthFt, trains.freight.lengthFt);
  for (const track of Object.values(tracks).filter(({ edge }) => edge)) {
    const { lengthFt } = get(segments, get(track.segments, 0));
    if (lengthFt < longestFt) {
      draft.report(
        ['tracks', track.id],
        `The edge track ${track.id} is ${lengthFt} ft long, and a train is ${longestFt} ft.`,
        'Move its edge farther out.',
      );
    }
  }
};

const signalsGuardDevices: Check = (territory, draft) => {
  for (const track of Object.values(territory.tracks).filter(({ interlocked }) => !interlocked)) {
    for (const heading of Object.values(territory.headings)) {
      const place = get(
        territory.places,
        farEnd(territory, get(territory.segments, get(track.segments, 0)), heading).place,
      );
      const beyond = segmentsLeaving(territory, place, heading).map(
        (index) => get(territory.segments, index).track,
      )[0];
      if (
        beyond !== undefined &&
        get(territory.tracks, beyond).interlocked &&
        !signalAt(territory, place, heading)
      ) {
        draft.report(
          ['tracks', track.id],
          `A train can run ${heading} from ${track.id} into ${beyond} with no signal.`,
          `Add a signal at ${place.id} that governs ${heading}.`,
        );
      }
    }
  }
};

const routesEndOnPlainTrack: Check = ({ routes, tracks }, draft) => {
  for (const { entrance, exit } of Object.values(routes)) {
    if (get(tracks, exit).interlocked) {
      draft.report(
        ['signals', entrance],
        `A route from ${entrance} ends among the switches of ${exit}.`,
        'Add a plain track circuit before the next signal.',
      );
    }
  }
};

/**
 * The first switch, derail or diamond beyond a signal, and how far off it is. Facing points that are `held`
 * only steer a train, so it looks past those.
 */
function firstFitting(
  territory: Territory,
  { place: start, governs }: Signal,
  held: Positions = {},
): { place: Place; distanceFt: number } | undefined {
  let place = get(territory.places, start);
  for (let distanceFt = 0; ;) {
    const segment = segmentsLeaving(territory, place, governs)
      .map((index) => get(territory.segments, index))
      .find((rail) => nearEnd(territory, rail, governs).leg === held[place.device ?? '']);
    if (!segment) return undefined;
    distanceFt += segment.lengthFt;
    const end = farEnd(territory, segment, governs);
    place = get(territory.places, end.place);
    const steers = end.leg === 'points' && (place.device ?? '') in held;
    if (place.kind !== 'joint' && place.kind !== 'edge' && !steers) return { place, distanceFt };
  }
}

const tripStopsHaveRoom: Check = (territory, draft) => {
  const { approachMph } = territory.trains.passenger;
  for (const signal of Object.values(territory.signals).filter(stopsCars)) {
    const neededFt = Math.round(overrunFt(territory, signal, approachMph));
    const first = firstFitting(territory, signal);
    if (first && first.distanceFt < neededFt) {
      const message = `${signal.id} stands ${first.distanceFt} ft from ${first.place.device ?? first.place.id}, and a car tripped at ${approachMph} mph needs ${neededFt} ft.`;
      draft.report(
        ['signals', signal.id],
        message,
        `Move the signal back ${neededFt - first.distanceFt} ft or more.`,
      );
    }
  }
};

const timeLockingOutlastsBraking: Check = ({ timing, trains }, draft) => {
  for (const [trainClass, { maxMph, brakeMphPerS }] of Object.entries(trains)) {
    const brakingS = Math.ceil(maxMph / brakeMphPerS);
    if (timing.timeLockingS < brakingS) {
      const message = `Time locking runs ${timing.timeLockingS} s, and a ${trainClass} train needs ${brakingS} s to stop.`;
      draft.report(['timing', 'timeLockingS'], message, `Set "timing.timeLockingS" to ${brakingS} or more.`);
    }
  }
};

/** Where the classes share a zone, trip stops hold passenger cars at each signal, and derails hold freight. */
const barriersStandAtBoundaries: Check = (territory, draft) => {
  for (const { mode } of eachMode(territory)) {
    for (const move of mode.moves) {
      const legs = move.routes.map((id) => get(territory.routes, id).legs);
      const guarded = move.class === 'passenger' ? legs.flat() : legs.map((route) => get(route, 0));
      for (const signal of guarded.map((leg) => get(territory.signals, leg.entrance))) {
        const path = ['signals', signal.id];
        const first = firstFitting(territory, signal, mode.holds);
        const leavesZone =
          get(territory.tracks, move.exit).zone === undefined &&
          get(territory.tracks, signal.approach).zone !== undefined &&
          reservedIn(get(territory.tracks, signal.approach), mode.id) === 'freight';
        if (move.class === 'passenger' && !stopsCars(signal)) {
          draft.report(
            path,
            `Passenger cars face ${signal.id} in mode ${mode.id}, and it has no trip stop.`,
            'Add "tripStop: true", or "noCode: true" where cars have cab signals.',
          );
        } else if (move.class === 'freight' && !leavesZone && first?.place.kind !== 'derail') {
          draft.report(
            path,
            `Freight waits at ${signal.id} in mode ${mode.id}, and no derail holds it.`,
            'Add a derail between the signal and the first switch.',
          );
        }
      }
    }
  }
};

const modesStayInTheirZone: Check = (territory, draft) => {
  const { devices, signals, tracks, routes } = territory;
  for (const { zone, mode, path } of eachMode(territory)) {
    const named = [
      ...[...Object.keys(mode.holds), ...mode.locking.flatMap(devicesOf)].map((id) => get(devices, id)),
      ...[
        ...mode.atStop,
        ...mode.moves.flatMap((move) =>
          move.routes.flatMap((id) => get(routes, id).legs.map((leg) => leg.entrance)),
        ),
      ].map((id) => get(signals, id)),
      ...[
        ...mode.alsoClear,
        ...mode.moves.flatMap((move) => move.clear),
        ...mode.locking.flatMap((rule) => rule.opensOnlyWithClear),
      ].map((id) => get(tracks, id)),
    ];
    for (const { id, controlPoint } of named.filter(
      (object) => !zone.controlPoints.includes(object.controlPoint),
    )) {
      draft.report(
        path,
        `Mode ${mode.id} names ${id}, which lies outside ${zone.id}.`,
        `Add ${controlPoint} to the zone's control points.`,
      );
    }
  }
};

const movesCanBeMade: Check = (territory, draft) => {
  for (const { mode, path } of eachMode(territory)) {
    mode.moves.forEach((move, index) => {
      const report = (message: string, mend: string) =>
        draft.report([...path, 'moves', index], message, mend);
      if (
        mode.moves
          .slice(0, index)
          .some(({ entrance, exit }) => entrance === move.entrance && exit === move.exit)
      ) {
        report(`The move from ${move.entrance} to ${move.exit} is listed twice.`, 'Remove one.');
      }
      for (const route of move.routes.map((id) => get(territory.routes, id))) {
        const held = Object.keys(route.switches).find(
          (id) => id in mode.holds && mode.holds[id] !== route.switches[id],
        );
        if (held)
          report(
            `The route ${route.id} moves ${held}, which mode ${mode.id} holds.`,
            'Remove the move or the hold.',
          );
        const kept = route.tracks.find(
          (id) => (reservedIn(get(territory.tracks, id), mode.id) ?? move.class) !== move.class,
        );
        if (kept)
          report(
            `The route ${route.id} takes a ${move.class} train onto ${kept}, which is kept for the other class.`,
            'Change the move, or "reserved" on the track.',
          );
        const last = get(route.legs, route.legs.length - 1);
        if (
          get(territory.tracks, route.exit).zone !== undefined &&
          territory.signals[last.next ?? '']?.automatic
        )
          report(
            `The route ${route.id} ends at the automatic signal ${last.next ?? ''}, where no train can be stored.`,
            'End the move on the track before a controlled signal.',
          );
        const stray = move.closeInOrder.find(
          (id) => get(territory.devices, id).kind !== 'derail' || !(id in route.switches),
        );
        if (stray)
          report(`${stray} is not a derail on the route ${route.id}.`, 'Remove it from "closeInOrder".');
      }
    });
  }
};

const ruleIdsDiffer: Check = (territory, draft) => {
  const lists = [{ path: [] as PropertyKey[], rules: territory.locking, before: [] as string[] }];
  for (const { mode, path } of eachMode(territory))
    lists.push({ path, rules: mode.locking, before: territory.locking.map(({ id }) => id) });
  for (const { path, rules, before } of lists) {
    rules.forEach(({ id }, index) => {
      if (before.includes(id))
        draft.report([...path, 'locking', index], `The rule id ${id} is taken.`, 'Choose another.');
      before.push(id);
    });
  }
};

export const CHECKS: Check[] = [
  timeZoneExists,
  addressesDiffer,
  edgesHoldTrains,
  signalsGuardDevices,
  routesEndOnPlainTrack,
  tripStopsHaveRoom,
  timeLockingOutlastsBraking,
  barriersStandAtBoundaries,
  modesStayInTheirZone,
  movesCanBeMade,
  ruleIdsDiffer,
];
