// A file under a tenant's key needs the master keys of that tenant's record, which its own header does not show.

import type { Cipher, KeySlot } from '@acs/crypto';
import { cipherSettings, type KeyChain, tenantAccess } from '@acs/crypto/internal';
import { tenantKeyOf } from '@acs/format/internal';

/** Finds the master keys behind those of some slots that are under tenant keys. */
export type ChainFollower = (slots: readonly KeySlot[], signal: AbortSignal) => Promise<KeyChain>;

/** Returns the follower for the key stores that a cipher's keys use. */
export function chainFollower(cipher: Cipher): ChainFollower {
  const { keys = [], previousKeys = [] } = cipherSettings.has(cipher) ? cipherSettings.of(cipher) : {};
  const providers = [...keys, ...previousKeys].filter((key) => tenantAccess.has(key));
  for (const key of providers) key.refresh?.();
  const keyStores = [...new Set(providers.map((key) => tenantAccess.of(key)))];

  return async (slots, signal) => {
    const found: KeySlot[] = [];
    let isCertain = true;
    for (const { tenant, id } of slots.flatMap((slot) => tenantKeyOf(slot) ?? [])) {
      const chains = await Promise.all(keyStores.map((store) => store.chainOf(tenant, id, signal)));
      const masters = chains.flatMap((chain) => chain.slots);
      found.push(...masters);
      // A record that is itself under a tenant key is not followed further.
      isCertain &&= chains.some((chain) => chain.isCertain) && !masters.some(tenantKeyOf);
    }
    return { slots: found, isCertain };
  };
}
