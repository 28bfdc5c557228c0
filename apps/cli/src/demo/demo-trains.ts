// The demo's trains, once for the simulated railroad to run and once for the office to expect.
import type { Trip } from '@highball/contracts';
import { InputError } from '@highball/documents';
import type { TerritoryOptions, TimetableSource } from '@highball/office';
import type { DemoPlan } from '@highball/railroad';
import type { Territory } from '@highball/territory';
import type { DateTime } from 'luxon';

/** The simulated railroad brings a train in a minute before its time, and annuls it ten minutes after. */
const LEEWAY = { earlyMs: 180_000, lateMs: 630_000 };
/** How long the trains of a feed or a schedule keep coming. */
const DAYS = 31;

export interface DemoTrains {
  plan: DemoPlan;
  timetable?: TerritoryOptions['timetable'];
}

/** The daily trains of demo.yaml. */
export async function plannedTrains(plan: DemoPlan, territory: Territory): Promise<DemoTrains> {
  if (plan.services.length === 0) return { plan };
  const { demoTrips } = await import('@highball/timetable');
  const source: TimetableSource = {
    name: 'demo.yaml',
    load: (span) => Promise.resolve(demoTrips(plan, territory, span, 'demo.yaml')),
  };
  return { plan, timetable: { sources: [source], leeway: LEEWAY } };
}

/** The trains of a feed or a schedule. The guide is left out, as it was written for other trains. */
export async function timetabledTrains(
  plan: DemoPlan,
  sources: TimetableSource[],
  start: DateTime,
): Promise<DemoTrains> {
  const date = start.toFormat('yyyy-MM-dd');
  const trips: Trip[] = [];
  for (const source of sources) for (const trip of await source.load({ date, days: DAYS })) trips.push(trip);
  if (trips.length === 0)
    throw new InputError({
      message: `The timetable has no train in the ${DAYS} days from ${date}.`,
      mend: 'Give a date that it covers, as --at YYYY-MM-DDTHH:MM.',
    });
  // Trains come in at the edges only.
  const services = trips
    .filter(({ startsInside }) => !startsInside)
    .map(({ name, entry, entersMs, exit, heading, lengthFt, maxMph, class: trainClass }) => ({
      ...{ train: name, class: trainClass, track: entry, exit, heading, lengthFt, maxMph },
      ...{ minutes: [], departsMs: entersMs },
    }));
  return { plan: { ...plan, services, guide: [] }, timetable: { sources, leeway: LEEWAY } };
}
