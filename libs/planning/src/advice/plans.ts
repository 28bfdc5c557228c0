// A way for every train: those with the right of way first, and each round what is claimed already.
import type { Trip } from '@highball/contracts';
import type { Picture } from '@highball/dispatch';
import { get } from '@highball/territory';
import { ClaimTable } from './claim-table';
import type { Claim } from './claims';
import type { Ground } from './ground';
import { later } from './passage';
import { periodsFrom } from './periods';
import { runnerOf, runnersInside, type Runner, type Stage } from './runners';
import { search, type Prospect, type Wait } from './search';
import type { Steps } from './steps';
import { DEFAULT_SPARE_S } from './windows';

/** The time allowed for a train that could go on at once to get its tail off the track where it is. */
const MOVE_OFF_S = 60;
const MOST_REORDERINGS = 3;

export interface Situation {
  picture: Picture;
  nowMs: number;
  /** Those of the trains inside, and those to come. Any others are ignored. */
  trips: readonly Trip[];
  /** Past their time and not yet seen. They are taken to enter at once. */
  overdue?: readonly Trip[];
}

export interface Plan extends Prospect {
  runner: Runner;
  /** In seconds from now. */
  claims: Claim[];
}

/** It yields after each train, so that a caller with other work can share its time. */
export function* plansFor(ground: Ground, situation: Situation, aheadMs: number): Steps<Plan[]> {
  const { territory, nowMs } = ground;
  const { trips, overdue = [] } = situation;
  const inside = runnersInside(ground, [...trips, ...overdue]);
  yield;
  const running = new Set(inside.map(({ trip }) => trip?.id));
  const periods = periodsFrom(territory, { fromMs: nowMs, toMs: nowMs + aheadMs }, nowMs, ground.modes);
  yield;
  const coming = [
    ...overdue,
    ...trips.filter(({ entersMs }) => nowMs < entersMs && entersMs < nowMs + aheadMs),
  ]
    .filter(({ id }) => !running.has(id))
    .flatMap((trip) =>
      runnerOf(ground, trip, (periods.find(({ toMs }) => trip.entersMs < toMs) ?? get(periods, 0)).modes),
    );
  const rank = ({ consist, parked, train }: Runner) =>
    consist.class === 'passenger' ? (train ? 0 : 1) : train ? (parked ? 3 : 2) : 4;
  let order = [...inside, ...coming].sort((a, b) => rank(a) - rank(b) || a.atS - b.atS);

  const promoted = new Set<Runner>();
  for (;;) {
    yield;
    const table = new ClaimTable(DEFAULT_SPARE_S);
    for (const runner of inside)
      table.add(runner, givenTo(runner, runner.parked ? Infinity : runner.atS + MOVE_OFF_S), true);
    const plans: Plan[] = [];
    for (const runner of order) {
      const plan = planOf(ground, table, runner, trips);
      // A parked freight binds nobody until it is let go.
      if (!runner.parked) table.add(runner, plan.claims);
      plans.push(plan);
      yield;
    }
    // One that has nowhere to get out of the way must go first, whatever its class.
    const first = plans.find(
      ({ trapped, runner }) => trapped && !runner.parked && !promoted.has(runner),
    )?.runner;
    if (!first || promoted.size >= MOST_REORDERINGS) return plans;
    promoted.add(first);
    order = [first, ...order.filter((runner) => runner !== first)];
  }
}

const claimsOver = (stages: readonly Stage[]) =>
  stages.flatMap(({ passage, startS }) => passage.claims.map((claim) => later(claim, startS)));

const standing = ({ heading }: Runner, tracks: readonly string[], fromS: number, toS: number): Claim[] =>
  tracks.map((object) => ({ object, heading: heading ?? 'north', fromS, followedFromS: fromS, toS }));

/** What it has now, and keeps until it leaves the end of its routes. */
export function givenTo(runner: Runner, leavesS: number): Claim[] {
  const { given, berth, atS, train } = runner;
  return [
    ...claimsOver(given).map((claim) => (train ? { ...claim, fromS: Math.min(0, claim.fromS) } : claim)),
    ...standing(runner, berth, given.length > 0 ? atS : 0, leavesS),
  ];
}

function planOf(ground: Ground, table: ClaimTable, runner: Runner, trips: readonly Trip[]): Plan {
  const behind = caughtUp(table, runner);
  const prospect: Prospect =
    runner.parked && runner.signal === undefined
      ? { stages: [], waits: [], ends: { berth: runner.berth, atS: 0 } }
      : search(ground, table, runner, behind && behind.forS < Infinity ? behind.forS : 0);
  const { stages, waits, ends } = prospect;
  const { trip } = runner;
  // A short turn stands where it ends until its other half leaves.
  const back = trips.find(
    (other) =>
      trip?.endsInside && other.startsInside && other.entry === trip.exit && other.entersMs > trip.entersMs,
  );
  const turnsS = back ? (back.entersMs - ground.nowMs) / 1000 : 0;
  const claims = [
    ...givenTo(runner, stages[0]?.startS ?? Math.max(runner.atS, turnsS)),
    ...claimsOver(stages),
    ...stages.flatMap(({ passage, startS }, index) =>
      standing(
        runner,
        passage.berth,
        startS + passage.totalS,
        stages[index + 1]?.startS ?? Math.max(startS + passage.totalS, turnsS),
      ),
    ),
    ...(ends ? standing(runner, ends.berth, ends.atS, Infinity) : []),
  ];
  return { ...prospect, runner, claims, waits: behind ? [behind, ...waits] : waits };
}

/** In automatic blocks a train may have been let in behind a slower one. */
function caughtUp(table: ClaimTable, runner: Runner): Wait | undefined {
  const waits = runner.given.flatMap(({ passage, startS }) =>
    passage.needs
      .filter(({ object, position }) => position === undefined && !runner.train?.tracks.includes(object))
      .map((claim) => later(claim, startS))
      .filter(({ followedFromS }) => followedFromS > 0)
      .flatMap(({ object, heading, followedFromS }) =>
        table
          .on(object, runner)
          .filter(
            (held) =>
              held.by.heading === heading && held.followedFromS < followedFromS && followedFromS < held.toS,
          )
          .map((cause) => ({
            signal: passage.next ?? passage.route.entrance,
            fromS: followedFromS,
            forS: cause.toS - followedFromS,
            cause,
          })),
      ),
  );
  return waits.sort((a, b) => b.forS - a.forS)[0];
}
