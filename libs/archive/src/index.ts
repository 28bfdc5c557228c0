export { type Finding, type Head, type KeptHead, type Verdict } from './chain-check';
export { EXPORT_FORMATS, exportJournal, type ExportFormat } from './export';
export { pagesMatching } from './pages';
export { openShiftFile, verifyShiftFile, type ShiftFile } from './shift/read';
export { territoryAt } from './territories';
export { verifyInDatabase, verifyJournal } from './verify';
