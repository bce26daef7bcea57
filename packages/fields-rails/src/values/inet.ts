// Lockbox's plaintext of an IP address.

import { isIPv4, isIPv6, SocketAddress } from 'node:net';
import { concat } from '@acs/format/bytes';
import { asBuffer } from '../text.js';
import type { ValueType } from './serializer.js';

/** The 16 bytes of an IPv6 address. Parsing it as a URL turns an embedded IPv4 address into hex. */
function ipv6Bytes(address: string): Uint8Array {
  const digitsOf = (groups: string): string => groups.replace(/(\w+):?/g, (_, group) => group.padStart(4, '0'));
  const [left = '', right = ''] = new URL(`http://[${address}]`).hostname.slice(1, -1).split('::').map(digitsOf);
  return Buffer.from(left.padEnd(32 - right.length, '0') + right, 'hex');
}

/** A family byte, the prefix's length, and 16 bytes of address. */
export const inet: ValueType = {
  read(bytes) {
    const [family = 2, prefix] = bytes;
    if (bytes.length !== 18 || family > 1) return undefined;
    const groups = asBuffer(bytes)
      .toString('hex', 2)
      .replace(/.{4}(?!$)/g, '$&:');
    const address = family
      ? new SocketAddress({ address: groups, family: 'ipv6' }).address
      : bytes.subarray(2, 6).join('.');
    return prefix === (family ? 128 : 32) ? address : `${address}/${prefix}`;
  },
  write(value) {
    if (typeof value !== 'string') return undefined;
    const [, address = '', prefix] = /^([\da-f:.]+)(?:\/(\d+))?$/i.exec(value) ?? [];
    const bits = isIPv4(address) ? 32 : 128;
    if ((bits === 128 && !isIPv6(address)) || Number(prefix) > bits) return undefined;
    const head = Uint8Array.of(Number(bits === 128), Number(prefix ?? bits));
    if (bits === 32) return concat([head, Uint8Array.from(address.split('.'), Number), new Uint8Array(12)]);
    return concat([head, ipv6Bytes(address)]);
  },
};
