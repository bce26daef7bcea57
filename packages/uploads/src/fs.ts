/**
 * Keeps the state of unfinished uploads in a folder.
 *
 * @module
 */

import { type FsDriverOptions, fsDriver } from '@acs/storage-fs';
import { driverStore } from './state/driver-store.js';
import type { UploadStore } from './types.js';

/**
 * Keeps unfinished uploads in a folder of their own, which the processes of one machine can share.
 *
 * @example
 * ```ts
 * const uploads = createUploads({ storage: files, store: fsStore({ root: 'uploads' }) });
 * ```
 */
export function fsStore(options: FsDriverOptions): UploadStore {
  return driverStore(fsDriver(options));
}
