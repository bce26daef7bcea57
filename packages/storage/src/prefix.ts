// Shows one folder of a store as if it were the whole store.

import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import type { Multipart, StorageDriver, Upload } from './driver/types.js';
import { checkKeyText, invalid, RESERVED_PREFIX } from './object-keys.js';

/** Checks the `prefix` option. It gains a final slash, or `tenant-1` would also reach the files of `tenant-10`. */
export function checkPrefix(prefix: string = ''): string {
  checkKeyText(prefix, 'prefix');
  if (prefix === '') return prefix;
  const folder = prefix.endsWith('/') ? prefix : `${prefix}/`;
  const segments = folder.slice(0, -1).split('/');
  if (segments.some((segment) => ['', '.', '..'].includes(segment) || `${segment}/` === RESERVED_PREFIX)) {
    throw invalid(
      `prefix must be a folder such as "tenants/acme", with no segment that is empty, ".", ".." or ".acs", not ${quote(prefix)}.`,
    );
  }
  return folder;
}

/** Adds `folder` to every key on the way in, and removes it from those that are listed. */
export function withPrefix(driver: StorageDriver, folder: string): StorageDriver {
  const inFolder = <Options extends { prefix?: string }>(options: Options): Options => ({
    ...options,
    prefix: folder + (options.prefix ?? ''),
  });
  const copy = driver.copy?.bind(driver);
  const updateMetadata = driver.updateMetadata?.bind(driver);
  const splice = driver.splice?.bind(driver);
  const unlisted = driver.unlisted?.bind(driver);
  return {
    capabilities: driver.capabilities,
    stat: (key, options) => driver.stat(folder + key, options),
    read: (key, options) => driver.read(folder + key, options),
    write: (key, body, options) => driver.write(folder + key, body, options),
    delete: (key, options) => driver.delete(folder + key, options),
    async *list(options) {
      const after = options.after ? folder + options.after : undefined;
      for await (const object of driver.list({ ...inFolder(options), after })) {
        // The folder's own marker has no key here.
        if (object.key !== folder) yield { ...object, key: object.key.slice(folder.length) };
      }
    },
    copy: copy && ((from, to, options) => copy(folder + from, folder + to, options)),
    updateMetadata: updateMetadata && ((key, ...rest) => updateMetadata(folder + key, ...rest)),
    splice: splice && ((key, ...rest) => splice(folder + key, ...rest)),
    unlisted: unlisted && ((options) => unlisted(inFolder(options))),
    multipart: driver.multipart && multipartWithPrefix(driver.multipart, folder),
    async sweep() {
      throw new AcsError('unsupported', 'A sweep covers the whole store. Give it a storage that has no prefix.');
    },
  };
}

function multipartWithPrefix(multipart: Multipart, folder: string): Multipart {
  const inFolder = (upload: Upload): Upload => ({ ...upload, key: folder + upload.key });
  return {
    minPartSize: multipart.minPartSize,
    maxParts: multipart.maxParts,
    begin: (key, options) => multipart.begin(folder + key, options),
    writePart: (upload, ...rest) => multipart.writePart(inFolder(upload), ...rest),
    complete: (upload, ...rest) => multipart.complete(inFolder(upload), ...rest),
    abort: (upload, options) => multipart.abort(inFolder(upload), options),
    discardsSpareParts: multipart.discardsSpareParts?.bind(multipart),
  };
}
