// Opens the key store of tenants.

import type { Cipher } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import type { Tenants } from '@acs/tenants';
import { usageError } from '../errors.js';
import { statOf } from '../files/overwrite.js';
import { locate } from '../locations/places.js';
import { importOptional } from '../optional-packages.js';

/** How to open a key store. */
export interface KeyStoreOptions {
  cipher: Cipher;
  autoCreate?: boolean;
}

/** Opens the key store in a folder or at a bucket URL. A mistyped place must not become a new one, so creating is off. */
export async function openKeyStore(place: string, { cipher, autoCreate = false }: KeyStoreOptions): Promise<Tenants> {
  const { createTenants } = await importOptional('Tenant keys', import('@acs/tenants'));
  if (place === '' || statOf(place)?.isDirectory() === false)
    throw usageError(`${quote(place)} is not a key store. Give a folder or a bucket URL.`);
  // The slash makes it a folder, even before it exists.
  const { driver, key } = await locate(place.replace(/\/*$/, '/'), {});
  return createTenants({ cipher, driver, prefix: key, autoCreate });
}
