import { InvalidArgumentError, Option } from 'commander';

export const TERRITORY_HELP = 'a shipped name, or the path of a territory file or its folder';

export function numberFrom(least: number, most: number, whole = true): (text: string) => number {
  return (text) => {
    const value = (whole ? /^\d+$/ : /^\d*\.?\d+$/).test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };
}

export function calendarDate(text: string): string {
  const timeMs = /^2\d{3}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  if (timeMs > 0 && new Date(timeMs).toISOString().startsWith(text)) return text;
  throw new InvalidArgumentError('Give a date such as 2023-10-18.');
}

/** Collects a flag that takes commas, and may be given several times. */
export const commaList = (text: string, earlier: string[] = []) => [
  ...earlier,
  ...text.split(',').map((part) => part.trim()),
];

export const MAX_PORT = 65_535;

export function address(text: string): { host: string; port: number } {
  const [, host, port] = /^\[?([\w.:-]+?)\]?:(\d+)$/.exec(text) ?? [];
  if (host === undefined || port === undefined)
    throw new InvalidArgumentError('Give HOST:PORT, such as 127.0.0.1:5020.');
  return { host, port: numberFrom(1, MAX_PORT)(port) };
}

export const hostOption = () =>
  new Option('--host <address>', 'the address to listen on').default('127.0.0.1');
