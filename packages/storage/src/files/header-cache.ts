// The headers of files that were lately read in ranges, so that the next range takes one request. An entry is only a
// guess at what to ask for: it counts once the store's answer has shown that the object is still in that version.

import type { StorageDriver } from '../driver/types.js';

/** For each driver. */
const MAX_ENTRIES = 1000;
const MAX_HEADER_LENGTH = 4096;

/** What tells where a range is in one version of an object. It holds no unwrapped key. */
export interface CachedHeader {
  version: string;
  /** The file's size with its header in place. */
  size: number;
  /** How much of that is not in the object, because the header is in its metadata. */
  shift: number;
  /** As bytes, so that no two reads share a parsed one. It is empty for plaintext. */
  header: Uint8Array;
  /** The header in the metadata, which on S3 can change while the version stays. */
  inMetadata: string | undefined;
}

/** Each is in order of use, least recent first. */
const caches = new WeakMap<StorageDriver, Map<string, CachedHeader>>();

export function cachedHeader(driver: StorageDriver, key: string): CachedHeader | undefined {
  return caches.get(driver)?.get(key);
}

/** Makes `entry` the most recent one. Without it, the object is forgotten. */
export function cacheHeader(driver: StorageDriver, key: string, entry?: CachedHeader): void {
  const cache = caches.get(driver) ?? new Map<string, CachedHeader>();
  caches.set(driver, cache);
  cache.delete(key);
  if (entry && entry.header.length <= MAX_HEADER_LENGTH) cache.set(key, entry);
  if (cache.size > MAX_ENTRIES) cache.delete(cache.keys().next().value as string);
}
