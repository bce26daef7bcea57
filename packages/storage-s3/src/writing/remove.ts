import { AcsError, type Cancellable, quote } from '@acs/storage/driver';
import type { Bucket } from '../bucket.js';
import { objectAtFolder, statIfExists } from '../read.js';
import { deleteObject } from '../requests/operations.js';
import { unlessStatus } from '../requests/request.js';
import { detectServer } from '../servers/detect.js';
import { checkNotAlias, unusableKey } from '../servers/key-aliases.js';

/** Deletes an object, and throws where SeaweedFS would delete another one or silently keep this one. */
export async function remove(bucket: Bucket, key: string, options: Cancellable): Promise<void> {
  await checkNotAlias(bucket, key, options);
  // Unless `a/` is a folder's marker, SeaweedFS deletes the object `a`.
  if (key.endsWith('/') && (await detectServer(bucket, key, options.signal)) === 'seaweedfs') {
    if (!(await statIfExists(bucket, key, options))) throw unusableKey(key, `treats it as ${quote(key.slice(0, -1))}`);
  }
  await deleteObject(bucket, key, options);
  if (bucket.server.kind === 'seaweedfs' && (await unlessStatus([403], objectAtFolder(bucket, key, options)))) {
    const message = `SeaweedFS keeps ${quote(key)} while other keys are beneath it. Move or delete those first.`;
    throw new AcsError('storage_failed', message);
  }
}
