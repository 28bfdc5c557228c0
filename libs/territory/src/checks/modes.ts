import type { Path } from '@highball/documents';
import { devicesOf } from '../links';
import { beyondExit, get, reservedIn } from '../lookup';
import { eachMode, type Check } from './check';

export const modesStayInTheirZone: Check = (territory, draft) => {
  if (draft.ownersInDoubt) return;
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
      (object) =>
        object.controlPoint !== '' && territory.controlPoints[object.controlPoint]?.zone !== zone.id,
    )) {
      draft.report(
        path,
        `Mode ${mode.id} names ${id}, which lies outside ${zone.id}.`,
        `Add ${controlPoint} to the zone's control points.`,
      );
    }
  }
};

export const movesCanBeMade: Check = (territory, draft) => {
  for (const { mode, path } of eachMode(territory)) {
    const listed = new Set<string>();
    mode.moves.forEach((move, index) => {
      const name = `${move.entrance}>${move.exit}`;
      const report = (message: string, mend: string) =>
        draft.report([...path, 'moves', index], message, mend);
      if (listed.has(name)) {
        report(`The move from ${move.entrance} to ${move.exit} is listed twice.`, 'Remove one.');
      }
      listed.add(name);
      for (const route of move.routes.map((id) => get(territory.routes, id))) {
        const held = Object.keys(route.switches).find(
          (id) => id in mode.holds && mode.holds[id] !== route.switches[id],
        );
        if (held)
          report(
            `The route ${route.id} moves ${held}, which mode ${mode.id} holds.`,
            'Remove the move or the hold.',
          );
        const kept = [...route.tracks, ...beyondExit(territory, route).tracks].find(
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

/** The field cannot see a train's class. It takes it from the track by which the train enters the zone. */
export const entrancesVouchForClass: Check = (territory, draft) => {
  if (draft.ownersInDoubt) return;
  for (const { zone, mode, path } of eachMode(territory)) {
    mode.moves.forEach((move, index) => {
      if (move.routes.length === 0) return;
      const approach = get(territory.tracks, get(territory.signals, move.entrance).approach);
      if (approach.zone === zone.id || draft.hasFlaw(['tracks', approach.id, 'reserved'])) return;
      const ours = territory.controlPoints[approach.controlPoint]?.zone === zone.id;
      if (reservedIn(approach, ours ? mode.id : undefined) === move.class) return;
      draft.report(
        [...path, 'moves', index],
        `A train that enters ${zone.id} at ${move.entrance} is taken for ${move.class}, and ${approach.id} is not kept for that class in mode ${mode.id}.`,
        `Give ${approach.id} "reserved: ${move.class}"${ours ? ` or "reserved: {${mode.id}: ${move.class}}"` : ''}, or change the move.`,
      );
    });
  }
};

export const modesHoldControlledSignals: Check = (territory, draft) => {
  for (const { mode, path } of eachMode(territory)) {
    for (const id of mode.atStop.filter((each) => get(territory.signals, each).automatic))
      draft.report(
        [...path, 'atStop'],
        `${id} is automatic, and no mode holds it at Stop.`,
        'Name the controlled signal before it.',
      );
  }
};

export const ruleIdsDiffer: Check = (territory, draft) => {
  const idsIn = (path: Path, rules: { id: string }[], above?: Set<string>) => {
    const ids = new Set<string>();
    rules.forEach(({ id }, index) => {
      if (ids.has(id) || above?.has(id))
        draft.report([...path, 'locking', index], `The rule id ${id} is taken.`, 'Choose another.');
      ids.add(id);
    });
    return ids;
  };
  const general = idsIn([], territory.locking);
  for (const { mode, path } of eachMode(territory)) idsIn(path, mode.locking, general);
};
