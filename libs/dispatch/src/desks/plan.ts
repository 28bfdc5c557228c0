import type { Desk, DeskPlan, EventBody } from '@highball/contracts';
import { find, MAIN_DESK, type Territory } from '@highball/territory';
import type { Picture } from '../picture';

/**
 * Fits the desks to the territory. A control point that is on none goes to the desk that the file declares for
 * it, or else to the first. A supervisor's plan stands, unless the file's desks differ from those of `before`.
 */
export function fitDesks(territory: Territory, picture: Picture, before?: Territory): EventBody[] {
  const standing = Object.values(picture.desks);
  const declared = Object.values(territory.desks);
  const redeclared =
    before && JSON.stringify(Object.values({ ...before.desks })) !== JSON.stringify(declared);
  const blank = (deskId: string, name: string): Desk => {
    const holder = find(picture.desks, deskId)?.holder;
    return { deskId, name, controlPoints: [], ...(holder !== undefined && { holder }) };
  };
  const main = blank(MAIN_DESK, find(territory.desks, MAIN_DESK)?.name ?? territory.name.slice(0, 64));
  const desks = (standing.length === 0 || redeclared ? [main] : standing).map((desk) => ({
    ...desk,
    controlPoints: desk.controlPoints.filter((id) => find(territory.controlPoints, id)),
  }));
  for (const id of Object.keys(territory.controlPoints)) {
    if (desks.some(({ controlPoints }) => controlPoints.includes(id))) continue;
    const own = declared.find(({ controlPoints }) => controlPoints.includes(id));
    if (own && !desks.some(({ deskId }) => deskId === own.id)) desks.push(blank(own.id, own.name));
    (desks.find(({ deskId }) => deskId === own?.id) ?? desks[0])?.controlPoints.push(id);
  }
  const fitted = desks.filter(({ controlPoints }) => controlPoints.length > 0);
  return JSON.stringify(fitted) === JSON.stringify(standing) ? [] : [{ type: 'desks', desks: fitted }];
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
