// Lets `acs rotate` work on keysets and secrets files, which the library's `rotate` leaves alone.

import { join } from 'node:path';
import { AcsError } from '@acs/crypto';
import { ByteReader, readAll } from '@acs/crypto/internal';
import { decodeSavedText, toBase64Url, utf8 } from '@acs/format/bytes';
import { ARMOUR_START, armourOf, keysetBytes, MAX_TEXT_FILE, parseSecretsFile } from '@acs/format/internal';
import type { StorageDriver } from '@acs/storage';
import { replaceText } from '../files/text-file.js';

/** The error for a secrets file whose slots would change. They must stay in step with the recipients that it lists. */
export function cannotRotateSecrets(): AcsError {
  return new AcsError('unsupported', 'It is a secrets file. Change its keys with "acs env recipients".');
}

/**
 * Wraps a driver so that it reads such files as the ACS files that they encode, and writes keysets back as text. It
 * adds the object key of each secrets file that it reads to `secrets`.
 */
export function withArmouredFiles(
  driver: StorageDriver,
  root: string | undefined,
  secrets: Set<string>,
): StorageDriver {
  /** The text of each such file, by object key, as it was last read. */
  const texts = new Map<string, string>();

  const read: StorageDriver['read'] = async (key, options) => {
    const { offset = 0, length = Infinity, signal } = options;
    const known = options.version !== undefined && texts.has(key);
    if (offset > 0 && !known) return driver.read(key, options);
    const firstRead = known ? { version: options.version, length: ARMOUR_START, signal } : options;
    const { object, body } = await driver.read(key, firstRead);
    const reader = new ByteReader(body, signal);
    texts.delete(key);
    const armour = object.size <= MAX_TEXT_FILE ? armourOf(await reader.peek(ARMOUR_START)) : undefined;
    if (!armour) return { object, body: reader };
    const isSecrets = armour === 'secrets';

    reader.close();
    const whole = await driver.read(key, { version: object.version, signal });
    const text = decodeSavedText(await readAll(whole.body, signal)) ?? '';
    const file = isSecrets ? parseSecretsFile(text).sealed : (keysetBytes(text) ?? utf8(text));
    if (isSecrets) secrets.add(key);
    texts.set(key, text);
    return { object: { ...object, size: file.length }, body: file.subarray(offset, offset + length) };
  };

  const write: StorageDriver['write'] = async (key, body, options) => {
    if (secrets.has(key)) throw cannotRotateSecrets();
    const earlier = texts.get(key);
    if (earlier === undefined) return driver.write(key, body, options);
    const { signal = new AbortController().signal } = options;
    const text = `${toBase64Url(await readAll(body, signal))}\n`;
    if (!root) return driver.write(key, new ByteReader(text), { ...options, size: utf8(text).length });
    // The disk driver would leave its own folder in the repository, and make the file private.
    await replaceText(join(root, key), earlier, text, signal);
    return driver.stat(key, { signal });
  };

  const splice: StorageDriver['splice'] = async (key, ...change) =>
    texts.has(key) ? undefined : driver.splice?.(key, ...change);
  return { ...driver, read, write, splice };
}
