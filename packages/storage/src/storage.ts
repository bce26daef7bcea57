import { asAcsError } from '@acs/format/errors';
import { unlessMissing, withStorageErrors } from './driver/errors.js';
import type { ListedObject, ListOptions, StorageDriver } from './driver/types.js';
import { copy } from './files/copy.js';
import { get } from './files/get.js';
import { put } from './files/put.js';
import { describeFile, locateFile } from './files/stored-file.js';
import { checkKey, checkKeyText, RESERVED_PREFIX } from './object-keys.js';
import { resolveSettings } from './settings.js';
import type { Storage, StorageOptions } from './types.js';
import { attachSettings } from './wrappers.js';

/**
 * Puts a cipher in front of a driver, which then sees only ciphertext.
 *
 * @example
 * ```ts
 * const files = createStorage({ driver: fsDriver({ root: 'files' }), cipher });
 * await files.put('notes/today.txt', 'hello', { contentType: 'text/plain' });
 * const text = await (await files.get('notes/today.txt')).text();
 * ```
 */
export function createStorage(options: StorageOptions): Storage {
  const settings = resolveSettings(options);
  const { driver } = settings;

  function onKey<T>(doing: string, key: string, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
    return withStorageErrors(doing, signal, () => {
      checkKey(key);
      signal?.throwIfAborted();
      return work();
    });
  }

  return attachSettings(settings, {
    put: (key, source, call = {}) =>
      withStorageErrors('Storing the file', call.signal, () => put(settings, key, source, call)),
    get: (key, call = {}) => onKey('Reading the file', key, call.signal, () => get(settings, key, call)),
    head: (key, { signal } = {}) =>
      onKey('Reading the header', key, signal, async () => describeFile(await locateFile(driver, key, signal))),
    exists: (key, { signal } = {}) =>
      onKey(
        'Looking for the file',
        key,
        signal,
        async () => (await unlessMissing(driver.stat(key, { signal }))) !== undefined,
      ),
    delete: (key, { signal } = {}) => onKey('Deleting the file', key, signal, () => driver.delete(key, { signal })),
    copy: (from, to, call = {}) => onKey('Copying the file', from, call.signal, () => copy(settings, from, to, call)),
    list: (call = {}) => list(driver, call),
  });
}

async function* list(driver: StorageDriver, options: ListOptions): AsyncGenerator<ListedObject> {
  const { prefix, after, thorough, signal } = options;
  checkKeyText(prefix ?? '', 'The prefix');
  checkKeyText(after ?? '', 'after');
  try {
    signal?.throwIfAborted();
    for await (const object of driver.list({ prefix, after, thorough, signal })) {
      signal?.throwIfAborted();
      if (!object.key.startsWith(RESERVED_PREFIX)) yield object;
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw asAcsError(error, 'storage_failed', 'Listing the files');
  }
}
