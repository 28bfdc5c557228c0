const LIST = new Intl.ListFormat('en-GB');
const MOST_NAMED = 4;

/** A long list is cut to its two ends. */
export const sayList = (names: readonly string[]): string =>
  LIST.format(
    names.length > MOST_NAMED
      ? [...names.slice(0, 1), `${names.length - 2} others`, ...names.slice(-1)]
      : names,
  );

export const sayMinutes = (seconds: number): string => `${Math.round(seconds / 6) / 10} min`;

export const sayMiles = (miles: number): string => `${miles.toFixed(1)} miles`;
