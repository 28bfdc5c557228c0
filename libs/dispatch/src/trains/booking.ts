// How a dispatcher's edit puts a train on a trip, or takes it off.
import type { DescribedTrain, TrainEdit, Trip } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { boundTo } from '../timetable/roster';
import { headOf } from './board';
import { exitsFor } from './exits';

export const UNBOUND = { tripId: undefined, exit: undefined, dueAt: undefined, lateS: undefined };

/** `train` has the edit in it, and keeps whatever that gave. A string is the reason why not. */
export function putOnTrip(
  territory: Territory,
  train: DescribedTrain,
  trip: Trip,
  edit: TrainEdit,
): DescribedTrain | string {
  const { heading = trip.heading } = train;
  if (heading !== trip.heading)
    return `${trip.name} is the timetable's ${trip.heading}ward train, and this one heads ${heading}. Change its direction too, or choose another name.`;
  if ((train.class ?? trip.class) !== trip.class)
    return `${trip.name} is a ${trip.class} train in the timetable. Change the class too, or choose another name.`;
  const bound = { ...train, ...boundTo(trip), name: trip.name, heading };
  const reaches = headOf(train) === trip.exit || exitsFor(territory, bound).includes(trip.exit);
  const dueAt = headOf(train) === trip.entry ? bound.dueAt : undefined;
  return {
    ...bound,
    exit: edit.exit === undefined ? (reaches ? trip.exit : undefined) : train.exit,
    dueAt: edit.dueAt === undefined ? dueAt : train.dueAt,
  };
}
