// What Nest cannot inject by type, because the type is an interface.
export const OPTIONS = Symbol('OfficeOptions');
export const JOURNAL = Symbol('Journal');
export const BUS = Symbol('Bus');
export const LOG = Symbol('Logger');
export const READER = Symbol('JournalReader');
