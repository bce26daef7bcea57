import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AcsError, type StorageDriver } from '@acs/storage/driver';
import { onDisk } from './file-system.js';
import { checkKey, findRoot, makeRoot } from './layout.js';
import { list } from './list.js';
import { multipart } from './multipart.js';
import { read, stat } from './read.js';
import { sweep } from './sweep.js';
import { unlisted } from './unlisted.js';
import { remove, write } from './write.js';

/** Where `fsDriver` keeps objects. */
export interface FsDriverOptions {
  /** A folder, as a path or a `file:` URL. The first write makes it. */
  root: string | URL;
}

/** A driver for a folder, which always has `multipart` and `sweep`. */
export type FsDriver = StorageDriver & Required<Pick<StorageDriver, 'multipart' | 'sweep'>>;

/**
 * A driver that keeps each object as the file at its key's path. Several processes can share one folder.
 *
 * @example
 * ```ts
 * const files = createStorage({ driver: fsDriver({ root: 'files' }), cipher });
 * ```
 */
export function fsDriver(options: FsDriverOptions): FsDriver {
  const path = pathOf(options?.root);
  return {
    capabilities: { conditionalWrite: true, maxMetadataSize: 64 * 1024, headerInMetadata: false },
    stat: (key, { signal }) => onDisk('Looking for the file', signal, () => stat(path, key)),
    read: (key, call) => onDisk('Reading the file', call.signal, () => read(path, key, call)),
    async write(key, body, call) {
      const watch: Watch = {};
      checkKey(key);
      try {
        return await onDisk('Storing the file', call.signal, async () =>
          write(await makeRoot(path), key, { body: watched(body, watch) }, call),
        );
      } catch (error) {
        // An error from the body is rethrown unchanged, even if it looks like an error of this disk.
        throw 'error' in watch ? watch.error : error;
      }
    },
    delete: (key, { signal }) =>
      onDisk('Deleting the file', signal, async () => remove(await findRoot(path), key, signal)),
    list: (call) => list(path, call),
    unlisted: (call) =>
      onDisk('Looking for what is not listed', call.signal, async () => unlisted(await findRoot(path), call)),
    multipart: multipart(path),
    sweep: (call) => onDisk('Sweeping the folder', call.signal, async () => sweep(await findRoot(path), call)),
  };
}

/** Holds what a body threw, if it did. */
type Watch = { error?: unknown };

async function* watched(body: AsyncIterable<Uint8Array>, watch: Watch): AsyncGenerator<Uint8Array> {
  try {
    yield* body;
  } catch (error) {
    watch.error = error;
    throw error;
  }
}

function pathOf(root: unknown): string {
  const path = Object(root).protocol === 'file:' ? fileURLToPath(String(root)) : root;
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return resolve(path);
  throw new AcsError('invalid_argument', "root must name a folder, as in fsDriver({ root: 'files' }).");
}
