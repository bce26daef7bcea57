// One version of a Lockbox attribute: its algorithm, key and padding.

import { hkdfSync } from 'node:crypto';
import { randomBytes } from '@acs/crypto/internal';
import type { CallOptions } from '@acs/fields';
import { concat, fromHex, utf8 } from '@acs/format/bytes';
import { attempt } from '@acs/format/internal';
import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { hsalsa, xsalsa20poly1305 } from '@noble/ciphers/salsa.js';
import { x25519 } from '@noble/curves/ed25519.js';
import { type Algorithm, gcm } from '../ciphers.js';
import { invalid } from '../codec.js';
import { forRecord, type HexOptions, type Material, type PerRecord } from '../options.js';
import { count, flag, material, oneOf, orFunction, type Rule, secret, text } from '../rules.js';
import { bytesOf } from '../text.js';

/** How Lockbox encrypts. Keys are hex or bytes. */
export interface LockboxVersion
  extends HexOptions<'key' | 'masterKey' | 'encryptionKey' | 'decryptionKey' | 'associatedData'> {
  /** `aes-gcm` by default. */
  algorithm?: 'aes-gcm' | 'xchacha20' | 'xsalsa20' | 'hybrid';
  /** The attribute's key itself, in the place of a derived one. */
  key?: PerRecord;
  /** The key is derived from this, `table` and `column`. */
  masterKey?: Material;
  table?: string;
  /** The ciphertext's column, such as `email_ciphertext`, or an attachment's name. */
  column?: string;
  /** Takes the place of `table`. */
  keyTable?: string;
  /** Takes the place of `column`. */
  keyAttribute?: string;
  /** For `hybrid`, to encrypt. */
  encryptionKey?: Material;
  /** For `hybrid`, to decrypt. */
  decryptionKey?: Material;
  associatedData?: PerRecord;
  /** A block size, or `true` for 16. */
  padding?: boolean | number;
}

interface Box {
  isPadded: boolean;
  canOpen: boolean;
  seal(plaintext: Uint8Array, call?: CallOptions): Uint8Array;
  open(message: Uint8Array, call?: CallOptions): Uint8Array | undefined;
}

type Key = (call?: CallOptions) => Uint8Array;

const secretbox: Algorithm = {
  ivLength: 24,
  seal: (key, nonce, plaintext) => xsalsa20poly1305(key, nonce).encrypt(plaintext),
  open: (key, nonce, sealed) => attempt(() => xsalsa20poly1305(key, nonce).decrypt(sealed)),
};
const xchacha20: Algorithm = {
  ivLength: 24,
  seal: (key, nonce, plaintext, data) => xchacha20poly1305(key, nonce, data).encrypt(plaintext),
  open: (key, nonce, sealed, data) => attempt(() => xchacha20poly1305(key, nonce, data).decrypt(sealed)),
};
const ALGORITHMS = { 'aes-gcm': gcm, xchacha20, xsalsa20: secretbox, hybrid: secretbox };

/** What each option of a version may hold. */
export const VERSION_RULES: Record<string, Rule> = {
  algorithm: oneOf(...Object.keys(ALGORITHMS)),
  key: orFunction(secret),
  masterKey: secret,
  table: text,
  column: text,
  keyTable: text,
  keyAttribute: text,
  encryptionKey: secret,
  decryptionKey: secret,
  associatedData: orFunction(material),
  padding: { expected: 'true, false or a block size', allows: (value) => flag.allows(value) || count.allows(value) },
};

function keyBytes(name: string, given: Material, length = 32): Uint8Array {
  const bytes = typeof given === 'string' ? fromHex(given.trim()) : given;
  if (bytes?.length === length) return bytes;
  throw invalid(`lockbox: ${name} must be ${length * 2} hex digits, or ${length} bytes.`);
}

