import { randomUUID, timingSafeEqual, createHash } from 'node:crypto';
import { once } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import { isIP } from 'node:net';
import { json } from 'node:stream/consumers';
import { createSecureContext } from 'node:tls';
import {
  MISDIRECTED,
  NotSentError,
  PEER_PATH,
  SECRET_HEADER,
  type PeerCall,
  type PeerCalls,
} from './peer-calls';

/** Less than a server's, so that no request is written to a connection as that closes it. */
const IDLE_MS = 3000;
/** Longer than any command takes. It bounds the wait on an office that answers pulses and nothing else. */
const LONGEST_MS = 60_000;
const NEVER_CONNECTED = ['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN'];

const digestOf = (text: string) => createHash('sha256').update(text).digest();

/** How this office reaches the others on its database, and knows them when they call. */
export class Peers {
  readonly processId = randomUUID();
  private readonly plain = new http.Agent({ keepAlive: true, timeout: IDLE_MS });
  private secure: https.Agent | undefined;

  /** `trusted` gives the certificates that a peer's may rest on. */
  constructor(
    private readonly secret: string,
    private readonly trusted: () => (string | Buffer)[],
  ) {}

  isPeer({ headers }: http.IncomingMessage): boolean {
    return timingSafeEqual(digestOf(String(headers[SECRET_HEADER])), digestOf(this.secret));
  }

  open(url: string, options: http.RequestOptions): http.ClientRequest {
    const request = this.request(url, options);
    return request.setTimeout(LONGEST_MS, () => request.destroy(new Error('no answer')));
  }

  private request(url: string, options: http.RequestOptions): http.ClientRequest {
    const { protocol, hostname } = new URL(url);
    if (protocol === 'http:') return http.request(url, { ...options, agent: this.plain });
    // The certificate is held to the office's address, not to the Host header of a request that is passed on.
    const servername = isIP(hostname) || hostname.startsWith('[') ? '' : hostname;
    this.secure ??= new https.Agent({
      keepAlive: true,
      timeout: IDLE_MS,
      secureContext: createSecureContext({ ca: this.trusted(), allowPartialTrustChain: true }),
    });
    return https.request(url, { ...options, agent: this.secure, servername });
  }

  /** `path` is the territory's, without its closing slash. */
  async call<Call extends PeerCall>(
    { url, path }: { url: string; path: string },
    call: Call,
    asks: PeerCalls[Call]['asks'],
    signal: AbortSignal,
  ): Promise<PeerCalls[Call]['gets']> {
    const headers = { [SECRET_HEADER]: this.secret, 'content-type': 'application/json' };
    const request = this.open(url, { method: 'POST', path: path + PEER_PATH + call, headers, signal });
    request.on('error', () => undefined).end(JSON.stringify(asks));
    const [response] = (await once(request, 'response').catch((error: unknown) => {
      throw neverConnected(error) ? new NotSentError((error as NodeJS.ErrnoException).code) : error;
    })) as [http.IncomingMessage];
    if (response.statusCode === 200) return (await json(response)) as PeerCalls[Call]['gets'];
    response.resume();
    throw response.statusCode === MISDIRECTED
      ? new NotSentError('it is not active')
      : new Error(`it answered ${response.statusCode ?? 0}`);
  }

  close(): void {
    this.plain.destroy();
    this.secure?.destroy();
  }
}

export const neverConnected = (error: unknown) =>
  NEVER_CONNECTED.includes((error as NodeJS.ErrnoException).code ?? '');
