// What the commands that run servers share.
import { InputError } from '@highball/documents';
import type { ScenarioResult } from '@highball/railroad';
import type { Territory } from '@highball/territory';
import { PanelAccounts, type PanelOptions } from '@highball/wayside';
import { MAX_PORT } from './flags';
import { PANEL_DIR } from './installation';

const STOP_WITHIN_MS = 5000;

export function closeOnSignal(close: () => Promise<void>): void {
  let closing = false;
  const stop = () => {
    if (closing) return;
    closing = true;
    setTimeout(() => process.exit(), STOP_WITHIN_MS).unref();
    void close().finally(() => process.exit());
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
}

export const panelsAt = (host: string, port: number, dataDir: string): PanelOptions => ({
  host,
  port,
  accounts: new PanelAccounts(dataDir),
  appDir: PANEL_DIR,
  onError: (error) => console.error(error instanceof InputError ? error.message : error),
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
