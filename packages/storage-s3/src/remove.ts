import { AcsError, type Cancellable, quote } from '@acs/storage/driver';
import type { Bucket } from './bucket.js';
import { deleteObject } from './operations.js';
import { look, objectAtFolder } from './read.js';
import { unlessAnswered } from './request.js';
import { identify } from './server.js';
import { checkSpelling, unusableKey } from './spelling.js';

export async function remove(bucket: Bucket, key: string, options: Cancellable): Promise<void> {
  await checkSpelling(bucket, key, options);
  // Unless `a/` is a folder's marker, SeaweedFS deletes the object `a`.
  if (key.endsWith('/') && (await identify(bucket, key, options.signal)) === 'seaweedfs') {
    if (!(await look(bucket, key, options))) throw unusableKey(key, `treats it as ${quote(key.slice(0, -1))}`);
  }
  await deleteObject(bucket, key, options);
  if (bucket.server.kind === 'seaweedfs' && (await unlessAnswered([403], objectAtFolder(bucket, key, options)))) {
    const message = `SeaweedFS keeps ${quote(key)} while other keys are beneath it. Move or delete those first.`;
    throw new AcsError('storage_failed', message);
  }
}
