import { isProtected } from '@highball/contracts';
import { ownerOf } from '@highball/territory';
import { blockOf } from '@highball/vital';
import type { Railroad } from './railroad';

/** Why no train may be set down here: it would be among workers, or could reach them past no signal. */
export function protectionAgainst(railroad: Railroad, track: string): string | undefined {
  for (const id of blockOf(railroad, track)) {
    const owner = ownerOf(railroad.territory, id);
    const shown = railroad.indications(owner);
    if (!shown) return `${owner} is dark, so it is not known whether ${id} is protected.`;
    if (isProtected(shown, id))
      return `${id} is protected under a directive${id === track ? '' : `, and no signal parts it from ${track}`}.`;
  }
  return undefined;
}
