import { Identity, LinkSignIn, Session, SignIn } from '@highball/contracts';
import { Controller, Delete, Get, Post, Res } from '@nestjs/common';
import type { Response } from 'express';
import { clientOf } from '../http/client';
import { JsonBody } from '../http/input';
import { API, Done, Route } from '../http/route';
import { Caller } from './access.guard';
import { Credentials } from './credentials';
import { Sessions } from './sessions';

const SIGN_IN_ERRORS = { 401: 'Not accepted', 429: 'Too many failed sign-ins; see Retry-After' };

@Controller(`${API}/session`)
export class SessionController {
  constructor(
    private readonly sessions: Sessions,
    private readonly credentials: Credentials,
  ) {}

  @Post()
  @Route('public', 'Sign in with a password', { body: SignIn, answer: Session, errors: SIGN_IN_ERRORS })
  async signIn(
    @JsonBody(SignIn) body: SignIn,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Session> {
    const session = await this.sessions.signIn(body, clientOf(response.req).address);
    this.credentials.setCookie(response, session.token);
    return session;
  }

  @Post('link')
  @Route('public', 'Sign in with the key of a link', {
    body: LinkSignIn,
    answer: Session,
    errors: SIGN_IN_ERRORS,
  })
  async signInByLink(
    @JsonBody(LinkSignIn) { key }: LinkSignIn,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Session> {
    const session = await this.sessions.signInByLink(key, clientOf(response.req).address);
    this.credentials.setCookie(response, session.token);
    return session;
  }

  @Get()
  @Route('watch', 'Who is signed in', { answer: Identity })
  identity(@Caller() { user, role }: Session): Identity {
    return { user, role };
  }

  @Delete()
  @Route('watch', 'Sign out, and end the sockets of this session', { answer: Done })
  async signOut(@Caller() session: Session, @Res({ passthrough: true }) response: Response): Promise<Done> {
    await this.sessions.signOut(session);
    this.credentials.clearCookie(response);
    return {};
  }
}
