// What the gem active_cipher_storage keeps in a row's metadata. Its rotation visits only the rows that say `encrypted`,
// and have the old master key's `provider_id` and `kms_key_id`.

import { AcsError } from '@acs/crypto';
import { checkUnwraps } from '@acs/crypto/internal';
import type { Header } from '@acs/format';
import type { Encryption } from '@acs/storage';
import { locateFile } from '@acs/storage/internal';
import { type Members, writeMetadata } from './metadata.js';
import type { StoredBlob } from './row.js';
import type { Settings } from './settings.js';

type FileKeys = Pick<Encryption, 'version' | 'keys'>;

/** The metadata for a file with this encryption. Version 1 names no master key, so `kmsKeyId` is used for it. */
export function metadataOf(members: Members, encryption: FileKeys | null, kmsKeyId: string | undefined): string {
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

/** The metadata for a stored file. A version 1 file under a previous master key keeps the row's `kms_key_id`. */
export async function metadataOfStored(
  settings: Settings,
  members: Members,
  header: Header | undefined,
  signal: AbortSignal | undefined,
): Promise<string> {
  const encryption = header ? { version: header.version, keys: [...header.slots] } : null;
  if (header?.version !== 1 || !settings.kmsKeyId) return metadataOf(members, encryption, undefined);
  const isCurrent = await hasCurrentKey(settings, header, signal);
  return metadataOf(members, encryption, isCurrent ? settings.kmsKeyId : undefined);
}

/** Reads a blob's header, and returns the row's metadata brought up to date with it. */
export async function metadataFor(settings: Settings, blob: StoredBlob, signal?: AbortSignal): Promise<string> {
  const { header } = await locateFile(settings.storage.driver, blob.objectKey, signal);
  if (header) return metadataOfStored(settings, blob.metadata, header, signal);
  // A row that names a provider had its file decrypted for good, as by `toPlaintext`. Lockbox's rows name none.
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
