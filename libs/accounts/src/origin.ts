import type { IncomingHttpHeaders } from 'node:http';

/** SameSite is not enough: a page on another port of this host is the same site, and is sent the cookie. */
export function isFromAnotherOrigin({ origin, host, 'sec-fetch-site': site }: IncomingHttpHeaders): boolean {
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  return origin !== undefined && !(URL.canParse(origin) && new URL(origin).host === host);
}
