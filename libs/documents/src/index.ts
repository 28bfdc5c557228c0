export { decodeText, encodingOf } from './decode';
export { Document } from './document';
export { MAX_DOCUMENT_BYTES, readDocument, salvageDocument, type Source } from './read';
export type { Path } from './tree';
export { formatProblem, InputError, type Problem } from './problem';
export { matchName, nearestName, suggest } from './suggest';
export { fold, readRecords, type SheetKind, type SheetRecords } from './sheet';
