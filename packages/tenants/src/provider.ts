// The key provider. Each file's data key is wrapped under a key of its own, derived from its tenant's key and a random salt.

import { AcsError, type Context, encodeContext, type KeyProvider } from '@acs/crypto';
import { deriveAesKey, randomIv, tenantAccess } from '@acs/crypto/internal';
import { type AesGcmKey, slotRejected } from '@acs/crypto/provider';
import { concat } from '@acs/format/bytes';
import { ascii, parseTenantKeyId, TENANT_PROVIDER, type TenantKeyName } from '@acs/format/internal';
import { TenantErased } from './errors.js';
import { checkActive, type TenantKeys } from './keys.js';
import { checkName } from './store/names.js';
import type { LiveRecord } from './store/record.js';
import type { TenantKeyOptions } from './types.js';

const SALT_LENGTH = 32;
/** The salt, an IV, the data key and a tag. */
const WRAPPED_LENGTH = SALT_LENGTH + 12 + 32 + 16;
const INFO = ascii('acs/tenant/wrap');

/** Makes the provider that `tenants.key` returns. */
export function tenantKey(keys: TenantKeys, options: TenantKeyOptions = {}): KeyProvider {
  if (typeof options !== 'object' || options === null)
    throw invalid("key takes options, as in key({ tenant: 'app' }).");
  const fixed = options.tenant === undefined ? undefined : checkName(options.tenant);

  /** The key that a slot names, unless it is another tenant's than the file's. */
  function ownKey(keyId: string, context: Context | undefined): TenantKeyName | undefined {
    const name = parseTenantKeyId(keyId);
    // An audit gives no context, and asks about any tenant.
    if (fixed === undefined && !context) return name;
    return name?.tenant === (fixed ?? context?.tenant) ? name : undefined;
  }

  return tenantAccess.attach<KeyProvider>(keys, {
    id: TENANT_PROVIDER,
    exclusive: options.allowOtherKeys !== true,

    async wrap(dataKey, call) {
      // The record would then hold the only key that opens it.
      if (call.context.acs === 'tenant')
        throw invalid("A tenant's record must stay under a master key, not a tenant key.");
      const tenant = fixed ?? tenantIn(call.context);
      const record = await keys.forWriting(tenant, call);
      const { primary } = record.content;
      const salt = randomIv(SALT_LENGTH);
      const sealed = await withWrappingKey(record, primary, salt, (key) =>
        key.seal(dataKey, encodeContext(call.context)),
      );
      return { keyId: `${tenant}/${primary}`, wrapped: concat([salt, sealed]) };
    },

    async unwrap({ keyId, wrapped }, call) {
      const name = ownKey(keyId, call.context);
      const found = name && (await keys.find(name, call));
      if (!found) return null;
      const record = checkActive(name.tenant, found);
      if (wrapped.length !== WRAPPED_LENGTH) throw slotRejected();
      const dataKey = await withWrappingKey(record, name.id, wrapped.subarray(0, SALT_LENGTH), (key) =>
        key.open(wrapped.subarray(SALT_LENGTH), encodeContext(call.context)),
      );
      if (dataKey) return dataKey;
      throw slotRejected();
    },

    async match(keyId, call) {
      const name = ownKey(keyId, call.context);
      const record = name && (await keys.find(name, call));
      if (!record) return 'other';
      if (record.state === 'erased') throw new TenantErased(name.tenant);
      return name.id === record.content.primary ? 'current' : 'old';
    },

    refresh: () => keys.cache.refresh(),

    checkCipher({ keys: writing, format, cache }) {
      if (cache) throw invalid("A cipher with a tenant key takes no cache, which would outlast a tenant's erasure.");
      if (!writing.includes(this)) return;
      if (format === 1) throw new AcsError('unsupported', 'Version 1 cannot name a tenant key. Migrate to version 2.');
      if (writing.length === 1 || !this.exclusive) return;
      throw new AcsError('invalid_argument', "A second key would still open a tenant's files after it is erased.", {
        fix: {
          option: 'allowOtherKeys',
          advice: 'Give a recovery key to the cipher of createTenants instead, or if you are sure, set allowOtherKeys.',
        },
      });
    },
  });
}

async function withWrappingKey<T>(
  { keys }: LiveRecord,
  id: string,
  salt: Uint8Array,
  work: (key: AesGcmKey) => Promise<T>,
): Promise<T> {
  const key = await deriveAesKey(keys.get(id) as Uint8Array, salt, INFO);
  try {
    return await work(key);
  } finally {
    key.destroy();
  }
}

function tenantIn({ tenant }: Context): string {
  if (tenant !== undefined) return checkName(tenant);
  throw invalid('A tenant key needs the pair "tenant" in the context of each file.');
}

function invalid(message: string): AcsError {
  return new AcsError('invalid_argument', message);
}
