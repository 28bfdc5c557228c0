// "Can this freight go now?", for each one that is coming to a signal that has not been lined for it.
import { TrainClass, type FreightAdvice } from '@highball/contracts';
import { isFree, localTime } from '@highball/dispatch';
import { get, type Territory } from '@highball/territory';
import { modesDue, notesFor, unknownsFor } from './doubts';
import { pathOf } from './forecast';
import { ADVICE_MS, waysFor, zoneUnder, type Way } from './freight-ways';
import { Ground } from './ground';
import { meetAdvice, overtakeAdvice } from './meets';
import { plansFor, type Plan, type Situation } from './plans';
import type { Runner } from './runners';
import { averageMph, type Sighting } from './single-track';
import { finish, type Steps } from './steps';
import { sayList } from './words';

export { ADVICE_MS };
/** A freight that leaves at the end of that time has still its whole journey to make. */
export const TRIPS_AHEAD_MS = 2 * ADVICE_MS;

export interface AdviceSituation extends Situation {
  /** Why `trips` may not be all that are coming. */
  timetableFault?: string;
}

export const adviseFreights = (territory: Territory, situation: AdviceSituation): FreightAdvice[] =>
  finish(advisingFreights(territory, situation));

/** The same, in short steps. */
export function* advisingFreights(territory: Territory, situation: AdviceSituation): Steps<FreightAdvice[]> {
  const { picture, nowMs } = situation;
  if (Object.values(picture.trains).every((train) => train.class === 'passenger')) return [];
  const ground = new Ground(territory, picture, nowMs);
  const plans = yield* plansFor(ground, situation, TRIPS_AHEAD_MS);
  const advice: FreightAdvice[] = [];
  for (const { runner } of plans) {
    const { train, signal, berth, exit } = runner;
    if (!train || train.class === 'passenger' || train.switching) continue;
    const followed = train.heading !== undefined && !train.lost;
    const arrived = exit !== undefined && berth.includes(exit);
    if (followed && (signal === undefined || arrived)) continue;
    const ways =
      signal === undefined || train.class === undefined ? [] : yield* waysFor(ground, runner, signal, plans);
    const unknowns = [
      ...unknownsFor(ground, runner, ways[0]?.routes ?? []),
      ...(situation.timetableFault === undefined ? [] : [situation.timetableFault]),
    ];
    const clearAt = ways[0]?.window?.legs.at(-1)?.arrivesAt;
    // Slow the first time, and then kept.
    for (const heading of Object.values(territory.headings))
      for (const trainClass of TrainClass.options) {
        averageMph(territory, trainClass, heading);
        yield;
      }
    const singleTrack =
      ways.length > 0 ? meetAdvice(territory, runner, sightings(ground, plans, runner)) : undefined;
    yield;
    advice.push({
      ...{ trainId: train.trainId, train: train.name, heading: train.heading, signal },
      ...answerOf(ground, runner, ways[0], unknowns),
      ways: ways.map(({ exit: to, window, whyNotSooner, obstacles }) => ({
        exit: to,
        window,
        whyNotSooner: [...whyNotSooner, ...sayObstacles(obstacles)],
      })),
      unknowns,
      notes: notesFor(
        ground,
        runner,
        plans,
        zoneUnder(ground, runner),
        clearAt === undefined ? Infinity : Date.parse(clearAt),
      ),
      singleTrack,
      overtake: ways.length > 0 ? overtakeAdvice(territory, runner) : undefined,
    });
  }
  return advice.sort((a, b) => a.train.localeCompare(b.train));
}

const sayObstacles = (obstacles: readonly string[]) =>
  obstacles.length > 0 ? [`In its way: ${sayList(obstacles)}.`] : [];

function answerOf(
  ground: Ground,
  freight: Runner,
  way: Way | undefined,
  unknowns: readonly string[],
): Pick<FreightAdvice, 'verdict' | 'summary' | 'reason'> {
  const { territory, picture, nowMs } = ground;
  const clock = (time: string | number) => localTime(time, territory.timeZone, 'minutes');
  const cannotTell = {
    verdict: 'unknown',
    summary: 'Cannot tell',
    reason: unknowns[0] ?? 'No way leads out from where it is.',
  } as const;
  if (!way) return cannotTell;
  const { window, whyNotSooner, obstacles, routes, exit } = way;
  const [obstacle] = sayObstacles(obstacles);
  const [due] = modesDue(ground);
  const [why = ''] = whyNotSooner;
  if (!window)
    return {
      verdict: 'wait',
      summary: `No window before ${clock(nowMs + ADVICE_MS)}`,
      reason: obstacle ?? due ?? why,
    };
  const fromMs = Date.parse(window.from);
  if (fromMs > nowMs) {
    // Rounded up, so that the minute that is read off is inside the window.
    const minuteMs = Math.min(Math.ceil(fromMs / 60_000) * 60_000, Date.parse(window.to));
    return {
      verdict: 'wait',
      summary: `Next ${clock(minuteMs)} to ${clock(window.to)}`,
      reason: due ? `${due} ${why}` : why,
    };
  }
  if (unknowns.length > 0) return cannotTell;
  const [first, leg] = [get(routes, 0), get(window.legs, 0)];
  if (!isFree(territory, picture, first))
    return {
      verdict: 'wait',
      summary: 'Route not free',
      reason: `The way from ${first.entrance} to ${first.exit} is still locked or occupied.`,
    };
  const bound = freight.exit === undefined && leg.exit !== exit ? `, if bound for ${exit}` : '';
  const waits = leg.waitsFor.length > 0 ? `, to wait there for ${sayList(leg.waitsFor)}` : '';
  const open = Date.parse(window.to) >= nowMs + ADVICE_MS;
  return {
    verdict: 'go',
    summary: open ? 'Now' : `Now, until ${clock(window.to)}`,
    reason: `As far as ${leg.exit}${waits}${bound}.`,
  };
}

/** A passenger train that has yet to enter is put as far beyond its edge as it would run in the time. */
function sightings(ground: Ground, plans: readonly Plan[], freight: Runner): Sighting[] {
  const { territory, nowMs } = ground;
  return plans.flatMap((plan): Sighting[] => {
    const { name, train, heading, consist } = plan.runner;
    const [first] = pathOf(ground, plan).points;
    if (plan.runner === freight || heading === undefined || !first || (!train && consist.class === 'freight'))
      return [];
    const offMiles = ((first.timeMs - nowMs) / 3_600_000) * (consist.maxMph ?? 0);
    const milepost = first.milepost + (heading === territory.headings.increasing ? -offMiles : offMiles);
    return [{ train: name, class: consist.class, heading, milepost, tracks: train?.tracks ?? [] }];
  });
}
