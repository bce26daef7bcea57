// Lockbox's plaintext of an IP address.

import { isIPv4, isIPv6, SocketAddress } from 'node:net';
import { concat } from '@acs/format/bytes';
import { view } from '../text.js';
import type { Type } from './serializer.js';

/** A family byte, the prefix's length, and 16 bytes of address. */
export const inet: Type = {
  read(bytes) {
    const [family = 2, prefix] = bytes;
    if (bytes.length !== 18 || family > 1) return undefined;
    const groups = view(bytes)
      .toString('hex', 2)
      .replace(/.{4}(?!$)/g, '$&:');
    const address = family
      ? new SocketAddress({ address: groups, family: 'ipv6' }).address
      : bytes.subarray(2, 6).join('.');
    return prefix === (family ? 128 : 32) ? address : `${address}/${prefix}`;
  },
  write(value) {
    const [, address = '', prefix] = (typeof value === 'string' && /^([\da-f:.]+)(?:\/(\d+))?$/i.exec(value)) || [];
    const bits = isIPv4(address) ? 32 : 128;
    if ((bits === 128 && !isIPv6(address)) || Number(prefix) > bits) return undefined;
    const head = Uint8Array.of(Number(bits === 128), Number(prefix ?? bits));
    if (bits === 32) return concat([head, Uint8Array.from(address.split('.'), Number), new Uint8Array(12)]);
    // A URL spells an embedded IPv4 address in hex.
    const [left = '', right = ''] = new URL(`http://[${address}]`).hostname
      .slice(1, -1)
      .split('::')
      .map((half) =>
        half
          .split(':')
          .map((group) => group.padStart(4, '0'))
          .join(''),
      );
    return concat([head, Buffer.from(left + right.padStart(32 - left.length, '0'), 'hex')]);
  },
};
