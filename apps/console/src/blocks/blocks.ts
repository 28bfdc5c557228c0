import { OFFICE_USER, type Block } from '@highball/contracts';
import { localTime, type Picture } from '@highball/dispatch';
import type { Territory } from '@highball/territory';

export const blocksOn = ({ blocks }: Picture, target: string) =>
  Object.values(blocks).filter((block) => block.target === target);

/** Why, whose and since when. */
export function sayBlock({ timeZone }: Territory, { kind, owner, reason, placedAt }: Block): string {
  const inField = owner === OFFICE_USER ? 'found in the field' : `${owner}, in the field`;
  const whose = { dispatcher: owner, mode: 'the office', field: inField }[kind];
  return `${reason || 'No reason given'} (${whose}, ${localTime(placedAt, timeZone, 'minutes')})`;
}
