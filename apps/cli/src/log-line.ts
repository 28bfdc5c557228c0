import { hostname } from 'node:os';
import { withoutSecrets } from './secrets';

const LEVELS = { warn: 40, error: 50, fatal: 60 };

let name = 'highball';

export function logAs(server: string): void {
  name = server;
}

/** One line on standard error, in the shape of the office's own log. */
export function logLine(level: keyof typeof LEVELS, message: string, error?: unknown): void {
  const err =
    error instanceof Error
      ? { type: error.name, message: withoutSecrets(error.message), stack: withoutSecrets(error.stack ?? '') }
      : undefined;
  const origin = { time: Date.now(), pid: process.pid, hostname: hostname(), name };
  console.error(JSON.stringify({ level: LEVELS[level], ...origin, err, msg: withoutSecrets(message) }));
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
