// What keeps automatic route setting from a route at a live desk, in the dispatcher's words.
import { explainRefusal, type DescribedTrain, type Trip } from '@highball/contracts';
import {
  awaitedSignal,
  blockOn,
  heldSignals,
  isAutomaticAt,
  isFree,
  isSet,
  obstacleTo,
  protectionBeyond,
  routesBetween,
  signalIn,
  trackIn,
  type Picture,
} from '@highball/dispatch';
import { beyondExit, find, get, type Route, type Territory } from '@highball/territory';
import type { Hop } from './itinerary';
import type { Hold } from './progress';
import type { Step } from './step';

export const closedRoutes = (territory: Territory, picture: Picture): string[] =>
  Object.values(territory.routes)
    .filter((route) => blockOn(picture, route) ?? protectionBeyond(territory, picture, route))
    .map(({ id }) => id);

export const isOwn = (picture: Picture, train: DescribedTrain, { legs }: Route): boolean =>
  legs.every(({ controlPoint }) => isAutomaticAt(picture, train, controlPoint));

/** Why too little is known of a train to route it. */
export function doubtAbout(picture: Picture, train: DescribedTrain): string | undefined {
  if (train.lost) return 'It is lost.';
  if (train.irregular) return 'It has moved irregularly.';
  if (train.switching) return 'It is switching.';
  if (train.tracks.some((id) => picture.objects[id]?.stale)) return 'Its track is not being heard from.';
  if (train.exit === undefined) return undefined;
  if (train.class === undefined) return 'Its class is not known.';
  return train.heading === undefined ? 'Its direction is not known.' : undefined;
}

/** What the dispatcher has said against a hop, or what the office cannot see of it. Other trains are not weighed. */
export function objectionTo(
  territory: Territory,
  picture: Picture,
  train: DescribedTrain,
  { steps }: Pick<Hop, 'steps'>,
  refused: ReadonlyMap<string, string>,
): string | undefined {
  const held = heldSignals(picture);
  const standing = [...Object.values(picture.fleets), ...Object.values(picture.stacks)];
  // One that must wait may be waiting for this very train to move.
  const imminent = standing.filter((ends) =>
    routesBetween(territory, picture, ends).some((route) => isFree(territory, picture, route)),
  );
  for (const [index, { route, tracks }] of steps.entries()) {
    if (isSet(picture, route)) continue;
    const signals = route.legs.map(({ entrance }) => entrance);
    const signal = signals.find((id) => held.includes(id));
    if (signal !== undefined) return `${signal} is held.`;
    const claim =
      standing.find(({ entrance }) => signals.includes(entrance)) ??
      imminent.find((each) => each.tracks.some((id) => tracks.includes(id)));
    if (claim)
      return `The route ${'stackId' in claim ? 'stacked' : 'fleeted'} at ${claim.entrance} comes first.`;
    const isAskedFor = index > 0 && get(territory.tracks, get(steps, index - 1).route.exit).handshake;
    const manual = route.legs.find(({ controlPoint }) => !isAutomaticAt(picture, train, controlPoint));
    if (manual && !isAskedFor) return `${manual.entrance} is to be cleared by hand.`;
    const obstacle = obstacleTo(territory, picture, route.entrance, route);
    if (obstacle?.name === 'code-line-down') return `The code line to ${obstacle.object} is down.`;
    if (obstacle) return explainRefusal(obstacle);
    const stale = tracks.find((id) => picture.objects[id]?.stale);
    if (stale !== undefined) return `${stale} is not being heard from.`;
    const refusal = refused.get(route.id);
    if (refusal !== undefined) return refusal;
  }
  return undefined;
}

/** A route that is still locked for a train, with its signal at Stop, such as the rest of a move. */
export function clearAgain(
  territory: Territory,
  picture: Picture,
  train: DescribedTrain,
  step: Step,
  refused: ReadonlyMap<string, string>,
): { route?: Route; reason?: string } {
  const { route } = step;
  const signal = signalIn(picture, route.entrance);
  // The train has passed it, and its id has yet to step.
  if (signal?.exit === undefined) return {};
  if (signal.releaseEndsAt) return { reason: `A timed release is running at ${route.entrance}.` };
  const taken = route.tracks.find((id) => {
    const track = trackIn(picture, id);
    return track?.state !== 'clear' || track.intrusion;
  });
  const awaited = awaitedSignal(territory, picture, route);
  const reason =
    objectionTo(territory, picture, train, { steps: [step] }, refused) ??
    (taken && `It waits at ${route.entrance} for ${taken} to be free.`) ??
    (awaited && `It waits for ${awaited} to be cleared.`);
  return reason === undefined ? { route: { ...route, exit: signal.exit } } : { reason };
}

/** The objection to the best hop, if there is one to each. */
export function barredRoutes(hops: readonly Hop[], objection: (hop: Hop) => string | undefined) {
  const objections = hops.map(objection);
  return objections.includes(undefined) ? undefined : objections[0];
}

export function sayHold(
  territory: Territory,
  { picture, expected }: { picture: Picture; expected: readonly Trip[] },
  train: DescribedTrain,
  signal: string,
  { cause, train: id = '', deadlock }: Hold,
  hops: readonly Hop[],
): string {
  const other = (find(picture.trains, id) ?? expected.find((trip) => trip.id === id))?.name;
  const at = `It waits at ${signal}`;
  if (deadlock) return `${at}: beyond it, it would be in a deadlock with ${other ?? 'other trains'}.`;
  switch (cause) {
    case 'mode':
      return `No way leads from ${signal} to ${train.exit ?? 'an exit'} in this mode. Route it by hand.`;
    case 'following':
      return `${at}, behind ${other ?? 'another train'}.`;
    case 'meet':
      return `${at} for ${other ?? 'another train'} to clear.`;
    case 'overtake':
      return `${at} for ${other ?? 'a passenger train'} to pass.`;
    case 'window':
      return `${at} for a window: it would delay ${other ?? 'a passenger train'}.`;
    default: {
      const tracks = hops.flatMap(({ steps }) =>
        steps.flatMap(({ route }) => [...route.tracks, ...beyondExit(territory, route).tracks]),
      );
      const taken = tracks.find((track) => {
        const status = picture.objects[track];
        return status?.state !== 'clear' || status.locked;
      });
      return taken === undefined ? `${at} for its route to be free.` : `${at} for ${taken} to be free.`;
    }
  }
}
