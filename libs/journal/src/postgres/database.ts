import { setTimeout as sleep } from 'node:timers/promises';
import type { Pool, PoolClient, QueryResult } from 'pg';
import { parseAddress, type Address } from './address';
import { DatabaseError } from './errors';
import { hasTables, makingOf, type Tables } from './tables';

/** The database, or one transaction in it. Every failure is a `DatabaseError`. */
export interface Session {
  /** The database's URL without the password. */
  readonly name: string;
  query<Row = unknown>(sql: string, parameters?: readonly unknown[]): Promise<Row[]>;
}

const QUERY_MS = 10_000;
/** An office learns within this that its lease or its journal is out of reach. */
const URGENT_MS = 2000;
/** A long statement is given longer. */
const URGENT_CHARACTERS_PER_MS = 200;
/** For one step of a check or a move of a whole journal. */
const PATIENT_MS = 3_600_000;
const CLOSING_MS = 1000;
const CONNECTIONS = 5;

/** Whatever the server's defaults. A transaction whose office has frozen is ended, and its locks with it. */
const SETTINGS = [
  'synchronous_commit=on',
  `statement_timeout=${QUERY_MS}`,
  'idle_in_transaction_session_timeout=5000',
  'default_transaction_isolation=read\\ committed',
  'client_encoding=UTF8',
  'jit=off',
];

const ignore = () => undefined;

/** A PostgreSQL database. It connects again whenever it has to, and no query waits for ever. */
export class Database implements Session {
  readonly name: string;
  private readonly pool: Pool;
  /** Searches never keep the lease or an append waiting. */
  private readonly urgentPool: Pool;
  private closing: Promise<unknown> | undefined;

  /** Throws a `DatabaseError` if it cannot be used. `urgentMs` is the deadline of the lease and of appends. */
  static async connect(url: string, urgentMs = URGENT_MS): Promise<Database> {
    const address = parseAddress(url);
    // Loaded only now, as it would slow down every command that needs no database.
    const driver = await import('pg');
    try {
      return await new Database(driver, address, urgentMs).checked();
    } catch (error) {
      if (!address.tlsOptional || !(error as Error).message.includes('does not support SSL')) throw error;
      return new Database(
        driver,
        { ...address, config: { ...address.config, ssl: false } },
        urgentMs,
      ).checked();
    }
  }

  private constructor(
    { Pool, TypeOverrides, types }: Pick<typeof import('pg'), 'Pool' | 'TypeOverrides' | 'types'>,
    { name, config }: Address,
    private readonly urgentMs: number,
  ) {
    this.name = name;
    const numbers = new TypeOverrides();
    numbers.setTypeParser(types.builtins.INT8, Number);
    const poolOf = (connectionTimeoutMillis: number) =>
      new Pool({
        ...config,
        connectionTimeoutMillis,
        max: CONNECTIONS,
        idleTimeoutMillis: 60_000,
        allowExitOnIdle: true,
        keepAlive: true,
        types: numbers,
        options: SETTINGS.map((setting) => `-c ${setting}`).join(' '),
      })
        // A connection that breaks leaves the pool, and whoever was using it is told by their query.
        .on('error', ignore)
        .on('connect', (client) => client.on('error', ignore));
    this.pool = poolOf(config.connectionTimeoutMillis ?? QUERY_MS);
    this.urgentPool = poolOf(urgentMs);
  }

  query<Row = unknown>(sql: string, parameters?: readonly unknown[]): Promise<Row[]> {
    return this.borrow(this.pool, (client) => this.ask<Row>(client, QUERY_MS, sql, parameters));
  }

  /**
   * Takes no parameters, and so travels as one message: the server runs and commits it without
   * hearing from this office again. With parameters, a freeze between two messages would keep its locks.
   */
  urgently<Row = unknown>(sql: string): Promise<Row[]> {
    const deadlineMs = this.urgentMs + sql.length / URGENT_CHARACTERS_PER_MS;
    const longer = deadlineMs > QUERY_MS ? `SET LOCAL statement_timeout = ${Math.ceil(deadlineMs)}; ` : '';
    return this.borrow(this.urgentPool, (client) => this.ask<Row>(client, deadlineMs, longer + sql));
  }

