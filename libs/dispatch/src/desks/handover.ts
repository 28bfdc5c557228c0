import type { Desk, Handover } from '@highball/contracts';
import { find, kindOf, ownerOf, type Territory } from '@highball/territory';
import { saySetting } from '../automatic/settings';
import { openHandSwitches } from '../hand-switches';
import type { Picture } from '../picture';

export function deskOf({ desks }: Pick<Picture, 'desks'>, controlPoint: string): Desk | undefined {
  return Object.values(desks).find(({ controlPoints }) => controlPoints.includes(controlPoint));
}

/** What is open on a desk now. */
export function handoverOf(territory: Territory, picture: Picture, deskId: string): Handover {
  const controlPoints = find(picture.desks, deskId)?.controlPoints ?? [];
  const isHere = (id: string) => !!kindOf(territory, id) && controlPoints.includes(ownerOf(territory, id));
  const blocks = Object.values(picture.blocks).filter(({ target }) => isHere(target));
  const trains = Object.values(picture.trains).filter(({ tracks }) => tracks.some(isHere));
  const alarms = Object.values(picture.alarms).filter((alarm) =>
    alarm.controlPoints.some((id) => controlPoints.includes(id)),
  );
  const directives = Object.values(picture.directives).filter((directive) =>
    directive.controlPoints.some((id) => controlPoints.includes(id)),
  );
  const unlocked = openHandSwitches(territory, picture)
    .map(({ id }) => id)
    .filter(isHere);
  const automatic = Object.values(picture.automatic).filter((setting) =>
    setting.kind === 'train'
      ? trains.some(({ trainId }) => trainId === setting.trainId) ||
        setting.controlPoints.some((id) => controlPoints.includes(id))
      : controlPoints.includes(setting.target) || (setting.kind === 'hold' && isHere(setting.target)),
  );
  const items = [
    ...automatic.map((setting) => saySetting(setting).join(' ')),
    ...unlocked,
    ...blocks.map(({ blockId }) => blockId),
    ...directives.map(({ directiveId, state, until }) => `${directiveId} ${state} ${until ?? ''}`),
    ...alarms.map(({ alarmId, raisedAt }) => `${alarmId} ${raisedAt}`),
    ...trains.map(({ trainId, name, cutOut = [] }) => [trainId, name, ...cutOut].join(' ')),
  ];
  return {
    blocks,
    alarms,
    directives,
    trains,
    unlocked,
    automatic,
    digest: digestOf(JSON.stringify(items.sort())),
  };
}

/** FNV-1a. It tells lists apart and guards no secret, and a browser can work it out at once. */
function digestOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let index = 0; index < text.length; index++) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(index))) * 0x100000001b3n);
  }
  return hash.toString(16);
}
