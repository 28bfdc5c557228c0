// The report's rules of thumb, for one freight where it is now.
import type { FreightAdvice, MeetAdvice } from '@highball/contracts';
import { beyondExit, get, type Territory } from '@highball/territory';
import { figuresOf } from '../running';
import { overtakesOf } from './double-track';
import { remember } from './remember';
import type { Runner } from './runners';
import { sidingsOf } from './sidings';
import { lookAheadAt, singleTrackAdvice, type Sighting } from './single-track';

/** The four questions, at the siding that it stands in or beside, or that its next signal leads into. */
export function meetAdvice(
  territory: Territory,
  { signal, consist }: Runner,
  others: readonly Sighting[],
): MeetAdvice | undefined {
  const sidings = remember(territory, ['sidings'], () => sidingsOf(territory));
  const at = sidings.find(({ into, past }) =>
    [into, past].some((route) => beyondExit(territory, route).next === signal),
  );
  const siding = at ?? sidings.find(({ into }) => into.entrance === signal);
  if (!siding) return undefined;
  const waiting = at !== undefined;
  const look = remember(territory, ['look', siding.into.id, consist, waiting], () =>
    lookAheadAt(territory, siding, { consist, waiting }),
  );
  if (!look) return undefined;
  const { roomFt, fits, next, opposingMiles, followingMiles } = look;
  const { lengthFt } = figuresOf(territory, consist);
  const { questions } = singleTrackAdvice(territory, look, others);
  return { siding: look.siding, roomFt, lengthFt, fits, next, opposingMiles, followingMiles, ...questions };
}

/** For a passenger train that crosses over where the freight is next to be signalled. */
export function overtakeAdvice(territory: Territory, { signal }: Runner): FreightAdvice['overtake'] {
  if (signal === undefined) return undefined;
  const { governs, controlPoint } = get(territory.signals, signal);
  const [found] = remember(territory, ['overtakes'], () => overtakesOf(territory))
    .filter(
      ({ entrance, heading }) =>
        heading === governs && get(territory.signals, entrance).controlPoint === controlPoint,
    )
    .sort((a, b) => Number(b.entrance === signal) - Number(a.entrance === signal));
  const { passMiles, clearMiles } = found?.overtake ?? {};
  return found && { entrance: found.entrance, passMiles, clearMiles, sentence: found.sentence };
}