  /** Commits if `work` resolves. */
  transaction<T>(work: (session: Session) => Promise<T>): Promise<T> {
    return this.within('BEGIN', QUERY_MS, work);
  }

  /** For work on a whole journal. A `snapshot` only reads, and sees nothing that is written after it began. */
  longTransaction<T>(kind: 'snapshot' | 'writing', work: (session: Session) => Promise<T>): Promise<T> {
    const begin = `BEGIN ${kind === 'snapshot' ? 'ISOLATION LEVEL REPEATABLE READ READ ONLY' : ''};
      SET LOCAL statement_timeout = ${PATIENT_MS}; SET LOCAL idle_in_transaction_session_timeout = 120000`;
    return this.within(begin, PATIENT_MS, work);
  }

  /** Throws a `StoreError` if they are there in a newer format. */
  has(tables: Tables): Promise<boolean> {
    return hasTables(this, tables);
  }

  /** Makes them unless they are there, however many offices do so at once. */
  async use(tables: Tables): Promise<void> {
    if (await this.has(tables)) return;
    await this.query(makingOf(tables));
    // A newer office may have been quicker.
    await this.has(tables);
  }

  /** Queries that a silent server has left unanswered do not hold it up. */
  async close(): Promise<void> {
    this.closing ??= Promise.all([this.pool.end(), this.urgentPool.end()]);
    await Promise.race([this.closing, sleep(CLOSING_MS, undefined, { ref: false })]);
  }

  private async checked(): Promise<this> {
    try {
      const [row] = await this.query<{ server_encoding: string }>('SHOW server_encoding');
      if (row?.server_encoding === 'UTF8') return this;
      throw new DatabaseError(
        this.name,
        `This database keeps its text as ${String(row?.server_encoding)}, and Highball needs UTF8.`,
        'Make one with `createdb --encoding UTF8 --template template0`.',
      );
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  private within<T>(begin: string, deadlineMs: number, work: (session: Session) => Promise<T>): Promise<T> {
    return this.borrow(this.pool, async (client) => {
      await this.ask(client, QUERY_MS, begin);
      const query = <Row>(sql: string, parameters?: readonly unknown[]) =>
        this.ask<Row>(client, deadlineMs, sql, parameters);
      const result = await work({ name: this.name, query });
      // After an error that `work` caught, COMMIT alone would roll back without a word.
      await query('SELECT 1; COMMIT');
      return result;
    });
  }

  /** After any failure the connection is dropped, which rolls back whatever was open on it. */
  private async borrow<T>(pool: Pool, work: (client: PoolClient) => Promise<T>): Promise<T> {
    const client = await pool.connect().catch((error: unknown) => {
      throw DatabaseError.of(error, this.name, false);
    });
    let failed = true;
    try {
      const result = await work(client);
      failed = false;
      return result;
    } finally {
      client.release(failed);
    }
  }

  private async ask<Row>(
    client: PoolClient,
    deadlineMs: number,
    sql: string,
    parameters: readonly unknown[] = [],
  ): Promise<Row[]> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      // After a stall of this process the answer may be waiting, so the sockets get one turn first.
      const giveUp = () => reject(new Error(`no answer in ${Math.round(deadlineMs)} ms`));
      timer = setTimeout(() => setImmediate(giveUp), deadlineMs);
    });
    try {
      // Several statements give a result each.
      const results: QueryResult[] = [await Promise.race([client.query(sql, [...parameters]), late])].flat();
      return (results.at(-1)?.rows ?? []) as Row[];
    } catch (error) {
      throw DatabaseError.of(error, this.name, true);
    } finally {
      clearTimeout(timer);
    }
  }
}
