export type * from './journal';
export { SqliteJournal } from './sqlite-journal';
export { Store, type StoreFormat } from './store';
export { StoreError } from './store-error';
