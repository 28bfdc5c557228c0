import { InputError, suggest } from '@highball/documents';
import { pino, type Logger } from 'pino';

const LEVELS = ['info', 'warn', 'error', 'silent'];

/** On standard error, because standard output belongs to the command line. */
export function openLog(): Logger {
  const level = process.env['HIGHBALL_LOG_LEVEL'] ?? 'warn';
  if (!LEVELS.includes(level)) {
    throw new InputError({
      message: `HIGHBALL_LOG_LEVEL cannot be ${JSON.stringify(level)}.`,
      mend: suggest(level, LEVELS),
    });
  }
  return pino({ name: 'office', level }, process.stderr);
}
