// How a server that browsers use meets the network.
import { InputError } from '@highball/documents';
import type { OfficeOptions } from '@highball/office';
import type { Command } from 'commander';
import { commaList } from './flags';

export interface TlsFlags {
  tlsCert?: string;
  tlsKey?: string;
}

export interface WebFlags extends TlsFlags {
  trustProxy?: string[];
  allowOrigin?: string[];
}

export const addTlsOptions = (command: Command, served: string): Command =>
  command
    .option('--tls-cert <file>', `serve ${served} over HTTPS, with this PEM certificate and its chain`)
    .option('--tls-key <file>', "that certificate's private key, in PEM");

export const addWebOptions = (command: Command): Command =>
  addTlsOptions(command, 'the console and the API')
    .option(
      '--trust-proxy <addresses>',
      'believe the X-Forwarded headers of these IP addresses, CIDR ranges or "loopback", with commas or repeated',
      commaList,
    )
    .option(
      '--allow-origin <origins>',
      'let pages from these origins call the API and open sockets, with commas or repeated',
      commaList,
    );

export function tlsOf({ tlsCert, tlsKey }: TlsFlags): OfficeOptions['tls'] {
  if (tlsCert !== undefined && tlsKey !== undefined) return { certFile: tlsCert, keyFile: tlsKey };
  if (tlsCert === undefined && tlsKey === undefined) return undefined;
  throw new InputError({ message: '--tls-cert and --tls-key go together.', mend: 'Give both, or neither.' });
}

export const webOptionsOf = (flags: WebFlags) => ({
  tls: tlsOf(flags),
  trustedProxies: flags.trustProxy,
  allowedOrigins: flags.allowOrigin,
});
