// What the soaks' command lines have in common.
import { InvalidArgumentError } from 'commander';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

export const wholeNumber = (least) => (text) => {
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  throw new InvalidArgumentError(`Make it a whole number, ${least} or more.`);
};

/** Gives a function that draws a whole number from 0 to `most`. */
export function seeded(seed) {
  const generator = xoroshiro128plus(seed);
  return (most) => uniformInt(generator, 0, most);
}
