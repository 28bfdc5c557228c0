// A hand switch's spur lies outside the territory. A train is there when it has vanished beside an open lock.
import { handLock, type DescribedTrain } from '@highball/contracts';
import { get, type HandSwitch, type Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { deviceIn } from '../reading';
import { headOf } from './board';

/** A spur that a train could pass into or out of now. With `lined`, only one whose switch lies for it. */
export function openSpur(
  territory: Territory,
  picture: Picture,
  track: string,
  lined = false,
): HandSwitch | undefined {
  const open = get(territory.tracks, track).handSwitches.find((id) => {
    const status = deviceIn(picture, id);
    return status && (lined ? status.state === 'reverse' : ['unlocked', 'forced'].includes(handLock(status)));
  });
  return open === undefined ? undefined : get(territory.devices, open).hand;
}

export function mayClearIntoSpur(territory: Territory, picture: Picture, train: DescribedTrain): boolean {
  const spur = openSpur(territory, picture, headOf(train));
  return spur !== undefined && (train.class ?? spur.class) === spur.class;
}

/** It is behind a locked switch, so whatever passes on the main is another train. */
export const isShutIn = (territory: Territory, picture: Picture, train: DescribedTrain): boolean =>
  train.inSpur === true && !train.switching && !openSpur(territory, picture, headOf(train));
