// Pairs the modes that were in effect with the changes that were due.
import type { ModePeriod, RefusedCommand, ZoneReport } from '@highball/contracts';
import { earlier, later, secondsBetween, type Scene } from '../sheet/scene';

export interface Due {
  mode: string;
  from: string;
  to: string;
}

/** `from` and `to` are when the office learnt of its beginning and its end. */
export interface Held {
  period: ModePeriod;
  from: string;
  to?: string;
}

interface Facts {
  schedule: Due[];
  held: Held[];
  actual: ZoneReport['actual'];
  refused: { mode: string; refusal: RefusedCommand }[];
}

export function againstSchedule(scene: Scene, { schedule, held, actual, refused }: Facts): ModePeriod[] {
  const { span, end, opening } = scene;
  const rows = held.map((each): Held => ({ ...each, period: { ...each.period, refused: [] } }));
  const unmet: Held[] = [];
  for (const [index, due] of schedule.entries()) {
    if (due.to <= opening.time) continue;
    const { mode, from: dueAt } = due;
    const met = rows.find(
      ({ period, from, to = due.to }) => period.mode === mode && from < due.to && to > dueAt,
    );
    if (met && isMadeFor(met, due, schedule[index - 1], end)) {
      const began = met.period.began?.time;
      met.period.dueAt = dueAt;
      if (began) Object.assign(met.period, { status: 'scheduled', lateS: secondsBetween(dueAt, began) });
    } else if (dueAt < end) {
      const passed = wasOutOfSight(due, actual, scene.territory.timing.modeChangeS) ? 'unknown' : 'missed';
      const status = met ? 'standing' : due.to > end ? 'outstanding' : passed;
      unmet.push({ from: dueAt, to: due.to, period: { mode, status, dueAt, refused: [] } });
    }
  }
  const all = [...rows, ...unmet].sort((one, other) => one.from.localeCompare(other.from));
  for (const { mode, refusal } of refused) {
    // It was an attempt at the next period of that mode, unless another mode came between.
    const aim = all.find(
      ({ period, from, to = end }) => period.mode === mode && refusal.time <= (period.began ? from : to),
    );
    if (aim && !rows.some(({ from }) => refusal.time < from && from < aim.from))
      aim.period.refused.push(refusal);
  }
  return all
    .filter(({ from, to }) => span.from <= span.asOf && scene.touches(from, to) && to !== span.from)
    .map(({ period }) => period);
}

function isMadeFor({ period, from }: Held, due: Due, before: Due | undefined, end: string): boolean {
  if (period.dueAt !== undefined) return false;
  if (!before) return true;
  // Nobody knows yet that it will last until it is due, so it must lie nearer to this change than to the last.
  if (due.from >= end) return secondsBetween(from, due.from) < secondsBetween(before.from, from);
  return from > before.from;
}

/** For long enough that the change could have come and gone. */
function wasOutOfSight(due: Due, actual: ZoneReport['actual'], changeS: number): boolean {
  return actual.some(
    ({ state, from, to }) =>
      state === 'unknown' && secondsBetween(later(from, due.from), earlier(to, due.to)) > changeS,
  );
}
