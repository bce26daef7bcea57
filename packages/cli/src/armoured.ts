// A keyset is an ACS file written as text. Taken for plaintext, it would make an audit say that nothing needs its key.

import { join } from 'node:path';
import { ByteReader, decodeSavedText, fromBase64Url, readAll, toBase64Url, utf8 } from '@acs/crypto/internal';
import type { StorageDriver } from '@acs/storage';
import { MAX_TEXT_FILE, replaceText } from './text-file.js';

/** How a keyset starts: the magic and version 2, the header's length, and the context `{ acs: 'keyset' }`. */
const KEYSET = /^[\s"']*QUNTAQICAAAA[\w-]{3}ADQADYWNzAAZrZXlzZX/;

/** Bytes enough for that, in UTF-16 too. */
const START = 128;

/** A driver that shows such files as the bytes that they stand for, and writes them back as text. */
export function unarmouring(driver: StorageDriver, root: string | undefined): StorageDriver {
  const texts = new Map<string, string>();

  const read: StorageDriver['read'] = async (key, options) => {
    const { offset = 0, length = Number.POSITIVE_INFINITY, signal } = options;
    const known = options.version !== undefined && texts.has(key);
    if (offset > 0 && !known) return driver.read(key, options);
    const { object, body } = await driver.read(
      key,
      known ? { version: options.version, length: START, signal } : options,
    );
    const reader = new ByteReader(body, signal);
    texts.delete(key);
    if (object.size > MAX_TEXT_FILE || !KEYSET.test(decodeSavedText(await reader.peek(START)) ?? ''))
      return { object, body: reader };

    reader.close();
    const whole = await driver.read(key, { version: object.version, signal });
    const text = decodeSavedText(await readAll(new ByteReader(whole.body, signal))) ?? '';
    const file = fromBase64Url(text.replace(/[\s"']/g, '')) ?? utf8(text);
    texts.set(key, text);
    return { object: { ...object, size: file.length }, body: file.subarray(offset, offset + length) };
  };

  const write: StorageDriver['write'] = async (key, body, options) => {
    const earlier = texts.get(key);
    if (earlier === undefined) return driver.write(key, body, options);
    const { signal = new AbortController().signal } = options;
    const text = `${toBase64Url(await readAll(new ByteReader(body, signal)))}\n`;
    if (!root) return driver.write(key, new ByteReader(text), { ...options, size: utf8(text).length });
    // The disk driver would leave its own folder in the repository, and make the file private.
    await replaceText(join(root, key), earlier, text, signal);
    return driver.stat(key, { signal });
  };

  const splice: StorageDriver['splice'] = async (key, ...change) =>
    texts.has(key) ? undefined : driver.splice?.(key, ...change);
  return { ...driver, read, write, splice };
}
