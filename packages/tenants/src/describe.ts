// Describes tenants from the key store itself. It neither uses nor fills the cache.

import { AcsError } from '@acs/crypto';
import { ignore, keysetInfo } from '@acs/crypto/internal';
import type { Settings } from './settings.js';
import type { KeyStore } from './store/key-store.js';
import { checkName, isRecordKey, objectKeyOf } from './store/names.js';
import { claimedName, damaged, openRecord, type TenantRecord } from './store/record.js';
import type { TenantInfo, UnreadableTenant } from './types.js';

/** How many records a listing opens at once. */
const AT_ONCE = 8;

/** A record without its secrets. */
export function infoOf(name: string, objectKey: string, record: TenantRecord): TenantInfo {
  const { state } = record;
  if (state === 'erased') return { name, state, objectKey, masterKeys: [], erasedAt: record.erasedAt };
  const masterKeys = record.slots.map(({ provider, keyId }) => ({ provider, keyId }));
  return { name, state, objectKey, masterKeys, ...keysetInfo(record.content) };
}

/** Describes one tenant, or returns `undefined` if it has no record. */
export async function describe(
  settings: Settings,
  store: KeyStore,
  name: string,
  signal: AbortSignal | undefined,
): Promise<TenantInfo | undefined> {
  const key = await objectKeyOf(checkName(name));
  const stored = await store.read(key, signal);
  return stored && infoOf(name, store.prefix + key, await openRecord(settings, name, stored.bytes, signal));
}

/** Describes every tenant. A record that does not open does not stop the rest. */
export async function* list(
  settings: Settings,
  store: KeyStore,
  signal: AbortSignal | undefined,
): AsyncGenerator<TenantInfo | UnreadableTenant> {
  const pending: Promise<TenantInfo | UnreadableTenant>[] = [];
  for await (const { key } of store.files.list({ thorough: true, signal })) {
    if (!isRecordKey(key)) continue;
    const described = describeObject(settings, store, key, signal);
    described.catch(ignore);
    pending.push(described);
    if (pending.length === AT_ONCE) yield* pending.splice(0, 1);
  }
  yield* pending;
}

/** The tenant whose record or marker an object is, if its content agrees with its object key. */
export async function nameAt(key: string, bytes: Uint8Array): Promise<string | undefined> {
  const name = claimedName(bytes);
  return name !== undefined && (await objectKeyOf(name)) === key ? name : undefined;
}

async function describeObject(
  settings: Settings,
  store: KeyStore,
  objectKey: string,
  signal: AbortSignal | undefined,
): Promise<TenantInfo | UnreadableTenant> {
  let name: string | undefined;
  try {
    const stored = await store.read(objectKey, signal);
    name = stored && (await nameAt(objectKey, stored.bytes));
    if (!stored || name === undefined) throw damaged();
    return infoOf(name, store.prefix + objectKey, await openRecord(settings, name, stored.bytes, signal));
  } catch (error) {
    signal?.throwIfAborted();
    if (!(error instanceof AcsError)) throw error;
    return { name, state: 'unreadable', objectKey: store.prefix + objectKey, error };
  }
}
