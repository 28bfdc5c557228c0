import { SignIn } from '@highball/contracts';
import { InputError } from '@highball/documents';

export const USER_NAME = /^[\p{L}\p{N}][\p{L}\p{N}._@-]{0,63}$/u;

const MIN_PASSWORD_LENGTH = 8;

export function checkName(name: string): void {
  if (USER_NAME.test(name) && SignIn.shape.user.safeParse(name).success) return;
  throw new InputError({
    message: `${JSON.stringify(name)} cannot be a user's name.`,
    mend: 'Use up to 64 letters, digits and the marks . _ @ -, starting with a letter or a digit.',
  });
}

export function checkPassword(password: string): void {
  if (Array.from(password).length < MIN_PASSWORD_LENGTH) {
    throw new InputError({
      message: 'The password is too short.',
      mend: `Use at least ${MIN_PASSWORD_LENGTH} characters.`,
    });
  }
  const { maxLength } = SignIn.shape.password;
  if (maxLength !== null && password.length > maxLength) {
    throw new InputError({
      message: 'The password is too long.',
      mend: `Use at most ${maxLength} characters.`,
    });
  }
}
