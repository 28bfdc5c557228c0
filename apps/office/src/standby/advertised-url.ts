import { InputError } from '@highball/documents';
import { hostname } from 'node:os';
import type { OfficeOptions } from '../options';
import type { Peers } from './peers';

const EVERY_ADDRESS = ['0.0.0.0', '::'];
const ANSWER_MS = 10_000;

export function checkAdvertised({ advertisedUrl, dbUrl }: OfficeOptions): void {
  if (advertisedUrl === undefined) return;
  if (dbUrl === undefined)
    throw new InputError({
      message: '--advertise is for offices that share a database.',
      mend: 'Add --db, or leave it out.',
    });
  const url = URL.parse(advertisedUrl);
  if (url && ['http:', 'https:'].includes(url.protocol) && url.href === `${url.origin}/`) return;
  // It is not quoted, as it may hold a password.
  throw new InputError({
    message: '--advertise is not the address of an office.',
    mend: 'Write it as http://HOST:PORT or https://HOST:PORT, with nothing more.',
  });
}

/** Where the other offices will reach this one. It must lead here: this office calls it, as they will. */
export async function ownUrl(
  { advertisedUrl, host }: OfficeOptions,
  listening: string,
  peers: Peers,
): Promise<string> {
  const url = new URL(advertisedUrl ?? listening);
  if (advertisedUrl === undefined && EVERY_ADDRESS.includes(host)) url.hostname = hostname();
  const trouble = await peers
    .call({ url: url.origin, path: '' }, 'identify', {}, AbortSignal.timeout(ANSWER_MS))
    .then(
      ({ processId }) => (processId === peers.processId ? undefined : 'another office answers there'),
      (error: unknown) => (error as Error).message,
    );
  if (trouble === undefined) return url.origin;
  throw new InputError({
    message: `Other offices would look for this one at ${url.origin}, where it cannot reach itself (${trouble}).`,
    mend: "Give --advertise this office's own address, not a proxy's. Under TLS, use a name that its certificate has.",
  });
}
