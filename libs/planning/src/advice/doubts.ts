// What the office cannot know, and what else the dispatcher should have in mind.
import { localTime } from '@highball/dispatch';
import { find, get, type Route } from '@highball/territory';
import { tracksOver, type Ground } from './ground';
import { scheduled } from './periods';
import type { Plan } from './plans';
import type { Runner } from './runners';
import { sayList } from './words';

const isAre = (names: readonly string[]) => `${sayList(names)} ${names.length > 1 ? 'are' : 'is'}`;

export function unknownsFor(
  { territory, picture }: Ground,
  freight: Runner,
  way: readonly Route[],
): string[] {
  const trains = Object.values(picture.trains);
  const zones = way.flatMap(({ legs }) =>
    legs.flatMap(({ controlPoint }) => get(territory.controlPoints, controlPoint).zone ?? []),
  );
  const objects = [
    ...freight.berth,
    ...way.flatMap((route) => [
      route.entrance,
      ...tracksOver(territory, route),
      ...Object.keys(route.switches),
    ]),
    ...trains.flatMap(({ tracks }) => tracks),
    ...zones,
  ];
  const unheard = [...new Set(objects)].filter((id) => {
    const status = find(picture.objects, id);
    return !status || status.stale || status.state === 'unknown';
  });
  const changing = [...new Set(zones)].filter((id) => find(picture.objects, id)?.state === 'changing');
  const lost = trains.filter((train) => train.lost).map(({ name }) => name);
  const aimless = trains.filter(({ heading }) => heading === undefined).map(({ name }) => name);
  return [
    freight.train?.class === undefined && `The class of ${freight.name} is not known.`,
    unheard.length > 0 && `${isAre(unheard)} stale or unknown.`,
    changing.length > 0 && `${isAre(changing)} changing mode.`,
    lost.length > 0 && `${isAre(lost)} lost from the track circuits.`,
    aimless.length > 0 && `The direction of ${sayList(aimless)} is not known.`,
  ].filter((sentence) => sentence !== false);
}

/** A change of mode that is due and has not been made. */
export const modesDue = ({ territory, nowMs, modes }: Ground): string[] =>
  Object.values(territory.zones).flatMap((zone) => {
    const { due } = scheduled(territory, zone, nowMs);
    return due === undefined || due === modes[zone.id]
      ? []
      : [`${zone.id} is in mode ${get(modes, zone.id)}, though mode ${due} is due.`];
  });

export function notesFor(
  ground: Ground,
  freight: Runner,
  plans: readonly Plan[],
  zone: string | undefined,
  clearMs: number,
): string[] {
  const { territory, nowMs } = ground;
  const namesOf = (test: (plan: Plan) => boolean) =>
    plans.filter((plan) => plan.runner !== freight && test(plan)).map(({ runner }) => runner.name);
  const held = namesOf(
    ({ runner, waits }) =>
      !runner.parked &&
      waits.some(({ forS, cause }) => forS === Infinity && 'by' in cause && cause.by === freight),
  );
  const overdue = namesOf(
    ({ runner: { train, trip } }) => !train && trip !== undefined && trip.entersMs < nowMs - 60_000,
  );
  const unclassed = namesOf(({ runner: { train } }) => train !== undefined && train.class === undefined);
  const next = zone === undefined ? undefined : scheduled(territory, get(territory.zones, zone), nowMs).next;
  return [
    held.length > 0 && `Where it stands, it will hold ${sayList(held)}.`,
    overdue.length > 0 && `${isAre(overdue)} overdue, and taken to enter at once.`,
    unclassed.length > 0 && `${isAre(unclassed)} of unknown class, and given a passenger train's way.`,
    ...modesDue(ground),
    next !== undefined &&
      next.dueMs < clearMs &&
      `The change to mode ${next.mode} at ${localTime(next.dueMs, territory.timeZone, 'minutes')} must wait for it.`,
  ].filter((sentence) => sentence !== false);
}
