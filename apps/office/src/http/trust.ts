import { isFromAnotherOrigin } from '@highball/accounts';
import { InputError } from '@highball/documents';
import type { IncomingMessage } from 'node:http';
import { BlockList, isIP } from 'node:net';
import type { OfficeOptions } from '../options';
import { peerOf, type Client } from './client';

const LOOPBACK = ['127.0.0.0/8', '::1'];

const familyOf = (address: string) => (isIP(address) === 6 ? 'ipv6' : 'ipv4');
const listIn = (header: string | string[] = '') =>
  String(header)
    .split(',')
    .map((item) => item.trim());
/** Some proxies add the client's port. */
const withoutPort = (hop: string) => hop.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');

function originIn(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` && !text.includes('*'))
    return url.origin;
  throw new InputError({
    message: `--allow-origin cannot be ${JSON.stringify(text)}.`,
    mend: 'Write one origin, with no path and no wildcard, such as https://board.example.org:8443.',
  });
}

/** Which proxies are believed, and which other origins' pages are let in. */
export class Trust {
  private readonly proxies = new BlockList();
  private readonly anyProxy: boolean;
  private readonly origins: Set<string>;

  constructor({
    trustedProxies = [],
    allowedOrigins = [],
  }: Pick<OfficeOptions, 'trustedProxies' | 'allowedOrigins'>) {
    this.anyProxy = trustedProxies.length > 0;
    for (const range of trustedProxies.flatMap((text) => (text === 'loopback' ? LOOPBACK : text)))
      this.trust(range);
    this.origins = new Set(allowedOrigins.map(originIn));
  }

  isProxy(address: string): boolean {
    return this.anyProxy && isIP(address) !== 0 && this.proxies.check(address, familyOf(address));
  }

  allows(origin: string | undefined): origin is string {
    return origin !== undefined && this.origins.has(origin);
  }

  clientOf(request: IncomingMessage): Client {
    const { headers } = request;
    const client = peerOf(request);
    if (this.isProxy(client.address)) {
      // Each proxy appends its own peer. Whatever lies before the first stranger, that stranger wrote.
      for (const hop of listIn(headers['x-forwarded-for']).map(withoutPort).reverse()) {
        if (!this.isProxy(client.address) || isIP(hop) === 0) break;
        client.address = hop;
      }
      const [[protocol], [host]] = [
        listIn(headers['x-forwarded-proto']),
        listIn(headers['x-forwarded-host']),
      ];
      if (protocol) client.secure = /^(https|wss)$/i.test(protocol);
      if (host) client.foreign = isFromAnotherOrigin({ ...headers, host });
    }
    if (this.allows(headers.origin)) client.foreign = false;
    return client;
  }

  private trust(range: string): void {
    const [, address = '', bits] = /^([^/]*)(?:\/(\d{1,3}))?$/.exec(range) ?? [];
    const width = isIP(address) === 6 ? 128 : 32;
    if (isIP(address) === 0 || Number(bits ?? width) > width) {
      throw new InputError({
        message: `--trust-proxy cannot be ${JSON.stringify(range)}.`,
        mend: "Give the proxy's IP address, a range such as 10.0.0.0/24, or loopback.",
      });
    }
    this.proxies.addSubnet(address, Number(bits ?? width), familyOf(address));
  }
}
