import { MAX_DIRECTIVES_PER_DAY, type Directive, type NewDirective } from '@highball/contracts';
import { find, ownerOf, type CommandFault, type Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { iso } from '../reading';
import { localDay } from '../sheet/local-day';
import { strayProtections } from './held';
import { crossingNamed, tracksOf } from './limits';
import { faultInTerms, holderOf, protectionsFor, sameName } from './terms';

const PER_DAY = MAX_DIRECTIVES_PER_DAY + 1;
const MAX_AHEAD_DAYS = 366;

/** It only rises, even if the clock steps back. Undefined once today's numbers are used up. */
export function nextNumber({ timeZone }: Territory, picture: Picture, nowMs: number): number | undefined {
  const midnight = Number(localDay(nowMs, timeZone).date.replaceAll('-', '').slice(2)) * PER_DAY;
  // The field may still hold numbers from a journal that has been put aside.
  const taken = new Set(strayProtections(picture).map(({ number }) => number));
  let number = Math.max(midnight, picture.lastDirective ?? 0) + 1;
  while (taken.has(number) || number % PER_DAY === 0) number++;
  const spilled = number > midnight + PER_DAY && (picture.lastDirective ?? 0) < midnight + PER_DAY;
  return spilled ? undefined : number;
}

export function faultInUntil(until: string | undefined, nowMs: number): CommandFault | undefined {
  const aheadMs = until === undefined ? 1 : Date.parse(until) - nowMs;
  if (aheadMs <= 0) return { field: 'until', message: 'That time has passed. Give a later one.' };
  return aheadMs > MAX_AHEAD_DAYS * 86_400_000
    ? { field: 'until', message: `Make it at most ${MAX_AHEAD_DAYS} days ahead, or leave it out.` }
    : undefined;
}

export function faultInDraft(
  territory: Territory,
  picture: Picture,
  asked: NewDirective,
  nowMs: number,
): CommandFault | undefined {
  const { terms, addressees = [], supersedes } = asked;
  const fault = faultInTerms(territory, terms);
  if (fault) return { ...fault, field: `terms.${fault.field}` };
  if (addressees.length === 0 && holderOf(terms) === undefined)
    return { field: 'addressees', message: 'Someone must repeat it. Name at least one train or person.' };
  if (supersedes !== undefined) {
    const old = find(picture.directives, supersedes);
    const wrong = (message: string) => ({ field: 'supersedes', message });
    if (old?.state !== 'in-effect') return wrong('No directive with that id is in effect. Use one that is.');
    if (holderOf(old.terms) !== undefined)
      return wrong('That one ends only when its holder is clear. Release it instead.');
    const placeOf = (each: NewDirective['terms']) =>
      each.kind === 'crossing' && crossingNamed(territory, each)[0];
    if (old.terms.kind !== terms.kind || placeOf(old.terms) !== placeOf(terms))
      return wrong(
        'It must be of the same kind, and for the same crossing. Leave this out, and cancel the other.',
      );
  }
  return faultInUntil(asked.until, nowMs);
}

/** `asked` must have passed `faultInDraft`. */
export function draftOf(
  territory: Territory,
  picture: Picture,
  asked: NewDirective,
  number: number,
  drafted: Directive['drafted'],
): Directive {
  const { terms, addressees = [], remarks, until, supersedes } = asked;
  const names = [holderOf(terms) ?? [], addressees].flat();
  const protections = protectionsFor(territory, terms, number);
  const objects =
    terms.kind === 'pass-signal'
      ? [terms.signal]
      : [...tracksOf(territory, terms), ...protections.map(({ target }) => target)];
  const old = supersedes === undefined ? undefined : find(picture.directives, supersedes);
  return {
    directiveId: String(number),
    number,
    terms,
    state: 'draft',
    addressees: names
      .filter((name, at) => names.findIndex((other) => sameName(name, other)) === at)
      .map((name) => ({ name })),
    remarks,
    until: until && iso(Date.parse(until)),
    supersedes,
    controlPoints: [...new Set(objects.map((id) => ownerOf(territory, id)))],
    protections,
    placed: false,
    drafted,
    // Other railroads and the police know of the malfunction already. Crews must hear of the change.
    told: old?.told && Object.fromEntries(Object.entries(old.told).filter(([party]) => party !== 'crews')),
  };
}
