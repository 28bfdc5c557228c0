// What the commands that run servers share.
import { InputError } from '@highball/documents';
import type { ScenarioResult } from '@highball/railroad';
import type { Territory } from '@highball/territory';
import { PanelAccounts, type PanelOptions } from '@highball/wayside';
import { MAX_PORT } from './flags';
import { PANEL_DIR } from './installation';
import { logLine, messageOf } from './log-line';
import { EXIT } from './output';

/** Longer than a command waits for the field. The service files in deploy/ allow more than this. */
const STOP_WITHIN_S = 10;

let serving = false;

/** From then on, what the process has to say goes to its log. */
export const isServing = () => serving;

export function closeOnSignal(close: () => Promise<void>): void {
  serving = true;
  // The log may lie on a disk that is full, and a line that is lost must not end a server.
  process.stderr.on('error', () => undefined);
  let closing = false;
  const giveUp = (message: string, error?: unknown) => {
    logLine('fatal', message, error);
    process.exit(EXIT.crashed);
  };
  const stop = () => {
    if (closing) return;
    closing = true;
    setTimeout(() => giveUp(`The stop timed out after ${STOP_WITHIN_S} s.`), STOP_WITHIN_S * 1000);
    close().then(
      () => process.exit(),
      (error: unknown) => giveUp(`The stop failed: ${messageOf(error)}`, error),
    );
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
}

export const panelsAt = (host: string, port: number, dataDir: string): PanelOptions => ({
  host,
  port,
  accounts: new PanelAccounts(dataDir),
  appDir: PANEL_DIR,
  onError: (error) => logLine('error', messageOf(error), error instanceof InputError ? undefined : error),
});

export const lastPortOffset = ({ controlPoints }: Territory) =>
  Math.max(...Object.values(controlPoints).map(({ portOffset }) => portOffset));

export function checkFieldPort(territory: Territory, port: number): void {
  const highest = MAX_PORT - lastPortOffset(territory);
  if (port > highest)
    throw new InputError({
      message: `The controllers of ${territory.id} do not fit above port ${port}.`,
      mend: `Use a port up to ${highest}.`,
    });
}

/** Turns a failure to listen into bad input. */
export function explainListenError(error: unknown): never {
  const {
    syscall,
    code = '',
    port,
    address,
    hostname,
  } = error as NodeJS.ErrnoException & { port?: number; address?: string; hostname?: string };
  if (syscall !== 'listen' && syscall !== 'getaddrinfo') throw error;
  const place = `${address ?? hostname ?? ''}${port === undefined ? '' : `:${port}`}`;
  if (code === 'EADDRINUSE')
    throw new InputError({
      message: `${place} is already in use.`,
      mend: 'Stop what is using it, or choose another port.',
    });
  throw new InputError({
    message: `Cannot listen on ${place} (${code}).`,
    mend: 'Check --host and the port.',
  });
}

export function describeResult(file: string, result: ScenarioResult): string {
  if (result.passed) return `${file}: passed in ${Math.round(result.seconds)} simulated seconds.`;
  return `${file}:${result.line}: step ${result.step} failed at ${result.seconds} s. ${result.message}`;
}
