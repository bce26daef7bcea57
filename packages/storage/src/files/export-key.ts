import { AcsError, type Context } from '@acs/crypto';
import { exportDataKey } from '@acs/crypto/internal';
import type { ParsedHeader } from '@acs/format';
import { quote } from '@acs/format/errors';
import type { Cancellable } from '../driver/types.js';
import { checkKey } from '../object-keys.js';
import { mergeContexts, type Settings } from '../settings.js';
import { checkReadable } from './get.js';
import { locateFile, type StoredFile } from './stored-file.js';

/** A stored file with its data key, which the caller zeroes. */
export interface KeyedFile extends StoredFile {
  header: ParsedHeader;
  dataKey: Uint8Array;
}

/** Checks a file as `get` does, and unwraps its data key for a reader who has no master key. */
export async function exportFileKey(
  settings: Settings,
  key: string,
  { context, signal }: Cancellable & { context?: Context },
): Promise<KeyedFile> {
  checkKey(key);
  const required = mergeContexts(settings.context(key), context);
  const { object, header, detached } = await locateFile(settings.driver, key, signal);
  if (!header) throw new AcsError('not_encrypted', `${quote(key)} is not an ACS file, so it has no key to hand out.`);
  const file = { key, object, header, detached };
  checkReadable(settings, file, { context: required });
  return { ...file, dataKey: await exportDataKey(settings.cipher, header, signal) };
}
