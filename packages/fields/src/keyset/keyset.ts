// A keyset is a small file, encrypted under the master keys. It holds the keys from which each column's keys are derived.

import { AcsError, type Cipher, type RotateOptions } from '@acs/crypto';
import { randomBytes, readHeader, refreshKeys, rotateBytes, unknownKeys } from '@acs/crypto/internal';
import { fromBase64Url, toBase64Url, toHex, utf8 } from '@acs/format/bytes';
import { checkAtMost, quote } from '@acs/format/errors';
import { keysetBytes } from '@acs/format/internal';
import { invalid, unsupported } from '../checks.js';
import { KEY_LENGTH } from './primitives.js';

const context = { acs: 'keyset' };

const MAX_READ = 1024 * 1024;
/** Room for about 8,400 keys. It is below `MAX_READ` because a saved keyset may gain line ends and quotes. */
const MAX_WRITTEN = 960 * 1024;

interface Cancellable {
  signal?: AbortSignal;
}

/** A keyset's plaintext. */
export interface Keyset {
  revision: number;
  primary: string;
  keys: { id: string; key: string; retired: boolean }[];
}

/** A keyset without its secrets. */
export interface KeysetInfo {
  /** Rises with every change. */
  revision: number;
  /** The id of the key that new values are written with. */
  primary: string;
  /** Oldest first. A retired key still decrypts, but is left out of lookups. */
  keys: { id: string; retired: boolean }[];
}

function withinLimit(text: string, limit: number): string {
  checkAtMost(text.length, limit, 'The keyset', 'characters');
  return text;
}

function keysetFile(text: unknown): Uint8Array {
  const file = typeof text === 'string' ? keysetBytes(withinLimit(text, MAX_READ)) : undefined;
  if (file?.length) return file;
  throw invalid('The keyset is missing or is not one. Make it with generateKeyset or "acs keyset create".');
}

/** Decrypts a keyset and checks its content. */
export async function openKeyset(cipher: Cipher, text: string, { signal }: Cancellable): Promise<Keyset> {
  const plaintext = await cipher.decrypt(keysetFile(text), { context, signal });
  try {
    const keyset: Keyset = JSON.parse(new TextDecoder().decode(plaintext));
    const hasValidKeys = keyset.keys.every(
      ({ id, key }) => /^[\da-f]{8}$/.test(id) && fromBase64Url(key)?.length === KEY_LENGTH,
    );
    if (hasValidKeys && Number.isSafeInteger(keyset.revision) && keyset.keys.some(({ id }) => id === keyset.primary))
      return keyset;
  } catch {
    // A parser's error would quote the keys.
  } finally {
    plaintext.fill(0);
  }
  throw new AcsError('invalid_format', 'The keyset decrypts, but its content is not a list of keys.');
}

async function sealKeyset(cipher: Cipher, keyset: Keyset, { signal }: Cancellable): Promise<string> {
  const file = await cipher.encrypt(utf8(JSON.stringify(keyset)), { context, signal });
  // Every column depends on this one text, so check that it decrypts before returning it.
  (await cipher.decrypt(file, { context, signal })).fill(0);
  return withinLimit(toBase64Url(file), MAX_WRITTEN);
}

function newKey(taken: Keyset['keys']): Keyset['keys'][number] {
  const id = toHex(randomBytes(4));
  if (taken.some((key) => key.id === id)) return newKey(taken);
  return { id, key: toBase64Url(randomBytes(KEY_LENGTH)), retired: false };
}

async function editKeyset(
  cipher: Cipher,
  text: string,
  call: Cancellable,
  edit: (keyset: Keyset) => Partial<Keyset>,
): Promise<string> {
  refreshKeys(cipher);
  const keyset = await openKeyset(cipher, text, call);
  const header = await readHeader(async () => keysetFile(text));
  const lost = await unknownKeys(cipher, header, { currentOnly: true, signal: call.signal });
  if (lost.length > 0) {
    const names = lost.join(' and ');
    throw unsupported(`The change would lock out ${names}. Give that as a key too, or rotate the keyset off it first.`);
  }
  return sealKeyset(cipher, { ...keyset, ...edit(keyset), revision: keyset.revision + 1 }, call);
}

function findKey({ keys }: Keyset, id: string): Keyset['keys'][number] {
  const key = keys.find((candidate) => candidate.id === id);
  if (key) return key;
  throw new AcsError(
    'not_found',
    `The keyset has no key ${quote(String(id).slice(0, 8))}. Its keys are ${keys.map((one) => one.id).join(', ')}.`,
  );
}

/** Makes a keyset with one key. Its text is safe to commit. If the text is lost, so is every encrypted value. */
export function generateKeyset(cipher: Cipher, options: Cancellable = {}): Promise<string> {
  const key = newKey([]);
  return sealKeyset(cipher, { revision: 1, primary: key.id, keys: [key] }, options);
}

/** Lists a keyset's keys. */
export async function describeKeyset(cipher: Cipher, keyset: string, options: Cancellable = {}): Promise<KeysetInfo> {
  const { revision, primary, keys } = await openKeyset(cipher, keyset, options);
  return { revision, primary, keys: keys.map(({ id, retired }) => ({ id, retired })) };
}

/** Adds a key that is read and searched, but not yet written with. */
export async function addKey(
  cipher: Cipher,
  keyset: string,
  options: Cancellable = {},
): Promise<{ keyset: string; id: string }> {
  let id = '';
  const changed = await editKeyset(cipher, keyset, options, ({ keys }) => {
    const key = newKey(keys);
    id = key.id;
    return { keys: [...keys, key] };
  });
  return { keyset: changed, id };
}

/** Makes a key the primary, which new values are written with. Do it only once every server has loaded that key. */
export function promoteKey(cipher: Cipher, keyset: string, id: string, options: Cancellable = {}): Promise<string> {
  return editKeyset(cipher, keyset, options, (current) => {
    if (findKey(current, id).retired)
      throw invalid('That key is retired, so lookups would miss its rows. Add a new one.');
    return { primary: id };
  });
}

/** Leaves a key out of lookups. It still decrypts, for old backups. Do it once no row is under it. */
export function retireKey(cipher: Cipher, keyset: string, id: string, options: Cancellable = {}): Promise<string> {
  return editKeyset(cipher, keyset, options, (current) => {
    const retiring = findKey(current, id);
    if (id === current.primary) throw invalid('That is the primary key. Promote another first.');
    return { keys: current.keys.map((key) => (key === retiring ? { ...key, retired: true } : key)) };
  });
}

/** Removes a retired key. Values that are still under it, in backups too, can then be read only with an earlier keyset. */
export function destroyKey(cipher: Cipher, keyset: string, id: string, options: Cancellable = {}): Promise<string> {
  return editKeyset(cipher, keyset, options, (current) => {
    if (!findKey(current, id).retired) throw invalid('That key is still in use. Retire it first.');
    return { keys: current.keys.filter((key) => key.id !== id) };
  });
}

/** Moves a keyset to the cipher's master keys, as `rotate` moves a file. No row changes. */
export async function rotateKeyset(cipher: Cipher, keyset: string, options?: RotateOptions): Promise<string> {
  return withinLimit(toBase64Url(await rotateBytes(cipher, keysetFile(keyset), options)), MAX_WRITTEN);
}