function symmetricKey(version: LockboxVersion): Key {
  const { key, masterKey, keyTable = version.table, keyAttribute = version.column } = version;
  if (version.encryptionKey || version.decryptionKey) throw invalid("lockbox: A key pair needs algorithm: 'hybrid'.");
  if (typeof key === 'function') return (call) => keyBytes('key', forRecord('key', key, call));
  const bytes = key ? keyBytes('key', key) : derivedKey(masterKey, keyTable, keyAttribute);
  return () => bytes;
}

function derivedKey(masterKey?: Material, table?: string, column?: string): Uint8Array {
  if (!masterKey || !table || !column) throw invalid('lockbox: Give key, or masterKey with table and column.');
  const info = concat([new Uint8Array(32).fill(0xb4), utf8(column)]);
  if (info.length > 1024) throw invalid("lockbox: The column's name is too long.");
  return new Uint8Array(hkdfSync('sha384', keyBytes('masterKey', masterKey), table, info, 32));
}

/** NaCl's `crypto_box_beforenm`. The two keys hold their secret and public halves in opposite orders. */
function hybridKey(version: LockboxVersion, name: 'encryptionKey' | 'decryptionKey'): Key | undefined {
  if (!version[name]) return undefined;
  const pair = keyBytes(name, version[name], 64);
  const [first, second] = [pair.subarray(0, 32), pair.subarray(32)];
  const shared = attempt(() =>
    name === 'decryptionKey' ? x25519.getSharedSecret(first, second) : x25519.getSharedSecret(second, first),
  );
  if (!shared) throw invalid(`lockbox: ${name} does not hold a valid X25519 public key.`);
  const words = (bytes: Uint8Array): Uint32Array => new Uint32Array(bytes.slice().buffer);
  const key = new Uint32Array(8);
  hsalsa(words(utf8('expand 32-byte k')), words(shared), new Uint32Array(4), key);
  return () => new Uint8Array(key.buffer);
}

function pad(plaintext: Uint8Array, block: number): Uint8Array {
  return concat([plaintext, Uint8Array.of(0x80), new Uint8Array(block - 1 - (plaintext.length % block))]);
}

function unpad(padded: Uint8Array, block: number): Uint8Array | undefined {
  const end = padded.findLastIndex((byte) => byte !== 0);
  return padded[end] === 0x80 && padded.length - end <= block ? padded.subarray(0, end) : undefined;
}

/** Encrypts and decrypts with one version's settings. A message is its nonce and then its ciphertext. */
export function createBox(version: LockboxVersion): Box {
  const { algorithm: name = 'aes-gcm', associatedData = '', padding } = version;
  const algorithm = ALGORITHMS[name];
  const block = padding === true ? 16 : padding;
  if (algorithm === secretbox && associatedData !== '') throw invalid(`lockbox: ${name} takes no associatedData.`);
  const sealingKey = name === 'hybrid' ? hybridKey(version, 'encryptionKey') : symmetricKey(version);
  const openingKey = name === 'hybrid' ? hybridKey(version, 'decryptionKey') : sealingKey;
  if (!sealingKey && !openingKey) throw invalid('lockbox: hybrid needs encryptionKey, decryptionKey or both.');
  const data = (call?: CallOptions): Uint8Array => bytesOf(forRecord('associatedData', associatedData, call));
  return {
    isPadded: Boolean(block),
    canOpen: Boolean(openingKey),
    seal(plaintext, call) {
      if (!sealingKey) throw invalid('lockbox: Give encryptionKey to encrypt.');
      const nonce = randomBytes(algorithm.ivLength);
      const padded = block ? pad(plaintext, block) : plaintext;
      return concat([nonce, algorithm.seal(sealingKey(call), nonce, padded, data(call))]);
    },
    open(message, call) {
      if (!openingKey) return undefined;
      const nonce = message.subarray(0, algorithm.ivLength);
      const plaintext = algorithm.open(openingKey(call), nonce, message.subarray(algorithm.ivLength), data(call));
      return plaintext && block ? unpad(plaintext, block) : plaintext;
    },
  };
}
