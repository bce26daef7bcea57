import { AcsError } from '@acs/crypto';
import { cipherSettings } from '@acs/crypto/internal';
import type { Storage } from '@acs/storage';
import { type Settings as StorageSettings, settingsOf } from '@acs/storage/internal';
import type { BlobsOptions } from './types.js';

/** The options of `createBlobs`, checked. */
export interface Settings extends Omit<BlobsOptions, 'storage'> {
  files: Storage;
  storage: StorageSettings;
}

/** Checks the options of `createBlobs`. */
export function resolveSettings(options: BlobsOptions): Settings {
  const storage = settingsOf(options?.storage);
  const { serviceName, layout, kmsKeyId } = options;
  if (typeof serviceName !== 'string' || serviceName === '')
    throw invalid("serviceName must be the service's name in config/storage.yml.");
  if (layout !== 'disk' && layout !== 'bucket') throw invalid("layout must be 'disk' or 'bucket'.");
  const needsKmsKeyId = kmsKeyId !== undefined || cipherSettings.of(storage.cipher).format === 1;
  if (needsKmsKeyId && (typeof kmsKeyId !== 'string' || kmsKeyId === '')) {
    throw invalid(
      "kmsKeyId must be what the gem calls the key, such as 'ACTIVE_CIPHER_MASTER_KEY'. Without it, the gem's rotation would skip new blobs.",
    );
  }
  return { files: options.storage, storage, serviceName, layout, kmsKeyId };
}

/** The error for a bad argument. */
export const invalid = (message: string): AcsError => new AcsError('invalid_argument', message);
