export { decodeText, encodingOf } from './decode';
export { Document, MAX_DOCUMENT_BYTES, readDocument, type Path, type Source } from './document';
export { formatProblem, InputError, type Problem } from './problem';
export { matchName, suggest } from './suggest';
