// Amazon S3 keeps all object keys apart. Servers that store keys as paths treat some, like `a//b`, as another key.

import { AcsError, type Cancellable, quote } from '@acs/storage/driver';
import { type Bucket, objectParams } from '../bucket.js';
import { detectServer, isGarage } from './detect.js';

/** Matches the keys that some server changes. For any other key, the server need not be identified. */
const MAY_BE_ALIAS = /^\/|\/\/|\\|__XLDIR__$/;

/** The key that the server would use in place of `key`. */
export async function storedAs(bucket: Bucket, key: string, { signal }: Cancellable): Promise<string> {
  if (!MAY_BE_ALIAS.test(key)) return key;
  const kind = await detectServer(bucket, '.acs', signal);
  const relative = key.replace(/^\/+/, '');
  if (kind === 'minio') return relative.replace(/__XLDIR__$/, '/');
  if (kind === 'seaweedfs') return key.replace(/[/\\]+/g, '/').replace(/^\//, '');
  return relative !== key && (await isGarage(bucket, signal)) ? relative : key;
}

/** A file that was stored under an alias can still be read by it, unless the alias has `..` and leaves its folder. */
export async function checkReadable(bucket: Bucket, key: string, options: Cancellable): Promise<void> {
  if (/(^|[/\\])\.\.([/\\]|$)/.test(key)) await checkNotAlias(bucket, key, options);
}

/** Refuses a key that would overwrite or delete an object with another key. */
export async function checkNotAlias(bucket: Bucket, key: string, options: Cancellable): Promise<void> {
  const stored = await storedAs(bucket, objectParams(bucket, key).Key, options);
  if (stored !== key) throw unusableKey(key, `treats it as ${quote(stored)}`, 'Use that key, or another.');
}

/** The error for a key that is valid on Amazon S3, but not here. `reason` follows "This server". */
export function unusableKey(key: string, reason: string, advice = 'Choose another key.'): AcsError {
  return new AcsError('invalid_argument', `The key ${quote(key)} cannot be used. This server ${reason}. ${advice}`);
}
