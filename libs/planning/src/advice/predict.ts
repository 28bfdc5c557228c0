// Where the trains now running will be if nothing stops them, and where two of them would want the same track.
import { localTime } from '@highball/dispatch';
import type { Territory } from '@highball/territory';
import { courseOver, feetAt, milepostAt, runOver, type Modes, type TemporaryLimit } from '../running';
import { signalsFrom, wayOf } from './booked';
import { claimsOf, contend, startAgainst, type Claim } from './claims';
import type { Sighting } from './single-track';

export interface RunningTrain extends Sighting {
  /** Without it, track speed. */
  mph?: number;
  maxMph?: number;
  lengthFt?: number;
  exit?: string;
}

export interface PredictedPath {
  train: string;
  points: { timeMs: number; milepost: number }[];
}

export interface PredictedConflict {
  /** The one that gets there first, then the one that would have to wait. */
  trains: [string, string];
  kind: 'meet' | 'catch-up';
  /** The track, or else the switch or derail, that both want. */
  object: string;
  atMs: number;
  sentence: string;
}

/** A train that the modes give no way onward has no path, and is taken to stay where it is. */
export function predict(
  territory: Territory,
  trains: readonly RunningTrain[],
  nowMs: number,
  modes: Modes,
  restrictions: readonly TemporaryLimit[] = [],
): { paths: PredictedPath[]; conflicts: PredictedConflict[] } {
  const foreseen = trains.map((train) => ({ train, ...foresee(territory, train, modes, restrictions) }));
  const paths = foreseen.flatMap(({ train: { train }, points }) =>
    points.length === 0
      ? []
      : [
          {
            train,
            points: points.map(({ seconds, milepost }) => ({
              timeMs: nowMs + Math.round(seconds * 1000),
              milepost,
            })),
          },
        ],
  );
  const conflicts = foreseen.flatMap((one, index) =>
    foreseen.slice(index + 1).flatMap((other): PredictedConflict[] => {
      const clashes = one.claims.flatMap((ours) =>
        other.claims
          .filter((theirs) => contend(ours, theirs))
          .flatMap((theirs) => {
            const [oursS, theirsS] = [startAgainst(ours, theirs), startAgainst(theirs, ours)];
            const atS = Math.max(0, oursS, theirsS);
            return atS < Math.min(ours.toS, theirs.toS)
              ? [{ object: ours.object, atS, oursFirst: oursS <= theirsS }]
              : [];
          }),
      );
      const [clash] = clashes.sort((a, b) => a.atS - b.atS);
      if (!clash) return [];
      const [first, second] = clash.oursFirst ? [one.train, other.train] : [other.train, one.train];
      const kind = first.heading === second.heading ? 'catch-up' : 'meet';
      const atMs = nowMs + Math.round(clash.atS * 1000);
      const when = localTime(atMs, territory.timeZone, 'minutes');
      const sentence = `${second.train} will need ${clash.object} at ${when}, while ${first.train} ${kind === 'meet' ? 'has it the other way' : 'still has it'}.`;
      return [{ trains: [first.train, second.train], kind, object: clash.object, atMs, sentence }];
    }),
  );
  return { paths, conflicts: conflicts.sort((a, b) => a.atMs - b.atMs) };
}

function foresee(
  territory: Territory,
  train: RunningTrain,
  modes: Modes,
  restrictions: readonly TemporaryLimit[],
) {
  const { heading, tracks } = train;
  // Within a control point, or past the last one, it is on a route that began behind it.
  const behind = Object.values(territory.routes)
    .filter((route) => route.heading === heading && tracks.some((id) => route.tracks.includes(id)))
    .flatMap(({ legs }) => legs.slice(0, 1).map(({ approach }) => approach));
  const head = tracks.at(-1) ?? '';
  const entries = [...tracks.toReversed(), ...behind].filter(
    (id) => signalsFrom(territory, id, heading).length > 0,
  );
  const course = entries
    .map((entry) => wayOf(territory, { ...train, entry }, modes))
    .flatMap((way) => (way ? [courseOver(territory, way)] : []))
    .find(({ rails }) => rails.some(({ segment }) => segment.track === head));
  if (!course) {
    const claims = tracks.map((object): Claim => ({
      object,
      heading,
      fromS: -Infinity,
      followedFromS: -Infinity,
      toS: Infinity,
    }));
    return { claims, points: [] };
  }
  const run = runOver(territory, course, train, {
    fromFt: feetAt(course, train.milepost),
    startMph: train.mph ?? Infinity,
    restrictions,
  });
  const endFt = Math.min(run.toFt, course.lengthFt);
  const marks = [
    run.fromFt,
    endFt,
    ...course.rails.map(({ toFt }) => toFt),
    ...run.stops.flatMap(({ atFt }) => [atFt, atFt + 1]),
  ];
  const points = [...new Set(marks.filter((atFt) => run.fromFt <= atFt && atFt <= endFt))]
    .sort((a, b) => a - b)
    .map((atFt) => ({ seconds: run.secondsTo(atFt), milepost: milepostAt(course, atFt) }));
  const ahead = new Set([
    ...tracks,
    ...course.rails.filter(({ toFt }) => toFt > run.fromFt).map(({ segment }) => segment.track),
  ]);
  const claims = claimsOf(territory, run, train, modes)
    .filter(({ object, position }) => position !== undefined || ahead.has(object))
    .map((claim) => ({
      ...claim,
      ...(claim.stands && { toS: Infinity }),
      ...(tracks.includes(claim.object) && { fromS: -Infinity, followedFromS: -Infinity }),
    }));
  return { claims, points };
}
