/** A Monday. A fixed day, so that a command gives the same output whenever it is run. */
export const DEFAULT_DATE = '2026-06-01';
