import { StoreError } from '../store-error';

/** Another office has the territory now, and this one must write no more. */
export class DeposedError extends StoreError {
  constructor(database: string, message = 'This office no longer holds the lease of its territory.') {
    super(database, message, 'Let it stand by.');
  }
}

const REACH = 'Check that PostgreSQL runs, and the host and the port in the URL.';
const TLS = 'Check sslmode and sslrootcert in the URL against the certificate of the server.';

/** By the start of PostgreSQL's error code. */
const MENDS: [code: string, mend: string][] = [
  ['28', "Check the user and the password in the URL, and the server's pg_hba.conf."],
  ['3D', 'Make the database with `createdb`, or correct its name in the URL.'],
  ['42501', 'Make this user the owner of the database, or grant it what is named.'],
  ['25006', 'Give the URL of the primary server, not of a replica.'],
  ['53', "Check the server's free space, memory and max_connections."],
];

/** Connection trouble, too many connections, and a server that is stopping, starting or out of time. */
const PASSING = /^(08|53300|57|25P03)/;

/** Any failure of the database, in a user's words. `file` is its URL without the password. */
export class DatabaseError extends StoreError {
  /** PostgreSQL's own code, if it answered. */
  code: string | undefined;
  /** Nothing is wrong with the settings, so it is worth trying again. */
  unreachable = false;
  /** The statement was sent, and nothing says whether it was committed. */
  inDoubt = false;

  static of(error: unknown, database: string, sent: boolean): DatabaseError {
    if (error instanceof DatabaseError) return error;
    // A host with several addresses fails with a code and no message.
    const { message, code = '' } = error as NodeJS.ErrnoException;
    const why = message || code;
    if ('severity' in (error as Error)) {
      const unreachable = PASSING.test(code);
      const known = MENDS.find(([start]) => code.startsWith(start))?.[1];
      const mend = known ?? (unreachable ? REACH : "See the server's log.");
      const refusal = new DatabaseError(database, `PostgreSQL refused (${why}).`, mend);
      return Object.assign(refusal, { code, unreachable, inDoubt: sent && unreachable });
    }
    if (/password/i.test(why))
      return new DatabaseError(database, 'PostgreSQL wants a password.', 'Put it in the URL or PGPASSWORD.');
    if (!sent && code !== 'ECONNRESET' && /SSL|TLS|cert/i.test(`${code} ${why}`))
      return new DatabaseError(database, `There is no secure connection to PostgreSQL (${why}).`, TLS);
    const silence = new DatabaseError(database, `PostgreSQL cannot be reached (${why}).`, REACH);
    return Object.assign(silence, { unreachable: true, inDoubt: sent });
  }
}
