// The rails as a train finds them.
import type { Aspect, FaultType, Heading, Position, Restriction } from '@highball/contracts';
import {
  farEnd,
  get,
  nearEnd,
  segmentsLeaving,
  signalAt,
  type Segment,
  type Signal,
  type Territory,
} from '@highball/territory';
import type { Train } from './train';

/** What a train and its engineer can see of the rest of the world. */
export interface Surroundings {
  readonly territory: Territory;
  readonly nowMs: number;
  readonly trains: readonly Train[];
  lies(device: string): Position | undefined;
  aspectOf(signal: string): Aspect;
  /** Goes up whenever any of this changes, other than the time and how far along its segment a train is. */
  readonly version: number;
  /** Some track has a speed limit. */
  readonly hasLimits: boolean;
  restrictionsOn(track: string): readonly Restriction[];
  codeOn(track: string, heading: Heading): string | undefined;
  /** The number of a permit to pass this signal that no train has used. */
  permitAt(signal: string): number | undefined;
  usePermit(signal: string, number: number): void;
  faulted(type: FaultType, target: string): boolean;
}

export function signalAtEndOf(
  { territory }: Surroundings,
  segment: Segment,
  train: Train,
): Signal | undefined {
  return signalAt(
    territory,
    get(territory.places, farEnd(territory, segment, train.heading).place),
    train.heading,
  );
}

export type Onward = { segment: number } | { hazard: string } | 'edge';

/** What a train meets at the far end of a segment. */
export function onwardFrom(
  world: Pick<Surroundings, 'territory' | 'lies'>,
  segment: Segment,
  heading: Heading,
): Onward {
  const { territory } = world;
  const end = farEnd(territory, segment, heading);
  const place = get(territory.places, end.place);
  if (place.kind === 'edge') return 'edge';
  const leaving = segmentsLeaving(territory, place, heading);
  if (place.device === undefined) return { segment: get(leaving, 0) };

  const lies = world.lies(place.device);
  if (lies === undefined) return { hazard: `met ${place.device} out of correspondence` };
  if (place.kind === 'derail')
    return lies === 'reverse' ? { segment: get(leaving, 0) } : { hazard: `was derailed by ${place.device}` };
  const lacking = Object.entries(place.slip?.without ?? {});
  if (place.slip && lacking.length > 0 && lacking.every(([id, position]) => world.lies(id) === position))
    return { hazard: `found no road through ${place.slip.id}` };
  if (end.leg !== 'points')
    return end.leg === lies ? { segment: get(leaving, 0) } : { hazard: `ran through ${place.device}` };
  return {
    segment: get(
      leaving.filter((index) => nearEnd(territory, get(territory.segments, index), heading).leg === lies),
      0,
    ),
  };
}

/** The segments ahead of a train, as the switches lie, each with the distance from its head to their far end. */
export function* wayAhead(
  world: Surroundings,
  train: Train,
): Generator<{ segment: Segment; endFt: number; onward: Onward }> {
  let index = get(train.path, train.path.length - 1);
  let endFt = -train.headFt;
  for (;;) {
    const segment = get(world.territory.segments, index);
    const onward = onwardFrom(world, segment, train.heading);
    endFt += segment.lengthFt;
    yield { segment, endFt, onward };
    if (onward === 'edge' || 'hazard' in onward) return;
    index = onward.segment;
  }
}
