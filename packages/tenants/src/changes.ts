// Changes to a tenant's record. Each replaces the very version that it read, so none can undo another, or an erasure.

import { AcsError } from '@acs/crypto';
import { readHeader, refreshKeys, revised, sleep, unknownKeys } from '@acs/crypto/internal';
import { describeError, quote } from '@acs/format/errors';
import type { TenantCache } from './cache/cache.js';
import { TenantErased } from './errors.js';
import type { Settings } from './settings.js';
import type { KeyStore, Stored } from './store/key-store.js';
import { checkName, objectKeyOf } from './store/names.js';
import { type Content, encodeMarker, type Marker, openRecord, parseMarker, sealRecord } from './store/record.js';

/** How often a change starts again because another came first. */
const MAX_ATTEMPTS = 20;

/** What a change works on. */
export interface Target {
  settings: Settings;
  store: KeyStore;
  cache: TenantCache;
}

/** Stores the next revision of a tenant's record, unless `edit` returns no changes, and returns its content. */
export function editRecord(
  target: Target,
  tenant: string,
  signal: AbortSignal | undefined,
  edit: (content: Content) => Partial<Content> | undefined,
): Promise<Content> {
  const { settings, store } = target;
  return untilDone(target, tenant, signal, async (key) => {
    const stored = await store.read(key, signal);
    if (!stored) throw new AcsError('not_found', `The key store has no tenant ${quote(tenant)}. Check the name.`);
    const record = await openRecord(settings, tenant, stored.bytes, signal);
    if (record.state === 'erased') throw new TenantErased(tenant);
    const changes = edit(record.content);
    if (!changes) return record.content;
    await checkNoKeyIsLockedOut(settings, tenant, stored.bytes, signal);
    const next = await sealRecord(settings, tenant, revised(record.content, changes), signal);
    return (await store.write(key, next.bytes, stored.version, signal)) ? next.record.content : undefined;
  });
}

/** Replaces a tenant's record with a marker, and returns the reasons why a copy of its keys may remain. */
export async function erase(target: Target, tenant: string, signal: AbortSignal | undefined): Promise<string[]> {
  const { store } = target;
  function ownMarker(stored: Stored | undefined): Marker | undefined {
    const marker = stored && parseMarker(stored.bytes);
    return marker?.tenant === tenant ? marker : undefined;
  }
  const { wasMissing } = await untilDone(target, tenant, signal, async (key) => {
    const stored = await store.read(key, signal);
    const earlier = ownMarker(stored);
    if (earlier) return earlier;
    await store.write(key, encodeMarker(tenant, !stored), stored?.version, signal);
    // It is done only when the store gives the marker back.
    return ownMarker(await store.read(key, signal));
  });
  const missing = `The key store had no record of ${quote(tenant)}, so no key was destroyed. Check the name and the key store.`;
  return [...(wasMissing ? [missing] : []), ...(await copyDoubts(store, await objectKeyOf(tenant), signal))];
}

/** Repeats `attempt` until it gives a result. The cache then forgets the tenant, since even a failed write may have happened. */
async function untilDone<T>(
  { cache }: Target,
  tenant: string,
  signal: AbortSignal | undefined,
  attempt: (objectKey: string) => Promise<T | undefined>,
): Promise<T> {
  const key = await objectKeyOf(checkName(tenant));
  try {
    for (let tries = 1; tries <= MAX_ATTEMPTS; tries++) {
      const result = await attempt(key);
      if (result !== undefined) return result;
      await sleep(Math.random() * 10 * tries, signal);
    }
  } finally {
    await cache.changed(tenant);
  }
  throw new AcsError('conflict', `The record of the tenant ${quote(tenant)} keeps changing. Try again.`, {
    retryable: true,
  });
}

/** A new revision has slots only for the cipher's `keys`, so a recovery key that the cipher lacks would lose its own. */
async function checkNoKeyIsLockedOut(
  { cipherFor }: Settings,
  tenant: string,
  bytes: Uint8Array,
  signal: AbortSignal | undefined,
): Promise<void> {
  const cipher = await cipherFor(tenant, signal);
  refreshKeys(cipher);
  const lost = await unknownKeys(cipher, await readHeader(async () => bytes), { signal });
  if (lost.length === 0) return;
  throw new AcsError(
    'unsupported',
    `The change would lock out ${lost.join(' and ')}. Give that as a key too, or rotate the record off it first.`,
  );
}

async function copyDoubts(
  { driver, prefix }: KeyStore,
  key: string,
  signal: AbortSignal | undefined,
): Promise<string[]> {
  try {
    // A record is never written in parts.
    const { oldVersions, unfinishedWrites } =
      (await driver.unlisted?.({ prefix: key, ignoreUploads: true, signal })) ?? {};
    const doubts: string[] = [];
    if (oldVersions) {
      doubts.push(
        `The key store keeps old versions or deleted objects, so it may still hold the keys. Remove the old versions of ${quote(prefix + key)}, or let them expire, and erase again.`,
      );
    }
    if (unfinishedWrites) {
      doubts.push('The key store has unfinished writes, and one may hold the keys. Sweep it, and erase again.');
    }
    return doubts;
  } catch (error) {
    signal?.throwIfAborted();
    return [`The key store did not say whether it keeps old versions. ${describeError(error)}`];
  }
}
