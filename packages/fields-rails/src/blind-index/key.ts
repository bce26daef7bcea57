// The key of one blind index.

import { createHmac, hkdfSync } from 'node:crypto';
import { concat, fromHex, utf8 } from '@acs/format/bytes';
import { invalid } from '../codec.js';
import type { Material } from '../options.js';
import { bytesOf } from '../text.js';

type KeyOptions = { key?: Material; masterKey?: Material; table?: string; column?: string; insecureKey?: boolean };

function keyBytes(name: string, given: Material): Uint8Array {
  const bytes = typeof given === 'string' ? fromHex(given.trim()) : given;
  if (bytes?.length === 32) return bytes;
  const hint = bytes?.length === 16 ? ' This looks like master.key: open the credentials with readCredentials.' : '';
  throw invalid(`blindIndex: ${name} must be 64 hex digits, or 32 bytes.${hint}`);
}

function littleEndian(value: number, length: number): Uint8Array {
  const bytes = Buffer.alloc(length);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** The gem derives it as CipherSweet does, with the column as the name of both the field and its index. */
export function indexKey({ key, masterKey, table, column, insecureKey }: KeyOptions): Uint8Array {
  if (key) return insecureKey ? bytesOf(key) : keyBytes('key', key);
  if (!masterKey || !table || !column) throw invalid('blindIndex: Give key, or masterKey with table and column.');
  const info = concat([new Uint8Array(32).fill(0x7e), utf8(column)]);
  if (info.length > 1024) throw invalid("blindIndex: The column's name is too long.");
  const root = new Uint8Array(hkdfSync('sha384', keyBytes('masterKey', masterKey), table, info, 32));
  const pieces = [table, column, column].map((name) => utf8(name));
  const packed = [littleEndian(pieces.length, 4), ...pieces.flatMap((piece) => [littleEndian(piece.length, 8), piece])];
  return createHmac('sha256', root).update(concat(packed)).digest();
}
