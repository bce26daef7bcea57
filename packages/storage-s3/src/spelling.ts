// Amazon S3 keeps all keys apart. Servers that store keys as paths treat some spellings as one key.

import { AcsError, type Cancellable, quote } from '@acs/storage/driver';
import { at, type Bucket } from './bucket.js';
import { identify, isGarage } from './server.js';

/** Spellings that some server changes. Other keys need no question about the server. */
const UNUSUAL = /^\/|\/\/|\\|__XLDIR__$/;

/** The key that the server would use in place of `key`. */
export async function storedAs(bucket: Bucket, key: string, { signal }: Cancellable): Promise<string> {
  if (!UNUSUAL.test(key)) return key;
  const kind = await identify(bucket, '.acs', signal);
  const relative = key.replace(/^\/+/, '');
  if (kind === 'minio') return relative.replace(/__XLDIR__$/, '/');
  if (kind === 'seaweedfs') return key.replace(/[/\\]+/g, '/').replace(/^\//, '');
  return relative !== key && (await isGarage(bucket, signal)) ? relative : key;
}

/** A file may have been stored under another spelling, and is still read by it, unless that leads out of its folder. */
export async function checkReadable(bucket: Bucket, key: string, options: Cancellable): Promise<void> {
  if (/(^|[/\\])\.\.([/\\]|$)/.test(key)) await checkSpelling(bucket, key, options);
}

/** Refuses a key that would overwrite or delete an object with another key. */
export async function checkSpelling(bucket: Bucket, key: string, options: Cancellable): Promise<void> {
  const stored = await storedAs(bucket, at(bucket, key).Key, options);
  if (stored !== key) throw unusableKey(key, `treats it as ${quote(stored)}`, 'Use that key, or another.');
}

/** The error for a key that is valid on Amazon S3, but not here. `reason` follows "This server". */
export function unusableKey(key: string, reason: string, advice = 'Choose another key.'): AcsError {
  return new AcsError('invalid_argument', `The key ${quote(key)} cannot be used. This server ${reason}. ${advice}`);
}
