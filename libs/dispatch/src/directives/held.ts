// What the field indicates, against what the directives ask of it.
import type { Directive, Protection } from '@highball/contracts';
import { find, kindOf, ownerOf, type Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { faultInTerms, protectionsFor } from './terms';

/** `unknown`: its control point is unheard. */
export type HeldState = 'held' | 'missing' | 'unknown';

type Indicated = Pick<Picture, 'controlPoints'>;

const indexes = new WeakMap<Picture['controlPoints'], { all: Protection[]; on: Map<string, Protection[]> }>();

function indexOf({ controlPoints }: Indicated) {
  let index = indexes.get(controlPoints);
  if (!index) {
    const all = Object.values(controlPoints).flatMap(({ protections = [] }) => protections);
    indexes.set(controlPoints, (index = { all, on: new Map<string, Protection[]>() }));
    for (const held of all) index.on.set(held.target, [...(index.on.get(held.target) ?? []), held]);
  }
  return index;
}

export const allProtections = (picture: Indicated): readonly Protection[] => indexOf(picture).all;

/** What the field held on an object when it was last heard. */
export const protectionsOn = (picture: Indicated, target: string): Protection[] =>
  indexOf(picture).on.get(target) ?? [];

/** The number under which the field blocks this object, if it does. */
export const protectedBy = (picture: Indicated, target: string): number | undefined =>
  protectionsOn(picture, target).find(({ type }) => type === 'protect')?.number;

function fulfils(held: Protection, asked: Protection): boolean {
  if (held.number !== asked.number || held.target !== asked.target) return false;
  if (held.type === 'permit' && asked.type === 'permit') return held.exit === asked.exit;
  if (held.type !== 'restrict' || asked.type !== 'restrict') return held.type === asked.type;
  return (['mph', 'fromMilepost', 'toMilepost'] as const).every((key) => held[key] === asked[key]);
}

export function heldState(territory: Territory, picture: Indicated, asked: Protection): HeldState {
  // A changed territory may have lost the object.
  if (!kindOf(territory, asked.target)) return 'missing';
  if (find(picture.controlPoints, ownerOf(territory, asked.target))?.codeLine !== 'up') return 'unknown';
  return protectionsOn(picture, asked.target).some((held) => fulfils(held, asked)) ? 'held' : 'missing';
}

/** The objects of a directive's protections, by what the field says of each. */
export function fieldStateOf(
  territory: Territory,
  picture: Indicated,
  { protections }: Pick<Directive, 'protections'>,
): Record<HeldState, string[]> {
  const targets: Record<HeldState, string[]> = { held: [], missing: [], unknown: [] };
  for (const asked of protections) targets[heldState(territory, picture, asked)].push(asked.target);
  return targets;
}

/** The territory file has changed, so that its words no longer ask for the protections that it was drafted with. */
export function isOutdated(territory: Territory, { terms, number, protections }: Directive): boolean {
  if (faultInTerms(territory, terms)) return true;
  const needed = protectionsFor(territory, terms, number);
  return (
    needed.length !== protections.length ||
    !needed.every((asked) => protections.some((held) => fulfils(held, asked)))
  );
}

/** Those that the field holds and no open directive has asked for. */
export function strayProtections({
  controlPoints,
  directives,
}: Pick<Picture, 'controlPoints' | 'directives'>): Protection[] {
  return allProtections({ controlPoints }).filter((held) => {
    const directive = find(directives, String(held.number));
    return !(directive?.placed && directive.protections.some((asked) => fulfils(held, asked)));
  });
}
