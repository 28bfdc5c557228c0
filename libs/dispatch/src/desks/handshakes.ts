// Two desks meet at a handshake track: a route onto it waits for the signal at its far end.
import type { Command } from '@highball/contracts';
import { get, routesIn, type Route, type Territory } from '@highball/territory';
import { condition, type Condition } from '../alarms/condition';
import type { Picture } from '../picture';
import { modeAt, signalIn, trackIn } from '../reading';
import { awaitedSignal, isFree } from '../routing/free';
import { headOf } from '../words/trains';

/** A signal for lack of which another desk's route was refused. */
export interface WantedSignal {
  signal: string;
  /** The entrance of that route, and who asked for it. */
  entrance: string;
  user: string;
}

export function wantedConditions({ signals }: Territory, wanted: readonly WantedSignal[]): Condition[] {
  return wanted.map(({ signal, entrance, user }) =>
    condition('signal-wanted', signal, {
      objects: [signal],
      controlPoints: [get(signals, signal).controlPoint],
      text: `${user} needs ${signal} cleared, for a route from ${entrance}`,
    }),
  );
}

export function isClear(picture: Picture, id: string): boolean {
  const signal = signalIn(picture, id);
  return signal?.state === 'clear' && !signal.stale;
}

/** What a dispatcher of these control points would ask for, to pass trains to and from the next desk. */
export function handshakeRoutes(
  territory: Territory,
  picture: Picture,
  controlPoints: readonly string[],
  wanted: readonly WantedSignal[],
): Command[] {
  const { tracks, signals } = territory;
  const endsInHandshake = ({ exit }: Route) => get(tracks, exit).handshake;
  const isAwaited = ({ entrance, heading }: Route) =>
    Object.values(picture.trains).some(
      (train) => headOf(train) === get(signals, entrance).approach && (train.heading ?? heading) === heading,
    );
  const isDue = (route: Route) =>
    endsInHandshake(route)
      ? isAwaited(route) && awaitedSignal(territory, picture, route) === undefined
      : wanted.some(({ signal }) => signal === route.entrance);

  return controlPoints.flatMap((id) => {
    const route = routesIn(territory, modeAt(territory, picture, id)).find(
      (each) =>
        get(signals, each.entrance).controlPoint === id && isDue(each) && isFree(territory, picture, each),
    );
    return route ? [{ type: 'route' as const, entrance: route.entrance, exit: route.exit }] : [];
  });
}

/** Signals that stand clear out of a handshake track, with no train on it or routed onto it. */
export function unusedWaysOut(
  { signals, tracks }: Territory,
  picture: Picture,
  controlPoints: readonly string[],
): string[] {
  const isUnused = (id: string) => {
    const track = trackIn(picture, id);
    const routed = Object.values(picture.objects).some((each) => each.kind === 'signal' && each.exit === id);
    return track?.state === 'clear' && !track.stale && !track.locked && !track.lined && !routed;
  };
  return Object.values(signals)
    .filter(
      ({ controlPoint, approach }) => controlPoints.includes(controlPoint) && get(tracks, approach).handshake,
    )
    .filter(({ id, approach }) => isClear(picture, id) && isUnused(approach))
    .map(({ id }) => id);
}
