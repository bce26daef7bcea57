import { AcsError, createCipher } from '@acs/crypto';
import { cipherSettings, type HiddenState, hiddenState } from '@acs/crypto/internal';
import { checkInteger } from '@acs/format/errors';
import type { Multipart } from '@acs/storage/driver';
import { type Settings as StorageSettings, settingsOf } from '@acs/storage/internal';
import type { SweepableStore } from './state/driver-store.js';
import { memoryStore } from './state/memory-store.js';
import type { UploadsOptions } from './types.js';

/** The options of `createUploads`, checked and with their defaults. */
export interface Settings {
  /** The whole store. An upload records its key with the prefix, so that a sweep from any storage can discard it. */
  storage: StorageSettings;
  prefix: string;
  multipart: Multipart;
  store: SweepableStore;
  ttl: number;
  maxSize: number;
  format: 1 | 2;
}

/** How the other entry points reach them. */
export const uploadSettings: HiddenState<Settings> = hiddenState('createUploads');

export function resolveSettings(options: UploadsOptions): Settings {
  const given = settingsOf(options?.storage);
  const { whole: storage = given, prefix = '' } = given;
  const { multipart } = storage.driver;
  if (!multipart) throw new AcsError('unsupported', 'Resumable uploads need a driver that has multipart.');
  const { store = memoryStore(), ttl = 24 * 60 * 60 * 1000, maxSize = 10 * 1024 ** 3, format = 2 } = options;
  if (typeof store?.swap !== 'function')
    throw new AcsError('invalid_argument', 'store must be an upload store, such as fsStore({ root }).');
  // A cipher of that format throws if the keys do not suit it.
  if (checkInteger(format, 'format', 1, 2) === 1)
    createCipher({ keys: cipherSettings.of(storage.cipher).keys, format });
  return {
    storage,
    prefix,
    multipart,
    store,
    format,
    ttl: checkInteger(ttl, 'ttl', 1),
    maxSize: checkInteger(maxSize, 'maxSize'),
  };
}
