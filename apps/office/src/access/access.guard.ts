import type { Session } from '@highball/contracts';
import {
  createParamDecorator,
  ForbiddenException,
  Injectable,
  UnauthorizedException,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request } from 'express';
import { clientOf } from '../http/client';
import { Allowance, LIMITS } from '../http/limits';
import { Credentials } from './credentials';
import { ACCESS, may, RIGHTS, type Access } from './rights';
import { Sessions } from './sessions';

const callers = new WeakMap<Request, Session>();

/** The session that the guard let in. */
export const Caller = createParamDecorator((_: unknown, context) =>
  callers.get(context.switchToHttp().getRequest<Request>()),
);

/** Whatever else is refused, a signal can be put to Stop. */
const isCancel = ({ path, body }: Request, { role }: Session) =>
  role === 'dispatcher' &&
  /\/commands\/?$/i.test(path) &&
  (body as { type?: unknown } | undefined)?.type === 'cancel';

/** Stands before every route. */
@Injectable()
export class AccessGuard implements CanActivate {
  private readonly byUser = new Allowance(LIMITS.requestsPerUser);
  private readonly byAddress = new Allowance(LIMITS.callsPerAddress);

  constructor(
    private readonly reflector: Reflector,
    private readonly credentials: Credentials,
    private readonly sessions: Sessions,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const access = this.reflector.get<Access | undefined>(ACCESS, context.getHandler());
    if (access === undefined) return false;
    const request = context.switchToHttp().getRequest<Request>();
    const client = clientOf(request);
    if (access === 'public') {
      // A proxy that is refused its health check would take the office for dead.
      if (request.path !== '/healthz') this.spend(this.byAddress, client.address);
      return true;
    }

    const { token, byCookie } = this.credentials.read(request.headers);
    const session = (await this.sessions.check(token)) ?? this.credentials.vouchedFor(request.headers);
    if (!session) {
      this.spend(this.byAddress, client.address);
      throw new UnauthorizedException(
        'No valid token. Sign in at POST /api/v1/session and send "Authorization: Bearer TOKEN".',
      );
    }
    client.user = session.user;
    if (!isCancel(request, session)) this.spend(this.byUser, session.user);
    if (byCookie && request.method !== 'GET' && client.foreign) {
      throw new ForbiddenException('A page from another origin cannot use the cookie. Send a bearer token.');
    }
    if (!may(session.role, access)) {
      throw new ForbiddenException(
        `A ${session.role} may not do this. Sign in as a ${RIGHTS[access].join(' or ')}.`,
      );
    }
    callers.set(request, session);
    return true;
  }

  private spend(allowance: Allowance, key: string): void {
    const refusal = allowance.spend(key);
    if (refusal) throw refusal;
  }
}
