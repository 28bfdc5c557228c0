import { InputError } from '@highball/documents';
import { BlockList, isIP } from 'node:net';

export const LOOPBACK = ['127.0.0.0/8', '::1'];

const familyOf = (address: string) => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

/** Whether a peer is among these addresses and CIDR ranges. An IPv4 address and its IPv6-mapped form are one. */
export function allowList(entries: readonly string[]): (peer: string) => boolean {
  const list = new BlockList();
  for (const entry of entries) {
    const [, address = '', prefix] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(entry.trim()) ?? [];
    const most = isIP(address) === 6 ? 128 : 32;
    if (!isIP(address) || Number(prefix ?? most) > most) {
      throw new InputError({
        message: `${JSON.stringify(entry)} is not an IP address or a range.`,
        mend: 'Give --allow such as 10.0.0.5 or 10.0.0.0/24.',
      });
    }
    list.addSubnet(address, Number(prefix ?? most), familyOf(address));
  }
  return (peer) => isIP(peer) !== 0 && list.check(peer, familyOf(peer));
}
