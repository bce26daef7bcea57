import { AcsError } from '@acs/crypto';
import { checkInteger } from '@acs/format/errors';
import type { Multipart, Presigning } from '@acs/storage/driver';
import { type Settings as StorageSettings, settingsOf } from '@acs/storage/internal';
import type { DirectOptions } from './types.js';

const MiB = 1024 * 1024;

/** The longest that S3 lets a presigned URL last. */
const MAX_SECONDS = 7 * 24 * 3600;

/** Milliseconds that an upload lasts. The runbook waits this long before a key is retired. */
export const UPLOAD_LIFE: number = 24 * 3_600_000;

/** The options of `createDirect`, checked and with their defaults. */
export interface Settings {
  /** The storage as the application sees it, with its prefix. */
  storage: StorageSettings;
  /** The whole store, in which keys include the prefix. Unfinished uploads are kept at its root. */
  whole: StorageSettings;
  multipart: Multipart;
  presigning: Presigning;
  maxSize: number;
  partSize: number;
}

export function resolveSettings(options: DirectOptions): Settings {
  const storage = settingsOf(options?.storage);
  const whole = storage.whole ?? storage;
  const { multipart } = whole.driver;
  if (!multipart?.presigning) {
    throw new AcsError(
      'unsupported',
      'Direct transfers need presigned URLs, which this driver cannot make. Use s3Driver. For R2, use its S3 endpoint.',
    );
  }
  return {
    storage,
    whole,
    multipart,
    presigning: multipart.presigning,
    maxSize: checkInteger(options.maxSize ?? 10 * 1024 * MiB, 'maxSize', 0, MiB * MiB),
    partSize: checkInteger(options.partSize ?? 16 * MiB, 'partSize', 5 * MiB, 256 * MiB),
  };
}

/** Checks the `expiresInSeconds` option. */
export function checkLifetime(seconds: unknown): number {
  return checkInteger(seconds, 'expiresInSeconds', 1, MAX_SECONDS);
}
