import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';
import { accessSync, closeSync, constants, existsSync, fsyncSync, openSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { StoreError } from './store-error';

export interface StoreFormat {
  /** What a user would call it. */
  name: string;
  /** Kept in the file's header, to tell one kind of store from another. */
  applicationId: number;
  version: number;
  schema: string;
  /** How long a write waits for another process. The event loop waits with it. */
  busyTimeoutMs: number;
}

const OPENING_TIMEOUT_MS = 5000;

/** A versioned SQLite file whose commits survive a power cut. */
export class Store {
  private readonly statements = new Map<string, StatementSyncInstance>();

  /** Makes the file if it is new. One in another format is left as it is, with a `StoreError`. */
  static open(file: string, format: StoreFormat): Store {
    let store: Store | undefined;
    try {
      store = new Store(new DatabaseSync(file, { timeout: OPENING_TIMEOUT_MS }));
      store.setUp(file, format);
      return store;
    } catch (error) {
      store?.database.close();
      throw StoreError.from(error, file, format.name);
    }
  }

  /** Opens a file that exists, while its owner runs or not, and never changes it. */
  static openToRead(file: string, format: StoreFormat): Store {
    try {
      return Store.read(readableAs(file), file, format);
    } catch (error) {
      // On a full disk SQLite cannot make the WAL's index. An empty WAL has no writer, and needs none.
      const noRoom = /disk is full|disk I\/O/i.test((error as Error).message);
      if (!noRoom || statSync(`${file}-wal`, { throwIfNoEntry: false })?.size) throw error;
      return Store.read(immutable(file), file, format);
    }
  }

  private static read(location: string | URL, file: string, format: StoreFormat): Store {
    let store: Store | undefined;
    try {
      const options = { readOnly: true, defensive: false, timeout: OPENING_TIMEOUT_MS };
      store = new Store(new DatabaseSync(location, options));
      // Without this SQLite reads nothing of a file that has been cut short. It allows no write here.
      store.exec('PRAGMA writable_schema = ON');
      store.checkFormat(file, format);
      return store;
    } catch (error) {
      store?.database.close();
      throw StoreError.from(error, file, format.name, 'read');
    }
  }

  private constructor(private readonly database: DatabaseSyncInstance) {}

  prepare(sql: string): StatementSyncInstance {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  exec(sql: string): void {
    this.database.exec(sql);
  }

  /** Copies it as it is at one moment, whoever is writing, to a new file that only its owner can read. */
  copyTo(file: string): void {
    const handle = openSync(file, 'wx', 0o600);
    try {
      this.database.prepare('VACUUM INTO ?').run(resolve(file));
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
  }

  transaction<T>(work: () => T): T {
    this.database.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.database.exec('COMMIT');
      return result;
    } catch (error) {
      // After some errors, a full disk among them, SQLite has rolled back by itself.
      if (this.database.isTransaction) this.database.exec('ROLLBACK');
      throw error;
    }
  }

  close(): void {
    if (!this.database.isOpen) return;
    try {
      // The binding lets go of the file only when its statements are collected. This makes it whole now.
      this.database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // On a full disk the commits stay in the WAL, where the next opening finds them.
    }
    this.statements.clear();
    this.database.close();
  }

  private setUp(file: string, format: StoreFormat): void {
    const isNew = () => this.prepare('SELECT 1 FROM sqlite_schema').all().length === 0;
    if (!isNew()) this.checkFormat(file, format);
    this.database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
    this.transaction(() => {
      // Asked again under the write lock, because another process may be making it too.
      if (isNew()) this.database.exec(`${format.schema}; PRAGMA application_id = ${format.applicationId}`);
      // Written every time, which shows now rather than later whether the file can be.
      this.database.exec(`PRAGMA user_version = ${format.version}`);
    });
    this.database.exec(`PRAGMA busy_timeout = ${format.busyTimeoutMs}`);
  }

  private checkFormat(file: string, { name, applicationId, version }: StoreFormat): void {
    const header = this.prepare('SELECT * FROM pragma_application_id, pragma_user_version').get() as {
      application_id: number;
      user_version: number;
    };
    if (header.application_id !== applicationId) {
      throw new StoreError(file, `This is not a Highball ${name}.`, 'Move it aside, or use another folder.');
    }
    if (header.user_version > version) {
      throw new StoreError(
        file,
        `The ${name} is in format ${header.user_version}, from a newer version of Highball; this one reads format ${version}.`,
        'Upgrade Highball, or use another folder.',
        'newer',
      );
    }
  }
}

const immutable = (file: string) => new URL(`${pathToFileURL(file).href}?immutable=1`);

/** SQLite makes its WAL files even to read. Where it may not and there are none, nobody is writing. */
function readableAs(file: string): string | URL {
  try {
    accessSync(dirname(file), constants.W_OK);
    return file;
  } catch {
    return existsSync(`${file}-wal`) ? file : immutable(file);
  }
}
