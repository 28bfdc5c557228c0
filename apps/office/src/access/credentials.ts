import type { Identity, Session } from '@highball/contracts';
import { sha256 } from '@highball/journal';
import { Inject, Injectable } from '@nestjs/common';
import { parse } from 'cookie';
import type { CookieOptions, Response } from 'express';
import { createHmac } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { resolve } from 'node:path';
import { AccountStore, SESSION_LIFETIME_MS } from '../accounts/account-store';
import { clientOf } from '../http/client';
import type { OfficeOptions } from '../options';
import { OPTIONS } from '../tokens';

const VOUCHER = 'highball-voucher';
/** Wide, because it is judged by another machine's clock. */
const VOUCHER_MS = 300_000;

const cookieFor = ({ req }: Response): CookieOptions => ({
  httpOnly: true,
  sameSite: 'strict',
  path: '/',
  secure: clientOf(req).secure,
});

/** How a session's token travels: in a header, in the console's cookie, or from office to office. */
@Injectable()
export class Credentials {
  constructor(
    @Inject(OPTIONS) private readonly options: Pick<OfficeOptions, 'dataDir' | 'dbUrl'>,
    @Inject(AccountStore)
    private readonly accounts: Pick<AccountStore, 'officeId' | 'secret' | 'find' | 'holderOf' | 'hasEnded'>,
  ) {}

  /** A bearer token that is present is the only one tried. */
  read({ authorization = '', cookie = '' }: IncomingHttpHeaders): { token?: string; byCookie: boolean } {
    const bearer = /^Bearer\b\s*(.*)$/i.exec(authorization);
    if (bearer) return { token: bearer[1], byCookie: false };
    return { token: parse(cookie)[this.cookieName()], byCookie: true };
  }

  setCookie(response: Response, token: string): void {
    response.cookie(this.cookieName(), token, { ...cookieFor(response), maxAge: SESSION_LIFETIME_MS });
  }

  clearCookie(response: Response): void {
    response.clearCookie(this.cookieName(), cookieFor(response));
  }

  /** The headers with which to pass a request on. While the database is down, only this office may know its session. */
  vouch(headers: IncomingHttpHeaders): Record<string, string> {
    const { token } = this.read(headers);
    const holder = token === undefined ? undefined : this.accounts.holderOf(sha256(token), Date.now());
    if (token === undefined || !holder) return {};
    const claim = Buffer.from(JSON.stringify({ ...holder, timeMs: Date.now() })).toString('base64url');
    return { authorization: `Bearer ${token}`, [VOUCHER]: `${claim}.${this.sign(claim, token)}` };
  }

  /** The session for which another office vouches, unless this one knows better. */
  vouchedFor(headers: IncomingHttpHeaders): Session | undefined {
    const [voucher, { token }] = [headers[VOUCHER], this.read(headers)];
    if (typeof voucher !== 'string' || token === undefined) return undefined;
    const [claim = '', signature = ''] = voucher.split('.');
    // Hashes are compared, so that the time taken tells nothing of the signature.
    if (sha256(signature) !== sha256(this.sign(claim, token))) return undefined;
    const json = Buffer.from(claim, 'base64url').toString();
    const { user, role, timeMs } = JSON.parse(json) as Identity & { timeMs: number };
    const stands = this.accounts.find(user)?.role === role && !this.accounts.hasEnded(sha256(token));
    return stands && Math.abs(Date.now() - timeMs) < VOUCHER_MS ? { user, role, token } : undefined;
  }

  private sign(claim: string, token: string): string {
    return createHmac('sha256', this.accounts.secret).update(`${claim}.${token}`).digest('base64url');
  }

  /** A browser shares cookies among all of a host's ports, so each store of accounts, even a copy, names its own. */
  private cookieName(): string {
    const { dataDir, dbUrl } = this.options;
    const place = dbUrl === undefined ? resolve(dataDir) : '';
    return `highball_${sha256(this.accounts.officeId + place).slice(0, 12)}`;
  }
}
