export type * from './journal';
export { SqliteJournal } from './sqlite-journal';
export { openStore, StoreError, transaction, type Store, type StoreFormat } from './store';
