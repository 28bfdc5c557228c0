import type { ApiError } from '@highball/contracts';
import type { ServerResponse } from 'node:http';

export const NO_ACTIVE_OFFICE: ApiError = {
  statusCode: 503,
  message: 'No office is active for this territory, so nothing was done. Try again in a few seconds.',
};
export const NO_ANSWER: ApiError = {
  statusCode: 503,
  message:
    'The active office did not answer, so this may or may not have been done. Look before you repeat it.',
};
export const HELD_UP: ApiError = {
  statusCode: 503,
  message: 'This request was held up while an office stood still, so nothing was done.',
};

export function turnAway(response: ServerResponse, error: ApiError): void {
  if (response.writableEnded) return;
  if (response.headersSent) response.destroy();
  else {
    const headers = { 'content-type': 'application/json', 'cache-control': 'no-store' };
    response.writeHead(error.statusCode, headers).end(JSON.stringify(error));
  }
}
