// Where the trains will be, and which of them will be held, from what the desk shows.
import type { Heading, PredictedConflict, TrainClass } from '@highball/contracts';
import { iso, localTime } from '@highball/dispatch';
import { get, type Territory } from '@highball/territory';
import { Ground } from './ground';
import { plansFor, type Plan, type Situation } from './plans';
import type { Wait } from './search';
import { milepostOf } from './sidings';
import { finish, type Steps } from './steps';

export type { Situation } from './plans';

/** Trips that enter within this are run, and waits that begin within it are told. */
export const FORECAST_MS = 3_600_000;
/** A wait is a conflict from the first of these, and stays one down to the second, so that none flickers. */
const [RAISED_S, CLEARED_S] = [120, 60];

export interface PredictedPath {
  train: string;
  /** Absent for a trip that has yet to enter. */
  trainId?: string;
  tripId?: string;
  class: TrainClass;
  heading?: Heading;
  /** Of its head, from now on. */
  points: { timeMs: number; milepost: number }[];
}

export interface Prediction {
  paths: PredictedPath[];
  conflicts: PredictedConflict[];
}

/** `before` holds the conflicts that were last told. */
export const forecast = (
  territory: Territory,
  situation: Situation,
  before: readonly PredictedConflict[] = [],
): Prediction => finish(forecasting(territory, situation, before));

/** The same, in short steps. */
export function* forecasting(
  territory: Territory,
  situation: Situation,
  before: readonly PredictedConflict[] = [],
): Steps<Prediction> {
  const { picture, nowMs, trips, overdue = [] } = situation;
  if (Object.keys(picture.trains).length + trips.length + overdue.length === 0)
    return { paths: [], conflicts: [] };
  const ground = new Ground(territory, picture, nowMs);
  const plans = yield* plansFor(ground, situation, FORECAST_MS);
  const told = new Set(before.map(({ conflictId }) => conflictId));
  const conflicts = plans
    // When a freight that stands, or has yet to come, can go is a matter for advice.
    .filter(
      ({ runner }) => !runner.parked && (runner.train !== undefined || runner.consist.class === 'passenger'),
    )
    .flatMap((plan) =>
      plan.waits
        .filter(({ fromS }) => fromS * 1000 < FORECAST_MS)
        .map((wait) => conflictOf(ground, plan, wait)),
    )
    .filter(({ conflictId, delayS = Infinity }) => delayS >= (told.has(conflictId) ? CLEARED_S : RAISED_S))
    .sort((a, b) => a.at.localeCompare(b.at));
  return {
    paths: plans.map((plan) => pathOf(ground, plan)).filter(({ points }) => points.length > 1),
    conflicts: conflicts.filter(
      ({ conflictId }, index) => conflicts.findIndex((other) => other.conflictId === conflictId) === index,
    ),
  };
}

export function pathOf({ territory, nowMs }: Ground, { runner, stages, ends }: Plan): PredictedPath {
  const { name, train, trip, consist, heading, given, signal } = runner;
  const all = [
    ...(train && given.length === 0 && signal !== undefined
      ? [{ seconds: 0, milepost: milepostOf(territory, signal) }]
      : []),
    ...[...given, ...stages].flatMap(({ passage, startS }) =>
      passage.points.map(({ seconds, milepost }) => ({ seconds: startS + seconds, milepost })),
    ),
  ];
  const last = all.at(-1);
  if (ends && last) all.push({ ...last, seconds: Math.max(last.seconds, FORECAST_MS / 1000) });
  const [past, ahead] = [
    all.findLast(({ seconds }) => seconds <= 0),
    all.filter(({ seconds }) => seconds > 0),
  ];
  const [next] = ahead;
  if (past) {
    const share = next ? -past.seconds / (next.seconds - past.seconds) : 0;
    ahead.unshift({
      seconds: 0,
      milepost: past.milepost + share * ((next ?? past).milepost - past.milepost),
    });
  } else if (train && next) ahead.unshift({ ...next, seconds: 0 });
  const points = ahead.map(({ seconds, milepost }) => ({
    timeMs: nowMs + Math.round(seconds * 1000),
    milepost,
  }));
  return { train: name, trainId: train?.trainId, tripId: trip?.id, class: consist.class, heading, points };
}

function conflictOf(
  { territory, nowMs }: Ground,
  { runner }: Plan,
  { signal, fromS, forS, cause }: Wait,
): PredictedConflict {
  const other = 'by' in cause ? cause.by : undefined;
  const atMs = nowMs + Math.round(fromS * 1000);
  const delayS = forS === Infinity ? undefined : Math.round(forS);
  const place = get(territory.controlPoints, get(territory.signals, signal).controlPoint).name;
  const when = fromS < 30 ? '' : ` from ${localTime(atMs, territory.timeZone, 'minutes')}`;
  const why =
    'by' in cause
      ? delayS === undefined
        ? `until ${cause.by.name} is off ${cause.object}`
        : `for ${cause.by.name}`
      : `by ${cause.words}`;
  const held = delayS === undefined ? 'be held' : `wait ${Math.round(delayS / 60)} min`;
  return {
    conflictId: other ? [runner.name, other.name].sort().join(' and ') : `${runner.name} at ${cause.object}`,
    kind: other ? (other.heading === runner.heading ? 'catch-up' : 'meet') : 'obstacle',
    train: runner.name,
    other: other?.name,
    signal,
    milepost: milepostOf(territory, signal),
    object: cause.object,
    at: iso(atMs),
    delayS,
    sentence: `${runner.name} will ${held} at ${place}${when} ${why}.`,
  };
}
