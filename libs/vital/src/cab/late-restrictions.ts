// "Stop at end of block" names no speed: the code before it enforces the block's limits. A restriction that comes
// too late for that can reach a train in the block only by the loss of its code.
import type { Heading } from '@highball/contracts';
import type { ByClass, CabBlock } from '@highball/territory';
import { TIMER, type Site } from '../site';
import type { CabState } from '../state';

/** The lowest speed that a train in this block may not have been told of. Notes what it knows in `fed`. */
export function untoldMph(site: Site, fed: CabState, track: string, heading: Heading): number {
  const { linkTimeoutS, shuntLossS } = site.territory.timing;
  const occupied = site.circuit(track) !== 'clear';
  let lowest = site.state.silent.includes(site.ownerOf(track)) ? 0 : Infinity;
  for (const { number, mph } of site.restrictions(track)) {
    const timer = TIMER.restriction(number, track, heading);
    const was = site.state.cab?.restrictions?.[timer];
    // The code behind may be another control point's, and a train may be in the block before it shows.
    if (was === undefined) site.start(timer, linkTimeoutS + shuntLossS);
    const late = site.running(timer) || (was === 'late' && occupied);
    (fed.restrictions ??= {})[timer] = late ? 'late' : 'told';
    if (late) lowest = Math.min(lowest, mph);
  }
  return occupied ? lowest : Infinity;
}

/**
 * The same for limits that start inside a block. A train is let in above them, for the block's own code to slow
 * it, and that code may then give way to "end of block".
 */
export function unreachedMph(
  site: Site,
  fed: CabState,
  { track, limits }: Pick<CabBlock, 'track' | 'limits'>,
  heading: Heading,
  entryMph: ByClass,
): number {
  const inside = limits.filter(({ ft }) => ft > 0).map(({ mph }) => mph);
  if (inside.length === 0) return Infinity;
  const { timing, trains } = site.territory;
  const timer = TIMER.admission(track, heading);
  const was = site.state.cab?.restrictions?.[timer] ?? (site.restarting ? 'offered' : 'told');
  const occupied = site.circuit(track) !== 'clear';
  const offered =
    !occupied && inside.some((mph) => mph.passenger < entryMph.passenger || mph.freight < entryMph.freight);
  if (was === 'offered' && !offered) site.start(timer, timing.linkTimeoutS + timing.shuntLossS);
  const late = site.running(timer) || (was === 'late' && occupied);
  (fed.restrictions ??= {})[timer] = offered ? 'offered' : late ? 'late' : 'told';
  const slowing = inside.flatMap(({ passenger, freight }) => [
    passenger,
    freight < trains.freight.maxMph ? freight : Infinity,
  ]);
  return occupied && late ? Math.min(...slowing) : Infinity;
}
