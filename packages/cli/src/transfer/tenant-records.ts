// A tenant's record may be the only copy of its keys, and its marker keeps it erased. No command on a folder replaces or removes one.

import { AcsError } from '@acs/crypto';
import { isTenantObjectKey } from '@acs/format/internal';
import type { FileInfo } from '@acs/storage';

/** Whether a stored object is a record or a marker, and not an encrypted backup of one. */
export function isTenantRecord({ key, encryption }: FileInfo): boolean {
  return isTenantObjectKey(key) && (!encryption || encryption.context.acs === 'tenant');
}

/** The error for a record that was left alone. */
export function tenantRecordError(): AcsError {
  return new AcsError(
    'conflict',
    "A tenant's record is there, which -r never replaces or removes. If you are sure, remove it by its name.",
  );
}
