import { InputError } from '@highball/documents';
import { once } from 'node:events';
import type { Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { Server as TlsServer } from 'node:tls';

const LOOPBACK_FOR: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** Gives the URL at which a browser on this machine finds the server. */
export async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code = 'error' } = error as NodeJS.ErrnoException;
    throw new InputError(
      code === 'EADDRINUSE'
        ? {
            message: `Port ${port} is already in use on ${host}.`,
            mend: 'Stop what uses it, or choose another --port.',
          }
        : {
            message: `The office cannot listen on ${host}, port ${port} (${code}).`,
            mend: 'Check --host and --port.',
          },
    );
  }
  const name = LOOPBACK_FOR[host] ?? host;
  return `${server instanceof TlsServer ? 'https' : 'http'}://${isIPv6(name) ? `[${name}]` : name}:${(server.address() as AddressInfo).port}`;
}
