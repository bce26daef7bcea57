import { asAcsError } from '@acs/crypto/internal';
import { copy } from './copy.js';
import type { ListedObject, ListOptions, StorageDriver } from './driver-types.js';
import { guarded, unlessMissing } from './failures.js';
import { get } from './get.js';
import { checkKey, checkKeyText, RESERVED_PREFIX } from './names.js';
import { put } from './put.js';
import { resolveSettings, storageSettings } from './settings.js';
import { describeFile, locateFile } from './stored-file.js';
import type { Storage, StorageOptions } from './types.js';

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
    return guarded(doing, signal, () => {
      checkKey(key);
      signal?.throwIfAborted();
      return work();
    });
  }

  return storageSettings.attach<Storage>(settings, {
    put: (key, source, call = {}) => guarded('Storing the file', call.signal, () => put(settings, key, source, call)),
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
