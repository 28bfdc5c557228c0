/** The flags whose URL may hold a password. */
export const SECRET_FLAGS = ['--db', '--redis'];

const PASSWORDS: [pattern: RegExp, mask: string][] = [
  [/^(?:[^@]*?:\/\/)?[^:]*(:.+@)/s, ':***@'],
  [/(password=[^&]+)/i, 'password=***'],
];

const masks = new Map<string, string>();

/** Remembers the password in this setting, if it seems to have one. */
export function keepSecret(setting: string): void {
  for (const [pattern, mask] of PASSWORDS) {
    const secret = pattern.exec(setting)?.[1];
    if (secret === undefined) continue;
    masks.set(secret, mask).set(JSON.stringify(secret).slice(1, -1), mask);
  }
}

/** For messages that repeat what the user gave, which may be a URL in the wrong place. */
export const withoutSecrets = (text: string): string =>
  [...masks].reduce((masked, [secret, mask]) => masked.replaceAll(secret, mask), text);
