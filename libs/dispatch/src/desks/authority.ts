// Who may send what.
import type { DeskCommand, Refusal } from '@highball/contracts';
import { find, get, ownerOf, type Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { routesBetween } from '../routing/paths';
import { deskOf } from './handover';

/** The control point whose desk a command belongs to: a route's is its entrance's, and a mode's the zone's first. */
export function controlPointFor(territory: Territory, command: DeskCommand): string {
  if (command.type === 'local') return command.target;
  // Where these name none, only the picture can tell.
  if (command.type === 'automatic' || command.type === 'automatic-train')
    return ('target' in command ? command.target : undefined) ?? get(Object.keys(territory.controlPoints), 0);
  if (command.type === 'mode') return ownerOf(territory, command.zone);
  return ownerOf(territory, 'entrance' in command ? command.entrance : command.target);
}

export const holds = (picture: Picture, user: string, controlPoint: string) =>
  deskOf(picture, controlPoint)?.holder === user;

const WORKS_NOTHING = ['local', 'unfleet', 'unstack', 'automatic', 'automatic-train', 'hold', 'unhold'];

/** A control point under local control at which the command would work something. */
export function localControlIn(
  territory: Territory,
  picture: Picture,
  command: DeskCommand,
): Refusal | undefined {
  if (WORKS_NOTHING.includes(command.type)) return undefined;
  const touched = [
    controlPointFor(territory, command),
    ...(command.type === 'mode' ? get(territory.zones, command.zone).controlPoints : []),
    ...('exit' in command ? routesBetween(territory, picture, command) : []).flatMap(({ legs }) =>
      legs.map(({ controlPoint }) => controlPoint),
    ),
  ];
  const object = touched.find((id) => find(picture.controlPoints, id)?.local);
  return object === undefined ? undefined : { name: 'local-control', object };
}
