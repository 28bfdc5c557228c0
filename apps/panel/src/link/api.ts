import type { ApiError } from '@highball/contracts';

/** The wayside answered, and said no. Any other failure leaves it unknown whether the call arrived. */
export class Declined extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const isSignedOut = (error: unknown) => error instanceof Declined && error.status === 401;

const TIMEOUT_MS = 10_000;

/** One attempt, never repeated. */
export async function call<T>(method: 'GET' | 'POST' | 'DELETE', path: string, body?: object): Promise<T> {
  const response = await fetch(`api/v1/${path}`, {
    method,
    headers: body ? { 'content-type': 'application/json' } : {},
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const content: unknown = await response.json();
  if (!response.ok) throw new Declined(response.status, (content as ApiError).message);
  return content as T;
}
