import type { OfficeToConsole } from '@highball/contracts';
import { Inject, Injectable } from '@nestjs/common';
import type { Server as HttpServer, IncomingMessage } from 'node:http';
import type { Logger } from 'pino';
import { Server, type Socket } from 'socket.io';
import * as z from 'zod';
import { Credentials } from '../access/credentials';
import { may } from '../access/rights';
import { Sessions } from '../access/sessions';
import { isForeign } from '../http/client';
import { MAX_BODY_BYTES } from '../http/input';
import { LIMITS } from '../http/limits';
import { API } from '../http/route';
import { Center } from '../overview/center';
import { repeat } from '../repeat';
import { LOG } from '../tokens';
import { Feed } from './feed';
import { socketOutlet } from './socket-outlet';

/** The office listens for no message at all: a control must never wait in a client's send buffer. */
type Nothing = Record<string, never>;
type ConsoleSocket = Socket<Nothing, OfficeToConsole>;

const After = z.int().nonnegative().nullish();
const RECHECK_MS = 500;

/** Lets signed-in clients onto the feed, for as long as their sessions last. */
@Injectable()
export class Sockets {
  private readonly io = new Server<Nothing, OfficeToConsole>({
    serveClient: false,
    maxHttpBufferSize: MAX_BODY_BYTES,
    connectTimeout: 10_000,
    // JSONP would let any page read the feed through a script tag, which sends the cookie and no Origin.
    allowRequest: ({ url = '' }, answer) => answer(null, !new URLSearchParams(url.split('?')[1]).has('j')),
  });
  private readonly tokens = new Map<ConsoleSocket, unknown>();
  /** Of each socket that has been let in. */
  private readonly users = new WeakMap<ConsoleSocket, string>();
  private stopRechecking: (() => Promise<void>) | undefined;

  constructor(
    @Inject(LOG) private readonly log: Logger,
    private readonly credentials: Credentials,
    private readonly sessions: Sessions,
    private readonly center: Center,
    private readonly feed: Feed,
  ) {}

  attach(server: HttpServer): void {
    this.io.attach(server);
    const alias = (request: IncomingMessage) => {
      if (request.url?.startsWith(`/${API}/socket.io/`)) request.url = request.url.slice(API.length + 1);
    };
    server.prependListener('request', alias).prependListener('upgrade', alias);

    for (const namespace of ['/', `/${API}`]) {
      this.io
        .of(namespace)
        .use((socket, next) => void this.objectionTo(socket).then(next))
        .on('connection', (socket) => this.admit(socket));
    }
    this.center.on('session-ended', () => this.recheck());
    // Sessions also expire, and end when another process replaces their user.
    this.stopRechecking = repeat(RECHECK_MS, this.log, () => this.recheck());
  }

  async close(): Promise<void> {
    await this.stopRechecking?.();
    this.io.engine.close();
  }

  private async objectionTo(socket: ConsoleSocket): Promise<Error | undefined> {
    try {
      const session = await this.sessions.check(this.tokenOf(socket));
      if (!session || !may(session.role, 'watch')) return new Error('unauthorized');
      const open = [...this.tokens.keys()].filter((other) => this.users.get(other) === session.user);
      if (open.length >= LIMITS.socketsPerUser)
        return new Error(`This user already has ${LIMITS.socketsPerUser} sockets. Close one first.`);
      this.users.set(socket, session.user);
    } catch (err) {
      this.log.error({ err }, 'A session could not be read');
      return new Error('unavailable');
    }
    const { success } = After.safeParse(socket.handshake.auth['after']);
    return success ? undefined : new Error('after: Make it a whole number, 0 or more.');
  }

  private admit(socket: ConsoleSocket): void {
    const gone = new AbortController();
    const outlet = socketOutlet(socket);
    this.tokens.set(socket, this.tokenOf(socket));
    socket.once('disconnect', () => {
      this.tokens.delete(socket);
      gone.abort();
    });
    const after = After.parse(socket.handshake.auth['after']) ?? undefined;
    this.feed.follow(outlet, after, gone.signal).catch((err: unknown) => {
      this.log.error({ err }, 'A snapshot could not be read');
      outlet.drop();
    });
  }

  /** A page from another origin is not let in, whatever it holds. */
  private tokenOf({ handshake: { auth, headers }, request }: ConsoleSocket): unknown {
    return isForeign(request) ? undefined : (auth['token'] ?? this.credentials.read(headers).token);
  }

  private mayWatch(token: unknown): boolean {
    const session = this.sessions.find(token);
    return session !== undefined && may(session.role, 'watch');
  }

  private recheck(): void {
    for (const [socket, token] of this.tokens) if (!this.mayWatch(token)) socket.disconnect();
  }
}
