// A keyset is a small file, encrypted under the master keys. It holds the keys from which each column's keys are derived.

import type { Cipher, RotateOptions } from '@acs/crypto';
import {
  type Keyset,
  type KeysetInfo,
  keySteps,
  keysetInfo,
  newestKeyId,
  newKeyset,
  parseKeyset,
  readHeader,
  refreshKeys,
  revised,
  rotateBytes,
  unknownKeys,
} from '@acs/crypto/internal';
import { toBase64Url, utf8 } from '@acs/format/bytes';
import { checkAtMost } from '@acs/format/errors';
import { keysetBytes } from '@acs/format/internal';
import { invalid, unsupported } from '../checks.js';

const context = { acs: 'keyset' };

const MAX_READ = 1024 * 1024;
/** Room for about 8,400 keys. It is below `MAX_READ` because a saved keyset may gain line ends and quotes. */
const MAX_WRITTEN = 960 * 1024;

interface Cancellable {
  signal?: AbortSignal;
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
  return parseKeyset(await cipher.decrypt(keysetFile(text), { context, signal }));
}

async function sealKeyset(cipher: Cipher, keyset: Keyset, { signal }: Cancellable): Promise<string> {
  const file = await cipher.encrypt(utf8(JSON.stringify(keyset)), { context, signal });
  // Every column depends on this one text, so check that it decrypts before returning it.
  (await cipher.decrypt(file, { context, signal })).fill(0);
  return withinLimit(toBase64Url(file), MAX_WRITTEN);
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
  return sealKeyset(cipher, revised(keyset, edit(keyset)), call);
}

/** Makes a keyset with one key. Its text is safe to commit. If the text is lost, so is every encrypted value. */
export function generateKeyset(cipher: Cipher, options: Cancellable = {}): Promise<string> {
  return sealKeyset(cipher, newKeyset(), options);
}

/** Lists a keyset's keys. */
export async function describeKeyset(cipher: Cipher, keyset: string, options: Cancellable = {}): Promise<KeysetInfo> {
  return keysetInfo(await openKeyset(cipher, keyset, options));
}

/** Adds a key that is read and searched, but not yet written with. */
export async function addKey(
  cipher: Cipher,
  keyset: string,
  options: Cancellable = {},
): Promise<{ keyset: string; id: string }> {
  let id = '';
  const changed = await editKeyset(cipher, keyset, options, (current) => {
    const changes = keySteps.add(current);
    id = newestKeyId({ ...current, ...changes });
    return changes;
  });
  return { keyset: changed, id };
}

/** Makes a key the primary, which new values are written with. Do it only once every server has loaded that key. */
export function promoteKey(cipher: Cipher, keyset: string, id: string, options: Cancellable = {}): Promise<string> {
  return editKeyset(cipher, keyset, options, (current) => keySteps.promote(current, id));
}

/** Leaves a key out of lookups. It still decrypts, for old backups. Do it once no row is under it. */
export function retireKey(cipher: Cipher, keyset: string, id: string, options: Cancellable = {}): Promise<string> {
  return editKeyset(cipher, keyset, options, (current) => keySteps.retire(current, id));
}

/** Removes a retired key. Values that are still under it, in backups too, can then be read only with an earlier keyset. */
export function destroyKey(cipher: Cipher, keyset: string, id: string, options: Cancellable = {}): Promise<string> {
  return editKeyset(cipher, keyset, options, (current) => keySteps.destroy(current, id));
}

/** Moves a keyset to the cipher's master keys, as `rotate` moves a file. No row changes. */
export async function rotateKeyset(cipher: Cipher, keyset: string, options?: RotateOptions): Promise<string> {
  return withinLimit(toBase64Url(await rotateBytes(cipher, keysetFile(keyset), options)), MAX_WRITTEN);
}
