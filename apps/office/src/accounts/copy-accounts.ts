import { Store, StoreError } from '@highball/journal';
import { ACCOUNTS_FORMAT } from './sqlite-accounts';

/**
 * Copies the users to a new file. Sessions stay behind, so that a restore revives none that has ended.
 * The copy is another office's: its journal will part from the first one's, and so must its Redis stream.
 */
export function copyAccounts(from: string, to: string): void {
  const source = Store.openToRead(from, ACCOUNTS_FORMAT);
  try {
    source.copyTo(to);
  } catch (error) {
    throw StoreError.from(error, from, ACCOUNTS_FORMAT.name, 'copied');
  } finally {
    source.close();
  }
  const copy = Store.open(to, ACCOUNTS_FORMAT);
  try {
    copy.exec('DELETE FROM sessions; UPDATE office SET id = lower(hex(randomblob(8)))');
    // Leaves it one file.
    copy.exec('PRAGMA journal_mode = DELETE');
  } finally {
    copy.close();
  }
}
