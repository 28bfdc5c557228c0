import { Throttled } from '@highball/accounts';
import type { ApiError } from '@highball/contracts';
import { StoreError } from '@highball/journal';
import { Catch, HttpException, Inject, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { Response } from 'express';
import { STATUS_CODES } from 'node:http';
import type { Logger } from 'pino';
import { JournalDownError } from '../record/recorder';
import { LOG } from '../tokens';
import { TooManyRequests } from './limits';

const isTooMany = (error: unknown) => error instanceof Throttled || error instanceof TooManyRequests;

/** Every error leaves as `ApiError` JSON. What the caller cannot mend goes to the log, not to the caller. */
@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(@Inject(LOG) private readonly log: Logger) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    const answer = this.describe(error);
    if (response.headersSent) return void response.destroy();
    if (isTooMany(error)) response.set('Retry-After', String(error.retryAfterS));
    if (answer.statusCode === 401) response.set('WWW-Authenticate', 'Bearer');
    response.status(answer.statusCode).type('json').json(answer);
  }

  private describe(error: unknown): ApiError {
    if (error instanceof HttpException) return { statusCode: error.getStatus(), message: error.message };
    if (isTooMany(error)) return { statusCode: 429, message: error.message };
    if (error instanceof JournalDownError) return { statusCode: 503, message: error.message };

    const { status = 500, code } = error as { status?: number; code?: string };
    // Express's own complaints: a path that cannot be decoded, a range that a file does not have.
    if (status >= 400 && status < 500) {
      return {
        statusCode: status,
        message: `${STATUS_CODES[status] ?? 'Bad Request'}. Check the path and headers.`,
      };
    }
    this.log.error({ err: error }, 'A request failed');
    if (error instanceof StoreError)
      return { statusCode: 503, message: "The office cannot use its database. The office's log says why." };
    return code?.includes('SQLITE')
      ? { statusCode: 503, message: "The office cannot use its data folder. The office's log says why." }
      : { statusCode: 500, message: "The office failed. The office's log says why." };
  }
}
