/** A file that cannot be used until someone mends it. */
export class StoreError extends Error {
  override readonly name = 'StoreError';

  constructor(
    readonly file: string,
    message: string,
    readonly mend: string,
    readonly trouble?: 'damaged' | 'newer',
  ) {
    super(message);
  }

  /** Puts an error from opening or first reading a store into a user's words. */
  static from(
    error: unknown,
    file: string,
    storeName: string,
    use: 'read' | 'written' | 'copied' = 'written',
  ): StoreError {
    if (error instanceof StoreError) return error;
    const { message } = error as Error;
    const problem = (what: string, mend: string, trouble?: 'damaged') =>
      new StoreError(file, `The ${storeName} ${what} (${message}).`, mend, trouble);
    if (/locked|busy/i.test(message)) return problem('is held by another program', 'Close that program.');
    if (/unable to open|readonly|full|I\/O/i.test(message)) {
      return problem(`cannot be ${use}`, 'Check the permissions and the free space, or use another folder.');
    }
    return problem('is damaged', 'Restore it from a backup, or move it aside to start a new one.', 'damaged');
  }
}
