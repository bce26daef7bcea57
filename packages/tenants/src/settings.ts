import { AcsError, type Cipher, createCipher } from '@acs/crypto';
import { abortable, cipherSettings } from '@acs/crypto/internal';
import { checkInteger } from '@acs/format/errors';
import type { TenantsOptions } from './types.js';

/** The options of `createTenants`, checked and with their defaults. */
export interface Settings {
  ttl: number;
  max: number;
  autoCreate: boolean;
  /** The cipher that seals and opens a tenant's record. */
  cipherFor(tenant: string, signal: AbortSignal | undefined): Promise<Cipher>;
}

export function resolveSettings(options: TenantsOptions): Settings {
  const { cipher, ttl = 300_000, max = 10_000, autoCreate = true } = options ?? {};
  // The text "false", straight from an environment variable, must not turn a safeguard off.
  if (typeof autoCreate !== 'boolean') throw new AcsError('invalid_argument', 'autoCreate must be true or false.');
  if (typeof cipher !== 'function') forRecords(cipher);
  return {
    ttl: checkInteger(ttl, 'ttl', 1, 2 ** 31 - 1),
    max: checkInteger(max, 'max', 1, 10_000_000),
    autoCreate,
    cipherFor: async (tenant, signal) =>
      forRecords(typeof cipher === 'function' ? await abortable(Promise.resolve(cipher(tenant)), signal) : cipher),
  };
}

/** The same keys, in version 2 and with no cache: a cached data key would open a record after its master key is revoked. */
function forRecords(cipher: Cipher): Cipher {
  const { keys, previousKeys, keyTimeout } = cipherSettings.of(cipher);
  return createCipher({ keys, previousKeys, keyTimeout, accept: [2] });
}
