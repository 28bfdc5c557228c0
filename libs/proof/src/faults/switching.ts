// A crew at a hand switch, which does whatever the lock lets it.
import { placementFault, tracksUnder, type Railroad, type Random, type Step } from '@highball/railroad';
import type { TrainClass } from '@highball/contracts';
import { get, type Device } from '@highball/territory';
import { lengthToFit } from '../operating';

/** `newTrain` names a train that is to come out of the spur, or gives nothing if none of that class may. */
export function workHandSwitch(
  { territory, world }: Railroad,
  random: Random,
  { id, hand, tracks }: Device,
  newTrain: (trainClass: TrainClass, track: string) => string | undefined,
): Step[] {
  const track = get(tracks, 0);
  const there = world.trains.filter((train) => tracksUnder(territory, train).includes(track));
  if (world.lies(id) === 'normal') {
    const locked = !world.isUnlocked(id);
    if (random.chance(locked ? (there.length > 0 ? 0.5 : 0.1) : 0.2))
      return [
        { command: { type: 'throw', target: id, position: locked ? 'reverse' : 'normal' }, outcome: 'any' },
      ];
    return locked || there.some(({ speedFps }) => speedFps > 0)
      ? []
      : [{ hand: { switch: id, position: 'reverse' } }];
  }
  if (!hand || random.chance(0.4)) return [{ hand: { switch: id, position: 'normal' } }];
  const [train] = there;
  if (train) {
    const fits = train.class === hand.class && tracksUnder(territory, train).length === 1;
    return fits ? [{ spur: { train: train.id, switch: id } }] : [];
  }
  const name = newTrain(hand.class, track);
  if (name === undefined) return [];
  const heading = random.pick(Object.values(territory.headings));
  const place = {
    train: name,
    class: hand.class,
    track,
    heading,
    ...lengthToFit(territory, hand.class, track),
  };
  return placementFault(territory, place) ? [] : [{ place: { ...place, from: id } }];
}
