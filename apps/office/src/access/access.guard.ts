import { isFromAnotherOrigin } from '@highball/accounts';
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
import { Credentials } from './credentials';
import { ACCESS, may, RIGHTS, type Access } from './rights';
import { Sessions } from './sessions';

const callers = new WeakMap<Request, Session>();

/** The session that the guard let in. */
export const Caller = createParamDecorator((_: unknown, context) =>
  callers.get(context.switchToHttp().getRequest<Request>()),
);

/** Stands before every route. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly credentials: Credentials,
    private readonly sessions: Sessions,
  ) {}

  canActivate(context: ExecutionContext): boolean {
    const access = this.reflector.get<Access | undefined>(ACCESS, context.getHandler());
    if (access === undefined) return false;
    if (access === 'public') return true;

    const request = context.switchToHttp().getRequest<Request>();
    const { token, byCookie } = this.credentials.read(request.headers);
    const session = this.sessions.find(token);
    if (!session) {
      throw new UnauthorizedException(
        'No valid token. Sign in at POST /api/v1/session and send "Authorization: Bearer TOKEN".',
      );
    }
    if (byCookie && request.method !== 'GET' && isFromAnotherOrigin(request.headers)) {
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
}
