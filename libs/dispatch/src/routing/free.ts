// Whether the field would take a route, as far as the indications tell.
import { handLock, type Position } from '@highball/contracts';
import { beyondExit, get, type Route, type Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { deviceIn, modeAt, signalIn, trackIn } from '../reading';

export function isFree(territory: Territory, picture: Picture, route: Route): boolean {
  const { legs, tracks, switches, flank, heading } = route;
  const beyond = beyondExit(territory, route).tracks;
  const sectioned = legs.flatMap(({ section }) => (section ? get(territory.sections, section).tracks : []));
  // Traffic that is held our way is no obstacle: trains follow each other.
  const follows = (id: string) => {
    const track = trackIn(picture, id);
    return sectioned.includes(id) && track?.lined === heading;
  };
  const isEmpty = (id: string) => {
    const track = trackIn(picture, id);
    return track?.state === 'clear' && !track.stale && (!track.locked || (follows(id) && !track.stored));
  };
  return (
    ![...legs.map(({ entrance }) => entrance), ...tracks, ...beyond].some(
      (id) => picture.objects[id]?.protected,
    ) &&
    legs.every(({ entrance }) => {
      const signal = signalIn(picture, entrance);
      return signal?.state === 'stop' && !signal.stale && !signal.requested;
    }) &&
    tracks.every((id) => isEmpty(id) && !trackIn(picture, id)?.blocked && !trackIn(picture, id)?.intrusion) &&
    beyond.every((id) => follows(id) || isEmpty(id)) &&
    [...tracks, ...beyond]
      .flatMap((id) => get(territory.tracks, id).handSwitches)
      .every((id) => {
        const device = deviceIn(picture, id);
        return device !== undefined && handLock(device) === 'locked';
      }) &&
    Object.entries({ ...flank, ...switches }).every(([id, position]) => {
      const device = deviceIn(picture, id);
      const held = device?.locked === true && !unlocksItself(territory, picture, route, id);
      return (
        device?.stale === false &&
        (device.state === position || !(held || device.blocked || device.protected))
      );
    })
  );
}

/** A device shows locked while special locking waits for others to move first. A route may move those too. */
function unlocksItself(territory: Territory, picture: Picture, route: Route, id: string): boolean {
  const mode = modeAt(territory, picture, get(territory.devices, id).controlPoint);
  const wanted = { ...route.flank, ...route.switches };
  const moves = ([other, position]: [string, Position]) =>
    wanted[other] === position && deviceIn(picture, other)?.state !== position;
  // The field also restores a free device that is no part of the route.
  const isRestored = (other: string) => {
    const device = deviceIn(picture, other);
    return (
      !(other in wanted) &&
      device?.state === 'reverse' &&
      !(device.stale || device.locked || device.blocked || device.protected)
    );
  };
  return [...territory.locking, ...(mode?.locking ?? [])].some(({ reverse, needs }) =>
    reverse === id
      ? Object.entries(needs).some(moves)
      : reverse !== undefined && id in needs && (moves([reverse, 'normal']) || isRestored(reverse)),
  );
}

/** The signal beyond a handshake track, if the route ends on one and must still wait for it to clear. */
export function awaitedSignal(
  territory: Territory,
  picture: Picture,
  { legs, exit }: Route,
): string | undefined {
  const next = get(territory.tracks, exit).handshake ? legs.at(-1)?.next : undefined;
  return next !== undefined && signalIn(picture, next)?.state !== 'clear' ? next : undefined;
}
