export type * from './journal';
export { SqliteJournal } from './sqlite-journal';
export { Store, type StoreFormat } from './store';
export { StoreError } from './store-error';
export { chainHash, FIRST_HASH, sha256 } from './chain';
export { SqliteReader } from './sqlite-reader';
