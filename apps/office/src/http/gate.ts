import { createWebServer } from '@highball/accounts';
import type { ApiError } from '@highball/contracts';
import { STATUS_CODES, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { Logger } from 'pino';
import type { OfficeOptions } from '../options';
import { measures } from '../status/measures';
import { setClient, type Client } from './client';
import { Allowance, LIMITS } from './limits';
import { Trust } from './trust';

type Refusal = ApiError & { retryAfterS?: number };

/** The guard counts calls, since it knows who makes them. Another office's may be a cancel. Polls follow from a socket's opening. */
const COUNTED_ELSEWHERE =
  /^(\/t\/[^/]*)?\/(api\/v1\/(?!socket\.io)|peer\/|healthz|metrics)|\/socket\.io\/.*[?&]sid=/i;
/** A standby's, many times a second. */
const PULSE = /\/peer\/v1\/pulse$/;
/** For this host alone, as its neighbours may have no certificate. */
const HSTS = 'max-age=15552000';

/** The server that listens, and what every request passes before it reaches a territory. */
export class Gate {
  readonly server: Server;
  private readonly trust: Trust;
  private readonly files = new Allowance(LIMITS.filesPerAddress);
  private readonly connections = new Map<string, number>();

  constructor(
    options: Pick<OfficeOptions, 'tls' | 'trustedProxies' | 'allowedOrigins'>,
    private readonly log: Logger,
  ) {
    this.trust = new Trust(options);
    const web = createWebServer(
      {
        maxHeaderSize: LIMITS.headerBytes,
        headersTimeout: LIMITS.headersMs,
        requestTimeout: LIMITS.requestMs,
        keepAliveTimeout: LIMITS.keepAliveMs,
        connectionsCheckingInterval: 1000,
      },
      options.tls,
      ({ message }) => log.warn(message),
    );
    measures.certificateExpiresMs = () => web.expiresMs();
    this.server = web.server;
    this.server.maxConnections = LIMITS.connections;
    this.server.timeout = LIMITS.silenceMs;
    this.server.on('connection', (socket: Socket) => this.count(socket));
    // Such as running out of descriptors, which must not end the office.
    this.server.once('listening', () =>
      this.server.on('error', (err) => log.error({ err }, 'The server failed')),
    );
  }

  /** False if the request has been answered here. */
  admits(request: IncomingMessage, response: ServerResponse): boolean {
    const client = this.identify(request);
    const record = this.recorder(request, client);
    response.once('close', () => record(response.headersSent ? response.statusCode : undefined));
    if (client.secure) response.setHeader('Strict-Transport-Security', HSTS);
    const { origin } = request.headers;
    if (this.trust.allows(origin)) {
      response.setHeader('Access-Control-Allow-Origin', origin);
      response.setHeader('Access-Control-Allow-Credentials', 'true');
      response.setHeader('Access-Control-Expose-Headers', 'Retry-After');
      response.setHeader('Vary', 'Origin');
      if (request.method === 'OPTIONS') {
        response.setHeader('Access-Control-Allow-Methods', 'GET, POST, PUT, PATCH, DELETE');
        response.setHeader('Access-Control-Allow-Headers', 'Authorization, Content-Type');
        response.writeHead(204, { 'Access-Control-Max-Age': 600 }).end();
        return false;
      }
    }
    const refusal = this.refusalOf(request, client);
    if (!refusal) return true;
    const { retryAfterS, ...answer } = refusal;
    if (retryAfterS !== undefined) response.setHeader('Retry-After', retryAfterS);
    response.writeHead(answer.statusCode, { 'Content-Type': 'application/json' }).end(JSON.stringify(answer));
    return false;
  }

  admitsUpgrade(request: IncomingMessage, socket: Duplex): boolean {
    // Node no longer listens for them once it has handed the socket over.
    socket.on('error', () => socket.destroy());
    const client = this.identify(request);
    const refusal = this.refusalOf(request, client);
    this.recorder(request, client)(refusal?.statusCode ?? 101);
    if (!refusal) return true;
    const { statusCode, retryAfterS } = refusal;
    const retry = retryAfterS === undefined ? '' : `Retry-After: ${retryAfterS}\r\n`;
    const head = `HTTP/1.1 ${statusCode} ${STATUS_CODES[statusCode] ?? ''}\r\n${retry}Connection: close\r\n\r\n`;
    socket.end(head, () => socket.destroy());
    return false;
  }

  private identify(request: IncomingMessage): Client {
    const client = this.trust.clientOf(request);
    setClient(request, client);
    return client;
  }

  private refusalOf({ url = '' }: IncomingMessage, { address }: Client): Refusal | undefined {
    if (url.length > LIMITS.urlBytes)
      return { statusCode: 414, message: `The URL is too long. Send at most ${LIMITS.urlBytes} bytes.` };
    const tooMany = COUNTED_ELSEWHERE.test(url) ? undefined : this.files.spend(address);
    return tooMany && { statusCode: 429, message: tooMany.message, retryAfterS: tooMany.retryAfterS };
  }

  /** The access log leaves out the query, the headers and the body, where secrets travel. */
  private recorder({ method, url = '' }: IncomingMessage, client: Client): (status?: number) => void {
    const startMs = performance.now();
    return (status) => {
      if (status !== undefined) measures.responses.inc({ status });
      if (!this.log.isLevelEnabled('info') || (status === 200 && PULSE.test(url))) return;
      const path = url.split(/[?#]/, 1).join('').slice(0, 256);
      const durationMs = Math.round(performance.now() - startMs);
      this.log.info(
        { method, path, status, durationMs, address: client.address, user: client.user },
        'request',
      );
    };
  }

  private count(socket: Socket): void {
    const address = socket.remoteAddress ?? '';
    const change = (by: number) => {
      const open = (this.connections.get(address) ?? 0) + by;
      if (open === 0) this.connections.delete(address);
      else this.connections.set(address, open);
      measures.connections.inc(by);
      return open;
    };
    socket.once('close', () => change(-1));
    if (change(1) > LIMITS.connectionsPerAddress && !this.trust.isProxy(address)) socket.destroy();
  }
}
