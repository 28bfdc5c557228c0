import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';

export type Store = DatabaseSyncInstance;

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

/** A file that cannot be used until someone mends it. */
export class StoreError extends Error {
  override readonly name = 'StoreError';

  constructor(
    readonly file: string,
    message: string,
    readonly mend: string,
  ) {
    super(message);
  }

  /** Puts an error from opening or first reading a store into a user's words. */
  static from(error: unknown, file: string, storeName: string): StoreError {
    if (error instanceof StoreError) return error;
    const { message } = error as Error;
    const problem = (what: string, mend: string) =>
      new StoreError(file, `The ${storeName} ${what} (${message}).`, mend);
    if (/locked|busy/i.test(message)) return problem('is held by another program', 'Close that program.');
    if (/unable to open|readonly|full|I\/O/i.test(message)) {
      return problem('cannot be written', 'Check the permissions and the free space, or use another folder.');
    }
    return problem('is damaged', 'Restore it from a backup, or move it aside to start a new one.');
  }
}

const OPENING_TIMEOUT_MS = 5000;

/** Opens a SQLite file for durable writes, and makes it if it is new. One in another format is left as it is. */
export function openStore(file: string, format: StoreFormat): Store {
  let store: Store | undefined;
  try {
    const opened = (store = new DatabaseSync(file, { timeout: OPENING_TIMEOUT_MS }));
    const isNew = () => opened.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
    if (!isNew()) checkFormat(opened, file, format);
    opened.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
    transaction(opened, () => {
      // Asked again under the write lock, because another process may be making it too.
      if (isNew()) opened.exec(`${format.schema}; PRAGMA application_id = ${format.applicationId}`);
      // Written every time, which shows now rather than later whether the file can be.
      opened.exec(`PRAGMA user_version = ${format.version}`);
    });
    opened.exec(`PRAGMA busy_timeout = ${format.busyTimeoutMs}`);
    return opened;
  } catch (error) {
    store?.close();
    throw StoreError.from(error, file, format.name);
  }
}

function checkFormat(store: Store, file: string, { name, applicationId, version }: StoreFormat): void {
  const header = store.prepare('SELECT * FROM pragma_application_id, pragma_user_version').get() as {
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
    );
  }
}

export function transaction<T>(store: Store, work: () => T): T {
  store.exec('BEGIN IMMEDIATE');
  try {
    const result = work();
    store.exec('COMMIT');
    return result;
  } catch (error) {
    // After some errors, a full disk among them, SQLite has rolled back by itself.
    if (store.isTransaction) store.exec('ROLLBACK');
    throw error;
  }
}
