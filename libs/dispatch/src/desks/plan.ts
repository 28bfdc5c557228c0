import type { Desk, DeskPlan, EventBody } from '@highball/contracts';
import { find, type Territory } from '@highball/territory';
import type { Picture } from '../picture';

/** Fits the desks to the territory: one for all of it at first, and new control points to the first desk. */
export function fitDesks(territory: Territory, picture: Picture): EventBody[] {
  const before = Object.values(picture.desks);
  const loose = Object.keys(territory.controlPoints).filter(
    (id) => !before.some((desk) => desk.controlPoints.includes(id)),
  );
  const whole: Desk = { deskId: 'main', name: territory.name.slice(0, 64), controlPoints: [] };
  const desks = (before.length > 0 ? before : [whole])
    .map((desk, index) => ({
      ...desk,
      controlPoints: [
        ...desk.controlPoints.filter((id) => find(territory.controlPoints, id)),
        ...(index === 0 ? loose : []),
      ],
    }))
    .filter(({ controlPoints }) => controlPoints.length > 0);
  return JSON.stringify(desks) === JSON.stringify(before) ? [] : [{ type: 'desks', desks }];
}

/** What is wrong with a supervisor's plan, if anything. */
export function faultInPlan(territory: Territory, { desks }: DeskPlan): string | undefined {
  const twice = (ids: string[]) => ids.find((id, index) => ids.indexOf(id) !== index);
  const assigned = desks.flatMap(({ controlPoints }) => controlPoints);
  const all = Object.keys(territory.controlPoints);
  const sameId = twice(desks.map(({ deskId }) => deskId));
  if (sameId !== undefined) return `Two desks have the id ${sameId}. Give each its own.`;
  const unknown = assigned.find((id) => !all.includes(id));
  if (unknown !== undefined)
    return `${JSON.stringify(unknown)} is not a control point. Use ${all.join(', ')}.`;
  const shared = twice(assigned);
  if (shared !== undefined) return `${shared} is named twice. Put it on one desk.`;
  const loose = all.find((id) => !assigned.includes(id));
  return loose === undefined ? undefined : `${loose} is on no desk. Put it on one.`;
}
