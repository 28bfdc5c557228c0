/** Set by `npm run test:long`, which adds the cases that take minutes. */
export const LONG = process.env['HIGHBALL_LONG'] === '1';
