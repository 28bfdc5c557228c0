// The panels' HTTP API.
import { isFromAnotherOrigin, Throttled } from '@highball/accounts';
import { chartsOf } from '@highball/codeline';
import { explainRefusal, PanelRequest, SignIn, type PanelAnswer } from '@highball/contracts';
import { checkCommand, type Territory } from '@highball/territory';
import { parse } from 'cookie';
import express, { type CookieOptions, type ErrorRequestHandler, type Request, type Router } from 'express';
import type * as z from 'zod';
import type { LocalPost } from '../local/local-post';
import { SESSION_LIFETIME_MS, type Sessions } from './sessions';
import { isFresh, viewOf } from './view';

const COOKIE: CookieOptions = { httpOnly: true, sameSite: 'strict', path: '/' };
const MAX_BODY = '8kb';

class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** A browser shares cookies among all of a host's ports, so each panel server names its own. */
const cookieName = ({ socket }: Request) => `highball_panel_${socket.localPort ?? ''}`;
const tokenOf = (request: Request) => parse(request.headers.cookie ?? '')[cookieName(request)] ?? '';

function bodyOf<T>(request: Request, schema: z.ZodType<T>): T {
  const { data, error } = schema.safeParse(request.body);
  if (!error) return data;
  const [issue] = error.issues;
  throw new HttpError(400, `In "${issue?.path.join('.') ?? ''}": ${issue?.message ?? ''}`);
}

export function panelApi(territory: Territory, posts: LocalPost[], sessions: Sessions): Router {
  const charts = chartsOf(territory);
  const userOf = (request: Request) => {
    const user = sessions.holderOf(tokenOf(request));
    if (user === undefined) throw new HttpError(401, 'Sign in first.');
    return user;
  };
  const siteOf = (id: string) => {
    const [post, chart] = [posts.find((own) => own.id === id), charts.find(({ plant }) => plant.id === id)];
    if (!post || !chart) throw new HttpError(404, 'There is no panel for that control point here.');
    return { post, chart };
  };

  const api = express.Router();
  api.use(
    (request, response, next) => {
      response.set('Cache-Control', 'no-store');
      if (isFromAnotherOrigin(request.headers)) throw new HttpError(403, 'This came from another origin.');
      next();
    },
    express.json({ limit: MAX_BODY, inflate: false }),
  );

  api.post('/session', async (request, response) => {
    const session = await sessions.signIn(request.socket.remoteAddress ?? '', bodyOf(request, SignIn));
    if (!session) throw new HttpError(401, 'Wrong user or password.');
    response.cookie(cookieName(request), session.token, {
      ...COOKIE,
      secure: request.secure,
      maxAge: SESSION_LIFETIME_MS,
    });
    response.json({ user: session.user });
  });
  api.delete('/session', (request, response) => {
    sessions.end(tokenOf(request));
    response.clearCookie(cookieName(request), COOKIE).json({});
  });
  api.get('/site', (request, response) => {
    response.json({ user: userOf(request), controlPoints: posts.map(({ id }) => id), territory });
  });
  api.get('/control-points/:id', (request, response) => {
    userOf(request);
    const { post, chart } = siteOf(request.params.id);
    response.json(viewOf(post, chart));
  });
  api.post('/control-points/:id/actions', async (request, response) => {
    const user = userOf(request);
    const { post } = siteOf(request.params.id);
    const { stamp, action } = bodyOf(request, PanelRequest);
    const fault = action.type === 'command' ? checkCommand(territory, action.command) : undefined;
    if (fault) throw new HttpError(400, `In "${fault.field}": ${fault.message}`);
    const answer: PanelAnswer = isFresh(stamp)
      ? await post.act(user, action)
      : { outcome: 'refused', reason: explainRefusal({ name: 'expired', object: post.id }) };
    response.json(answer);
  });
  api.use(() => {
    throw new HttpError(404, 'There is no such call.');
  });
  return api;
}

/** What went wrong inside is told to the process's operator, and not to the caller. */
export const answerError =
  (onError: (error: unknown) => void): ErrorRequestHandler =>
  (error: Error & { status?: number }, _request, response, next) => {
    if (response.headersSent) {
      next(error);
      return;
    }
    if (error instanceof Throttled) response.set('Retry-After', String(error.retryAfterS));
    const statusCode = error instanceof Throttled ? 429 : (error.status ?? 500);
    if (statusCode >= 500) onError(error);
    const message = statusCode >= 500 ? "The panel's server has a fault; see its log." : error.message;
    response.status(statusCode).json({ statusCode, message });
  };
