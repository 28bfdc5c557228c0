// What the trains do that no signal tells them: they come to an edge, keep time, and change ends.
import { berthOn } from '@highball/planning';
import { headSegment, type Placement, type Railroad, type Train } from '@highball/railroad';
import { opposite } from '@highball/territory';
import type { Booking } from './bookings';

export function placementOf({ trip, runningFactor }: Booking): Placement {
  const { id, class: trainClass, entry, heading, lengthFt, maxMph, calls, entersMs } = trip;
  const stops = calls
    .filter((call) => call.stops)
    .map(({ station, timed, departsMs }) => ({
      station,
      ...(timed && trainClass === 'passenger' && { notBeforeMs: departsMs }),
    }));
  return {
    train: id,
    class: trainClass,
    track: entry,
    heading,
    lengthFt,
    maxMph,
    runningFactor,
    notBeforeMs: entersMs,
    ...(calls.length > 0 && { stops }),
  };
}

/** The crew of a standing train changes ends when the signal behind it is cleared. */
export function turnIfCalled(railroad: Railroad, train: Train): void {
  const { territory, world } = railroad;
  if (train.speedFps > 0 || train.path.length > 1) return;
  const { track } = headSegment(territory, train);
  const turnsHere = Object.values(territory.zones).some(({ modes }) =>
    modes.some(({ moves }) =>
      moves.some((move) => move.turnsBack && territory.signals[move.entrance]?.approach === track),
    ),
  );
  const behind = turnsHere ? berthOn(territory, track, opposite(train.heading)) : undefined;
  if (!behind || world.atStop(behind.signal)) return;
  world.turn(train.id);
  railroad.scan();
}
