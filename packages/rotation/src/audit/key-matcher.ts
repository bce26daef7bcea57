import { AcsError, type KeyProvider, type KeySlot } from '@acs/crypto';
import { abortable } from '@acs/crypto/internal';
import { mayNameSameKey } from '@acs/crypto/provider';
import { attempt, parseTenantKeyId, TENANT_PROVIDER } from '@acs/format/internal';

/** Tells whether a slot belongs to any version of one master key. `maybe` means it could, under another name. */
export type KeyMatcher = (slot: KeySlot, signal: AbortSignal) => Promise<'yes' | 'maybe' | 'no'>;

/** Returns the matcher for a master key, given as a provider or as its id. */
export function keyMatcher(key: KeyProvider | string): KeyMatcher {
  if (typeof key === 'string') return parseTenantKeyId(key) ? tenantIdMatcher(key) : idMatcher(key);
  if (!key?.match)
    throw new AcsError('invalid_argument', "dependsOn must be a key's id, or a provider that has match.");
  key.refresh?.();
  return async ({ provider, keyId, wrapped }, signal) => {
    const call = { signal, wrapped };
    if (provider === key.id) {
      if ((await abortable(Promise.resolve(key.match?.(keyId, call)), signal)) !== 'other') return 'yes';
      // A slot that names no key is tried with every key of its provider.
      if (keyId === '') return 'maybe';
    }
    return (await abortable(Promise.resolve(key.mayMatch?.(keyId, call)), signal)) ? 'maybe' : 'no';
  };
}

/** Which version of its master key wrapped a slot, if the slot shows that. It needs no key. */
export function keyVersionOf({ provider, keyId, wrapped }: KeySlot): string | undefined {
  if (provider === 'vault') return /^vault:v(\d{1,10}):/.exec(new TextDecoder().decode(wrapped.subarray(0, 18)))?.[1];
  if (provider === 'gcp_kms') return /\/cryptoKeyVersions\/(\d+)$/.exec(keyId)?.[1];
  if (provider === 'azure_kv') return /\/keys\/[^/]+\/([\da-f]{32})$/i.exec(keyId)?.[1]?.toLowerCase();
  return undefined;
}

/** A wrong "no" can cost someone their files, so an id also matches its versions, its replicas and its longer forms. */
function idMatcher(text: string): KeyMatcher {
  const given = text.trim().toLowerCase();
  if (given === '' || /(^|:)alias\//.test(given)) {
    throw new AcsError(
      'invalid_argument',
      "Headers hold a key's own id, never an alias. Give that id, or the key itself.",
    );
  }
  if (/[\s=]/.test(given) || /^(0x)?[\da-f]{64}$|^age(1|-secret)/.test(given)) {
    const advice = 'dependsOn takes an id as a header shows it, never the text of a key.';
    throw new AcsError('invalid_argument', "That is not a key's id.", { fix: { option: 'dependsOn', advice } });
  }
  const id = given.replace(/\/$/, '');
  const wanted = segmentsOf(/\/(mrk-\w+)$/.exec(id)?.[1] ?? id);
  return async ({ provider, keyId }) => {
    const slotId = keyId.toLowerCase();
    if (segmentsOf(slotId).includes(wanted)) return 'yes';
    return slotId === '' || mayNameSameKey(provider, id, slotId) || mayStandFor(id, provider, slotId) ? 'maybe' : 'no';
  };
}

/** A tenant's name can be any text, even one that no other id may hold. It may still have been meant as another id. */
function tenantIdMatcher(given: string): KeyMatcher {
  const otherwise = attempt(() => idMatcher(given));
  return async (slot, signal) => {
    const isTenants = slot.provider === TENANT_PROVIDER;
    if (isTenants && slot.keyId === given) return 'yes';
    return otherwise?.(slot, signal) ?? (isTenants ? 'no' : 'maybe');
  };
}

/** An id as `/a/b/`, so that a search in it matches only whole segments. */
function segmentsOf(id: string): string {
  return `/${id.replaceAll(':', '/').replace(/\/$/, '')}/`;
}

/** Whether `given` is not quite an id, but may have been meant for this slot's key. */
function mayStandFor(given: string, provider: string, slotId: string): boolean {
  // The id with something before it, such as the provider's name.
  if (segmentsOf(given).endsWith(segmentsOf(slotId))) return true;
  // These ids are hashes. Part of a hash, or a key spec such as `env:NAME`, could therefore mean this key.
  if (provider === 'env') return slotId.startsWith(given) || /^(env|file):(?![\da-f]{16}$)/.test(given);
  if (provider === 'age') return slotId.startsWith(given) || /^age:(?![\da-f]{16}$)/.test(given);
  return false;
}
