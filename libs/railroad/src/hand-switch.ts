// What a crew can do at a hand switch. Its switching moves are not simulated: a train is in the block or in the spur.
import type { Position, TrainClass } from '@highball/contracts';
import { get } from '@highball/territory';
import { headSegment, tracksUnder, type Train } from './train';
import type { Surroundings } from './way';

type Site = Surroundings & { isUnlocked(device: string): boolean };

export function handThrowFault(site: Site, device: string, position: Position): string | undefined {
  const { hand, tracks } = get(site.territory.devices, device);
  if (!hand) return `${device} is not a hand switch.`;
  if (position === 'normal' || site.lies(device) === position) return undefined;
  if (!site.isUnlocked(device)) return `${device} is locked.`;
  const moving = site.trains.find(
    (train) => train.speedFps > 0 && tracksUnder(site.territory, train).some((id) => tracks.includes(id)),
  );
  return moving && `${moving.id} is moving near ${device}.`;
}

/** Why a train cannot pass between this track and that switch's spur. With no switch, there is no such move. */
export function spurFault(
  site: Site,
  device: string | undefined,
  track: string,
  trainClass: TrainClass,
): string | undefined {
  if (device === undefined) return undefined;
  const { hand, tracks } = get(site.territory.devices, device);
  if (!hand || !tracks.includes(track)) return `${device} is not a hand switch in ${track}.`;
  if (hand.class !== trainClass) return `The spur at ${device} is for ${hand.class} trains.`;
  return site.lies(device) === 'reverse' ? undefined : `${device} is not lined for its spur.`;
}

/** A crew does not leave before it has lined the switch back. */
export function isHeldByHandSwitch(site: Site, train: Train): boolean {
  const { handSwitches } = get(site.territory.tracks, headSegment(site.territory, train).track);
  return train.speedFps === 0 && handSwitches.some((id) => site.lies(id) !== 'normal');
}
