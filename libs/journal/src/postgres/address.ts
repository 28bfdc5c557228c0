import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import type { ClientConfig } from 'pg';
import { DatabaseError } from './errors';

export interface Address {
  /** The URL with nothing secret in it. */
  name: string;
  config: ClientConfig;
  /** A server with no TLS will do. */
  tlsOptional: boolean;
}

const FORM =
  'Write it as postgres://USER:PASSWORD@HOST:PORT/DATABASE, with any of @ : / ? # % in a password as %XX.';
const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];
const PARAMETERS = [
  ...['host', 'port', 'user', 'password', 'application_name', 'connect_timeout'],
  ...['sslmode', 'sslrootcert', 'sslcert', 'sslkey'],
];

/** A URL that is not understood is never repeated, since any part of it may be the password. */
const badUrl = (message: string, mend = FORM) => new DatabaseError('--db', message, mend);

/** Throws a `DatabaseError` if no server could make sense of it. */
export function checkDatabaseUrl(text: string): void {
  parseAddress(text);
}

export function parseAddress(text: string): Address {
  const { url, host, user, password, database } = partsOf(text.trim());
  const given = (name: string) => url.searchParams.get(name) ?? undefined;
  if (![...url.searchParams.keys()].every((name) => PARAMETERS.includes(name)))
    throw badUrl('The URL has a parameter that is not known.', `Use only: ${PARAMETERS.join(', ')}.`);
  const port = given('port') ?? url.port;
  if (!/^\d*$/.test(port) || Number(port) > 65_535) throw badUrl('The port in the URL is not one.');
  const mode = given('sslmode') ?? process.env.PGSSLMODE ?? 'prefer';
  if (!SSL_MODES.includes(mode))
    throw badUrl('This sslmode is not known.', `Use one of: ${SSL_MODES.join(', ')}.`);

  const server = given('host') ?? host;
  return {
    name: `postgres://${url.username && `${url.username}@`}${url.host}${url.pathname}`,
    tlsOptional: mode === 'prefer' || mode === 'allow',
    config: {
      host: server,
      ...(port !== '' && { port: Number(port) }),
      user: given('user') ?? user,
      password: (given('password') ?? password) || undefined,
      database,
      application_name: given('application_name') ?? 'highball',
      connectionTimeoutMillis: Number(given('connect_timeout')) * 1000 || undefined,
      ssl: mode !== 'disable' && !server.startsWith('/') && tlsFor(mode, server, given),
    },
  };
}

function partsOf(text: string) {
  try {
    // PostgreSQL allows a user with no host, for a socket; URL does not.
    const url = new URL(text.replace(/^([^/]*\/\/[^/]*@)\//, '$1localhost/'));
    // An @ further on is the end of a password that broke the URL in two.
    if (/^postgres(ql)?:\/\//i.test(text) && !/@|#/.test(url.pathname + url.search + url.hash))
      return {
        url,
        host: decodeURIComponent(url.hostname).replace(/^\[(.*)\]$/, '$1'),
        user: decodeURIComponent(url.username),
        password: decodeURIComponent(url.password),
        database: decodeURIComponent(url.pathname.slice(1)),
      };
  } catch {
    // Refused below.
  }
  throw badUrl('This is not the URL of a PostgreSQL database.');
}

/** The modes mean what they do to `psql`. */
function tlsFor(mode: string, host: string, given: (name: string) => string | undefined): ConnectionOptions {
  const [ca, cert, key] = ['sslrootcert', 'sslcert', 'sslkey'].map((name) => {
    const file = given(name);
    try {
      return file === undefined || file === 'system' ? undefined : readFileSync(file, 'utf8');
    } catch (error) {
      const { code = 'error' } = error as NodeJS.ErrnoException;
      throw badUrl(`The file of ${name} cannot be read (${code}).`, 'Check its path and its permissions.');
    }
  });
  if (mode === 'verify-full' || given('sslrootcert') === 'system') return { ca, cert, key, host };
  if (mode === 'verify-ca' && ca === undefined)
    throw badUrl('sslmode=verify-ca names no authority.', 'Add sslrootcert=FILE, or use verify-full.');
  return { ca, cert, key, rejectUnauthorized: ca !== undefined, checkServerIdentity: () => undefined };
}
