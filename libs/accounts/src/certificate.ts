import { InputError } from '@highball/documents';
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { createServer as createPlainServer, type Server, type ServerOptions } from 'node:http';
import { createServer } from 'node:https';
import { createSecureContext } from 'node:tls';

/** In PEM. The certificate's file may go on with its chain. */
export interface TlsFiles {
  certFile: string;
  keyFile: string;
}

const MAX_FILE_BYTES = 1024 * 1024;
const REREAD_MS = 2000;
const HANDSHAKE_MS = 10_000;

function tried<T>(file: string, message: string, mend: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, message: why } = error as NodeJS.ErrnoException;
    throw new InputError({ file, message: `${message} (${code ?? why}).`, mend });
  }
}

const read = (file: string, flag: string) =>
  tried(file, 'This cannot be read', `Give ${flag} a PEM file that this user may read.`, () => {
    const stats = statSync(file);
    if (!stats.isFile() || stats.size > MAX_FILE_BYTES) throw new Error('not a file of at most 1 MB');
    const bytes = readFileSync(file);
    return bytes.toString(bytes[0] === 0xff ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '');
  });

const readPair = ({ certFile, keyFile }: TlsFiles) => ({
  cert: read(certFile, '--tls-cert'),
  key: read(keyFile, '--tls-key'),
});

/** Gives the certificate's last moment. */
function check({ certFile, keyFile }: TlsFiles, pair: { cert: string; key: string }): number {
  const cert = tried(
    certFile,
    'This is not a certificate',
    'Give --tls-cert a PEM file with "BEGIN CERTIFICATE" in it.',
    () => new X509Certificate(pair.cert),
  );
  const key = tried(
    keyFile,
    'This is not a private key that can be used',
    'Give --tls-key a PEM file with no passphrase.',
    () => createPrivateKey({ key: pair.key, passphrase: '' }),
  );
  if (!cert.checkPrivateKey(key)) {
    const message = `This is not the key of the certificate in ${certFile}.`;
    throw new InputError({ file: keyFile, message, mend: 'Give the key with which that was requested.' });
  }
  tried(certFile, 'This certificate cannot be used', 'Have a new one made.', () => createSecureContext(pair));
  return Date.parse(cert.validTo);
}

export interface WebServer {
  server: Server;
  /** When the certificate in use runs out. */
  expiresMs(): number | undefined;
}

/**
 * An HTTP server, or with `files` an HTTPS one that follows them as they are renewed. `onTrouble` hears of a
 * certificate that has run out, which is still served, and of new files that are passed over.
 */
export function createWebServer(
  options: ServerOptions,
  files: TlsFiles | undefined,
  onTrouble: (error: Error) => void,
): WebServer {
  if (!files) return { server: createPlainServer(options), expiresMs: () => undefined };
  let seen = readPair(files);
  let expiresMs = check(files, seen);
  if (expiresMs < Date.now())
    onTrouble(new Error(`The certificate in ${files.certFile} has expired. Renew it.`));
  const server = createServer({ ...options, ...seen, handshakeTimeout: HANDSHAKE_MS });

  let complaint = '';
  const reread = () => {
    try {
      const pair = readPair(files);
      if (pair.cert === seen.cert && pair.key === seen.key) return;
      expiresMs = check(files, pair);
      server.setSecureContext(pair);
      [seen, complaint] = [pair, ''];
    } catch (error) {
      const { message } = error as Error;
      if (message !== complaint) onTrouble(new Error(`The old certificate stays in use. ${message}`));
      complaint = message;
    }
  };
  server.once('listening', () => {
    const timer = setInterval(reread, REREAD_MS).unref();
    server.once('close', () => clearInterval(timer));
  });
  return { server, expiresMs: () => expiresMs };
}
