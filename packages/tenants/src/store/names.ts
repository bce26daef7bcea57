// Tenants' names, and the object keys of their records.

import { AcsError } from '@acs/crypto';
import { toHex, utf8 } from '@acs/format/bytes';
import { checkAtMost } from '@acs/format/errors';
import { isTenantObjectKey } from '@acs/format/internal';

const MAX_NAME_LENGTH = 1024;

/** Whether a tenant can have this name. */
export function isName(name: unknown): name is string {
  if (typeof name !== 'string' || name === '' || /\p{Cs}/u.test(name)) return false;
  return 3 * name.length <= MAX_NAME_LENGTH || utf8(name).length <= MAX_NAME_LENGTH;
}

/** Returns a tenant's name, or throws if it cannot be one. */
export function checkName(name: unknown): string {
  if (isName(name)) return name;
  if (typeof name === 'string') checkAtMost(utf8(name).length, MAX_NAME_LENGTH, "A tenant's name");
  throw new AcsError('invalid_argument', "A tenant's name must be text that is not empty and that UTF-8 can store.");
}

/** A hash of the name, so that every name has an object of its own on every store, even one that ignores case. */
export async function objectKeyOf(name: string): Promise<string> {
  return `${toHex(new Uint8Array(await crypto.subtle.digest('SHA-256', utf8(name) as BufferSource)))}.tenant`;
}

/** Whether an object key has the form of a record's. */
export function isRecordKey(key: string): boolean {
  return !key.includes('/') && isTenantObjectKey(key);
}
