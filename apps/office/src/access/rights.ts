import { Role } from '@highball/contracts';

/** Who may do what. A route that names none of these is open to nobody. */
export const RIGHTS = {
  watch: Role.options,
  dispatch: ['dispatcher'],
  supervise: ['supervisor'],
  'list-dispatchers': ['dispatcher', 'supervisor'],
  'keep-sheet': ['dispatcher', 'supervisor'],
  'run-demo': ['dispatcher', 'supervisor'],
} as const satisfies Record<string, readonly Role[]>;

export type Right = keyof typeof RIGHTS;

/** `public` takes no sign-in. */
export type Access = Right | 'public';

export const ACCESS = Symbol('Access');

export const may = (role: Role, right: Right) => RIGHTS[right].some((allowed) => allowed === role);
