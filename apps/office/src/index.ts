export { addUser, type NewUser } from './accounts/add-user';
export type {
  DemoDesk,
  Instructor,
  Office,
  OfficeOptions,
  TerritoryOptions,
  TimetableSource,
} from './options';
export { startOffice } from './start/start-office';
export { startViewer } from './viewer/start-viewer';
export { moveAccounts } from './accounts/move-accounts';
export { saveAccounts } from './accounts/save-accounts';
export { ACCOUNTS_TABLES } from './accounts/pg-tables';
export { copyAccounts } from './accounts/copy-accounts';
export { accountsFile, asInputError, lockDataFolder, prepareDataFolder } from './start/data-folder';
export { markAsMoved } from './start/moved-mark';
