// The cab codes that a control point feeds, as a table: for each of its tracks, a register for each heading.
import type { Indications } from '@highball/contracts';
import { get } from '@highball/territory';
import { label, type Label, type Plant } from './plant';
import { wordAt } from './registers';

/** A code that the chart does not have must not read as none. */
const INVALID = 0xffff;

const placesOf = ({ tracks, headings, codes }: Plant) =>
  codes.length === 0 ? [] : tracks.flatMap((track) => headings.map((heading) => ({ track, heading })));

export const codeLabels = (plant: Plant): Label[] =>
  placesOf(plant).map(({ track, heading }) =>
    label(
      track,
      `CODE_${heading.charAt(0).toUpperCase()}`,
      `Cab code fed ${heading}ward, by its number; 0 is none`,
    ),
  );

export const encodeCodes = (plant: Plant, shown: Indications): number[] =>
  placesOf(plant).map(({ track, heading }) => {
    const code = get(shown.tracks, track).codes?.[heading];
    return code === undefined ? 0 : plant.codes.indexOf(code) + 1 || INVALID;
  });

export function applyCodes(plant: Plant, words: readonly number[], shown: Indications): void {
  placesOf(plant).forEach(({ track, heading }, at) => {
    const number = wordAt(words, at);
    if (number !== 0) (get(shown.tracks, track).codes ??= {})[heading] = plant.codes[number - 1] ?? 'invalid';
  });
}
