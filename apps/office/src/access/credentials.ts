import { Inject, Injectable } from '@nestjs/common';
import { parse } from 'cookie';
import type { CookieOptions, Response } from 'express';
import { createHash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { resolve } from 'node:path';
import { AccountStore } from '../accounts/account-store';
import type { OfficeOptions } from '../options';
import { OPTIONS } from '../tokens';
import { SESSION_LIFETIME_MS } from './sessions';

const COOKIE: CookieOptions = { httpOnly: true, sameSite: 'strict', path: '/' };

/** How a session's token travels: in a header, or in the console's cookie. */
@Injectable()
export class Credentials {
  private readonly cookieName: string;

  constructor(
    @Inject(OPTIONS) { dataDir }: Pick<OfficeOptions, 'dataDir'>,
    @Inject(AccountStore) { officeId }: Pick<AccountStore, 'officeId'>,
  ) {
    // A browser shares cookies among all of a host's ports, so each office, even a copy, names its own.
    const suffix = createHash('sha256').update(officeId).update(resolve(dataDir)).digest('hex');
    this.cookieName = `highball_${suffix.slice(0, 12)}`;
  }

  /** A bearer token that is present is the only one tried. */
  read({ authorization = '', cookie = '' }: IncomingHttpHeaders): { token?: string; byCookie: boolean } {
    const bearer = /^Bearer\b\s*(.*)$/i.exec(authorization);
    if (bearer) return { token: bearer[1], byCookie: false };
    return { token: parse(cookie)[this.cookieName], byCookie: true };
  }

  setCookie(response: Response, token: string): void {
    response.cookie(this.cookieName, token, { ...COOKIE, maxAge: SESSION_LIFETIME_MS });
  }

  clearCookie(response: Response): void {
    response.clearCookie(this.cookieName, COOKIE);
  }
}
