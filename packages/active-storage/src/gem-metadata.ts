// What the gem active_cipher_storage keeps in a row's metadata. Its rotation visits only the rows that say `encrypted`,
// and have the old key's `provider_id` and `kms_key_id`.

import { AcsError } from '@acs/crypto';
import { checkUnwraps } from '@acs/crypto/internal';
import type { Header } from '@acs/format';
import type { Encryption } from '@acs/storage';
import { describeFile, type LocatedFile, locateFile } from '@acs/storage/internal';
import { type Members, writeMetadata } from './metadata.js';
import type { StoredBlob } from './row.js';
import type { Settings } from './settings.js';

/** The metadata for a file that is stored in this way. Version 1 names no key, so there it is taken to be the current one. */
export function metadataOf({ kmsKeyId }: Settings, members: Members, encryption: Encryption | null): string {
  // Lockbox marks a row `encrypted` too, and that must stay.
  if (!encryption) return writeMetadata(members, members.has('encrypted') ? {} : { encrypted: false });
  const keyId = encryption.version === 1 ? kmsKeyId : encryption.keys[0]?.keyId;
  return writeMetadata(members, {
    encrypted: true,
    cipher_version: encryption.version,
    provider_id: encryption.keys[0]?.provider,
    ...(keyId !== undefined && { kms_key_id: keyId }),
  });
}

/** The metadata for a file that may be under any key. One under a previous key keeps the `kms_key_id` that it has. */
export async function metadataOfStored(
  settings: Settings,
  members: Members,
  file: LocatedFile,
  signal: AbortSignal | undefined,
): Promise<string> {
  const { header } = file;
  const named = header?.version === 1 && settings.kmsKeyId && (await hasCurrentKey(settings, header, signal));
  return metadataOf(named ? settings : { ...settings, kmsKeyId: undefined }, members, describeFile(file).encryption);
}

export async function metadataFor(
  settings: Settings,
  blob: StoredBlob,
  signal: AbortSignal | undefined,
): Promise<string> {
  const file = await locateFile(settings.storage.driver, blob.objectKey, signal);
  if (file.header) return metadataOfStored(settings, blob.metadata, file, signal);
  // A file that was decrypted for good, as by `toPlaintext`. Lockbox's rows name no provider.
  const decrypted = settings.storage.readPlaintext && blob.metadata.has('provider_id');
  const cleared = { encrypted: false, cipher_version: undefined, provider_id: undefined, kms_key_id: undefined };
  return writeMetadata(blob.metadata, decrypted ? cleared : {});
}

async function hasCurrentKey({ storage }: Settings, header: Header, signal: AbortSignal | undefined): Promise<boolean> {
  try {
    await checkUnwraps(storage.cipher, header, { currentOnly: true, signal });
    return true;
  } catch (error) {
    if (error instanceof AcsError && ['no_matching_key', 'authentication_failed'].includes(error.code)) return false;
    throw error;
  }
}
