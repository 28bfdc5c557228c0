import { InputError, suggest } from '@highball/documents';
import { pino, type Logger } from 'pino';

const LEVELS = ['info', 'warn', 'error', 'silent'];
const ignore = () => undefined;

/** On standard error, because standard output belongs to the command line. */
export function openLog(): Logger {
  const level = process.env['HIGHBALL_LOG_LEVEL'] ?? 'warn';
  if (!LEVELS.includes(level)) {
    throw new InputError({
      message: `HIGHBALL_LOG_LEVEL cannot be ${JSON.stringify(level)}.`,
      mend: suggest(level, LEVELS),
    });
  }
  // The log may lie on the disk that is full, and a line that is lost must not end the office.
  if (!process.stderr.listeners('error').includes(ignore)) process.stderr.on('error', ignore);
  return pino({ name: 'office', level }, process.stderr);
}
