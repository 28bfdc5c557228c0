export { importRailJson, type Imported, type ImportOptions } from './import';
export type { Note } from './notes';
export { MAX_RAILJSON_BYTES } from './read';
export { describeNote } from './write';
