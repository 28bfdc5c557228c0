// Alarm and penalty brake, the same for both systems.
import { mphOnCurve, type Target } from './curve';
import type { Note } from './recorder';
import type { Brake, CabInputs, Supervision } from './state';

/** A speed must be this far over to count, so that rounding sounds no alarm. */
const TOLERANCE_MPH = 0.1;
/** The penalty curve allows this for a scan to go by and the brake to act. */
const LAG_S = 0.5;

/** The lowest of the limit and the curves, at a place on the odometer. */
export function enforcedAt(supervision: Supervision, odometerFt: number): number {
  const { limitMph, targets, braking } = supervision;
  let lowest = limitMph;
  for (const target of targets) lowest = Math.min(lowest, mphOnCurve(braking, target, odometerFt));
  return lowest;
}

/** The same curve with the reaction time used up. */
const penaltyMph = ({ braking }: Supervision, target: Target, odometerFt: number): number =>
  mphOnCurve(braking, target, odometerFt, LAG_S);

/** The speed above which the brakes go on at once. */
export const overspeedAt = (supervision: Supervision, odometerFt: number): number =>
  Math.min(
    supervision.overspeedMph,
    ...supervision.targets.map((target) => penaltyMph(supervision, target, odometerFt)),
  );

export function supervise(
  before: Brake,
  was: Supervision,
  now: Supervision,
  inputs: CabInputs,
  notes: Note[],
): Brake {
  const { nowMs, speedMph, odometerFt } = inputs;
  const enforcedMph = enforcedAt(now, odometerFt);
  const over = now.enforcing && speedMph > enforcedMph + TOLERANCE_MPH;
  const brake = { ...before };

  if (over && brake.alarmSinceMs === undefined) {
    brake.alarmSinceMs = nowMs;
    brake.soundingSinceMs ??= nowMs;
    notes.push({ kind: 'alarm', text: `Reduce to ${requiredMph(now, inputs)} mph` });
  } else if (notes.some(({ kind }) => kind === 'transponder-missing')) {
    brake.soundingSinceMs ??= nowMs;
  } else if (brake.soundingSinceMs !== undefined && inputs.acknowledge) {
    brake.soundingSinceMs = undefined;
    notes.push({ kind: 'acknowledged', text: 'Alarm acknowledged' });
  }
  if (!over) [brake.alarmSinceMs, brake.downgraded] = [undefined, undefined];
  else if (now.overspeedMph < was.overspeedMph) brake.downgraded = true;
  if (!now.enforcing) return {};

  if (brake.penaltyToMph === undefined) {
    const cause = causeOfPenalty(brake, now, inputs);
    if (cause === undefined) return brake;
    brake.penaltyToMph = requiredMph(now, inputs);
    notes.push({ kind: 'penalty', text: cause });
  } else if (brake.soundingSinceMs === undefined && speedMph <= Math.min(brake.penaltyToMph, enforcedMph)) {
    brake.penaltyToMph = undefined;
    notes.push({ kind: 'released', text: 'Penalty brake released' });
  }
  return brake;
}

/** The lowest speed that the train is too fast for: the limit here, or one ahead whose curve it has met. */
function requiredMph(supervision: Supervision, { speedMph, odometerFt }: CabInputs): number {
  const { limitMph, targets, braking } = supervision;
  const met = targets.filter((target) => speedMph > mphOnCurve(braking, target, odometerFt));
  return Math.min(limitMph, ...met.map(({ mph }) => mph));
}

function causeOfPenalty(brake: Brake, now: Supervision, inputs: CabInputs): string | undefined {
  const { nowMs, speedMph, odometerFt, braking } = inputs;
  const lapsed = (sinceMs?: number) =>
    sinceMs !== undefined && nowMs - sinceMs >= now.braking.reactionS * 1000;
  if (lapsed(brake.soundingSinceMs)) return 'Alarm not acknowledged';
  if (brake.alarmSinceMs === undefined) return undefined;
  // A limit that drops under a train leaves its engineer the reaction time. One that the train runs up to does not.
  if (speedMph > now.overspeedMph && !brake.downgraded) return `Over ${now.overspeedMph} mph`;
  if (now.targets.some((target) => speedMph > penaltyMph(now, target, odometerFt) + TOLERANCE_MPH))
    return 'Over the braking curve';
  return lapsed(brake.alarmSinceMs) && !braking ? 'Not braking after the alarm' : undefined;
}
