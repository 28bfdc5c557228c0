import * as z from 'zod';
import { Role } from './vocabulary';

export const MAX_USERS = 1000;
export const MIN_PASSWORD_LENGTH = 8;
const Password = z.string().min(MIN_PASSWORD_LENGTH).max(1024);

/** `signedIn`: the user has a session that has not ended. */
export const UserEntry = z.object({ user: z.string(), role: Role, signedIn: z.boolean() });
export type UserEntry = z.infer<typeof UserEntry>;

export const UserList = z.object({ users: z.array(UserEntry) });
export type UserList = z.infer<typeof UserList>;

export const NewAccount = z.object({ user: z.string().min(1).max(64), role: Role, password: Password });
export type NewAccount = z.infer<typeof NewAccount>;

/** Either change ends the user's sessions, but for the one that asks for it. */
export const AccountEdit = z.object({ role: Role.optional(), password: Password.optional() });
export type AccountEdit = z.infer<typeof AccountEdit>;
