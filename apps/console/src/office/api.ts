import type { ApiError, EventPage, JournalEvent } from '@highball/contracts';

const TIMEOUT_MS = 20_000;
export const EVENT_PAGE = 1000;
export const OFFLINE = 'There is no connection to the office. Nothing was sent, and nothing will be.';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** The office answered, and said no. Any other error means that no answer came. */
export class OfficeError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const hasStatus = (error: unknown, status: number) =>
  error instanceof OfficeError && error.status === status;

export const explain = (error: unknown) =>
  error instanceof OfficeError ? error.message : 'The office did not answer.';

/** One attempt and no more: nothing that this console sends is ever queued or tried again. */
export function ask<Answer = undefined>(
  method: Method,
  path: string,
  body?: object,
  abandon?: AbortSignal,
): Promise<Answer> {
  return askAt('', method, path, body, abandon);
}

/** The same, of the territory at `base`. */
export async function askAt<Answer = undefined>(
  base: string,
  method: Method,
  path: string,
  body?: object,
  abandon?: AbortSignal,
): Promise<Answer> {
  const response = await fetch(`${base}api/v1/${path}`, {
    method,
    cache: 'no-store',
    signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(abandon ? [abandon] : [])]),
    ...(body && { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } }),
  });
  if (!response.ok) {
    const error = (await response.json().catch(() => undefined)) as Partial<ApiError> | undefined;
    throw new OfficeError(response.status, error?.message ?? `The office answered ${response.status}.`);
  }
  const text = await response.text();
  return (text === '' ? undefined : JSON.parse(text)) as Answer;
}

export async function eventsAfter(seq: number): Promise<JournalEvent[]> {
  return (await ask<EventPage>('GET', `events?after=${seq}&limit=${EVENT_PAGE}`)).events;
}
