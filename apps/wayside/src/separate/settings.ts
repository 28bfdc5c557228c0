// The links file: where each process of a separate field listens, and the key that they share.
import { readDocument, type Document, type Path, type Source } from '@highball/documents';
import type { Territory } from '@highball/territory';
import { randomBytes } from 'node:crypto';
import { isIPv4, isIPv6 } from 'node:net';
import * as z from 'zod';

const SETTINGS_FORMAT = 1;
const KEY_BYTES = 32;
const MAX_PORT = 65_535;

export interface Address {
  host: string;
  port: number;
}

export interface Settings {
  key: Buffer;
  track: Address;
  controlPoints: Record<string, Address>;
}

const SettingsFile = z.strictObject({
  format: z.int().min(1),
  key: z.string(),
  track: z.string(),
  controlPoints: z.record(z.string(), z.string()),
});

export const showAddress = ({ host, port }: Address) => `${isIPv6(host) ? `[${host}]` : host}:${port}`;

export function readSettings(source: Source, territory: Territory): Settings {
  const document = readDocument(source, SettingsFile, SETTINGS_FORMAT);
  const { value } = document;
  const owners = new Map<string, string>();
  const addressOf = (owner: string, path: Path, text: string): Address => {
    const address = readAddress(document, path, text);
    if (!address) return { host: '', port: 0 };
    const place = showAddress(address).replace(/^localhost:/, '127.0.0.1:');
    const other = owners.get(place);
    if (other !== undefined)
      document.report(path, `${other} and ${owner} are both at ${place}.`, 'Give each its own port.');
    owners.set(place, owner);
    return address;
  };

  const key = readKey(document, value.key.trim());
  const track = addressOf('The track', ['track'], value.track);
  const known = Object.keys(territory.controlPoints);
  const addresses = new Map<string, Address>();
  for (const [typed, text] of Object.entries(value.controlPoints)) {
    const path = ['controlPoints', typed];
    const id = document.resolve(path, typed, known, 'control point');
    if (addresses.has(id)) document.report(path, `${id} is given twice.`, 'Remove one.');
    addresses.set(id, addressOf(id, path, text));
  }
  for (const id of known.filter((name) => !addresses.has(name)))
    document.report(['controlPoints'], `${id} has no address.`, `Add a line "${id}: HOST:PORT".`);
  document.failOnProblems();
  return { key, track, controlPoints: Object.fromEntries(addresses) };
}

/** Its messages never quote the key, as they may end up in a log. */
function readKey(document: Document<unknown>, text: string): Buffer {
  const mend = `Give ${KEY_BYTES * 2} random hexadecimal digits in quotes, as from "openssl rand -hex ${KEY_BYTES}", or make the file with "highball links".`;
  if (!/^[\da-f]*$/i.test(text)) document.report(['key'], 'The key is not hexadecimal.', mend);
  else if (text.length !== KEY_BYTES * 2)
    document.report(
      ['key'],
      `The key is too ${text.length < KEY_BYTES * 2 ? 'short' : 'long'}: it has ${text.length} digits.`,
      mend,
    );
  return Buffer.from(text, 'hex');
}

function readAddress(document: Document<unknown>, path: Path, text: string): Address | undefined {
  const [, inBrackets, plain = '', digits] = /^(?:\[(.+)\]|([\w.-]+)):(\d+)$/.exec(text.trim()) ?? [];
  const [host, port] = [(inBrackets ?? plain).toLowerCase(), Number(digits)];
  const goodHost = inBrackets === undefined ? /[a-z]/.test(host) || isIPv4(host) : isIPv6(host);
  if (goodHost && port >= 1 && port <= MAX_PORT) return { host, port };
  document.report(
    path,
    `${JSON.stringify(text)} is not an address.`,
    `Give HOST:PORT, such as 127.0.0.1:5030, with a port from 1 to ${MAX_PORT}.`,
  );
  return undefined;
}

/** A fresh key, the track on `port`, and the control points on the ports after it. */
export function newSettingsText(territory: Territory, port: number): string {
  const at = (offset: number) => showAddress({ host: '127.0.0.1', port: port + offset });
  return [
    `# The links of ${territory.id}. Whoever has this key can speak for any control point.`,
    `format: ${SETTINGS_FORMAT}`,
    `key: "${randomBytes(KEY_BYTES).toString('hex')}"`,
    `track: ${at(0)}`,
    'controlPoints:',
    ...Object.keys(territory.controlPoints).map((id, index) => `  ${JSON.stringify(id)}: ${at(index + 1)}`),
    '',
  ].join('\n');
}
