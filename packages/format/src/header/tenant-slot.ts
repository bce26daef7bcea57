// How tenants are named: in a slot, whose key id is `<tenant>/<the key's id in its keyset>`, and in a key store.

import type { KeySlot } from './types.js';

/** The provider id of such a slot. */
export const TENANT_PROVIDER = 'tenant';

/** One key of one tenant. */
export interface TenantKeyName {
  tenant: string;
  id: string;
}

/** Takes such a key id apart, or returns `undefined` if it has another form. */
export function parseTenantKeyId(keyId: string): TenantKeyName | undefined {
  const id = keyId.slice(-8);
  const hasForm = keyId.length > 9 && keyId.at(-9) === '/' && /^[\da-f]{8}$/.test(id);
  return hasForm ? { tenant: keyId.slice(0, -9), id } : undefined;
}

/** The tenant key that a slot is under, or `undefined` if it is under another kind of key. */
export function tenantKeyOf({ provider, keyId }: Omit<KeySlot, 'wrapped'>): TenantKeyName | undefined {
  return provider === TENANT_PROVIDER ? parseTenantKeyId(keyId) : undefined;
}

/** Whether an object key has the form of a tenant's record or marker, in any folder. */
export function isTenantObjectKey(key: string): boolean {
  return /(^|\/)[\da-f]{64}\.tenant$/.test(key);
}
