import { AcsError } from '@acs/crypto';
import { checkInteger, checkVersion1Keys, cipherSettings, type Hidden, hidden } from '@acs/crypto/internal';
import { memoryDriver } from '@acs/storage';
import type { Multipart } from '@acs/storage/driver';
import { type Settings as StorageSettings, storageSettings } from '@acs/storage/internal';
import { driverStore, type SweptStore } from './driver-store.js';
import type { UploadsOptions } from './types.js';

/** The options of `createUploads`, checked and with their defaults. */
export interface Settings {
  storage: StorageSettings;
  multipart: Multipart;
  store: SweptStore;
  ttl: number;
  maxSize: number;
  format: 1 | 2;
}

/** How the other entry points reach them. */
export const uploadSettings: Hidden<Settings> = hidden('createUploads');

export function resolveSettings(options: UploadsOptions): Settings {
  const storage = storageSettings.of(options?.storage);
  const { multipart } = storage.driver;
  if (!multipart) throw new AcsError('unsupported', 'Resumable uploads need a driver that has multipart.');
  const {
    store = driverStore(memoryDriver()),
    ttl = 24 * 60 * 60 * 1000,
    maxSize = 10 * 1024 ** 3,
    format = 2,
  } = options;
  if (typeof store?.swap !== 'function')
    throw new AcsError('invalid_argument', 'store must be an upload store, such as fsStore({ root }).');
  if (checkInteger(format, 'format', 1, 2) === 1) checkVersion1Keys(cipherSettings.of(storage.cipher).keys);
  return {
    storage,
    multipart,
    store,
    format,
    ttl: checkInteger(ttl, 'ttl', 1),
    maxSize: checkInteger(maxSize, 'maxSize'),
  };
}
