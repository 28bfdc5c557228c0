export { addUser, type NewUser } from './accounts/add-user';
export type { DemoDesk, Instructor, Office, OfficeOptions } from './options';
export { startOffice } from './start/start-office';
