import { type Context, encodeContext } from '@acs/crypto';
import { ByteReader } from '@acs/crypto/internal';
import { sameBytes } from '@acs/format/bytes';
import { conflict } from '../driver/errors.js';
import type { Cancellable, Condition, StorageDriver, Written } from '../driver/types.js';
import { checkKey } from '../object-keys.js';
import { conditionFor, contextToWrite, mergeContexts, type Settings } from '../settings.js';
import type { CopyOptions, FileInfo } from '../types.js';
import { download } from './download.js';
import { checkReadable, get } from './get.js';
import { writeFile } from './put.js';
import { describeFile, locateFile, type StoredFile } from './stored-file.js';

export async function copy(settings: Settings, from: string, to: string, options: CopyOptions): Promise<FileInfo> {
  checkKey(to);
  const { signal, expectedSize } = options;
  const condition = conditionFor(settings, options.ifAbsent);
  const file = await locateFile(settings.driver, from, signal);
  const computed = settings.context(from);
  const original = checkReadable(settings, file, { ...options, context: mergeContexts(computed, options.context) });
  const present = file.header?.context ?? {};
  const context = contextToWrite(settings, to, options.newContext ?? without(present, computed, settings.context(to)));

  const canCopyCiphertext = file.header ? sameBytes(encodeContext(present), encodeContext(context)) : false;
  // The size of a framed version 1 file can be checked only by decrypting it.
  if (canCopyCiphertext && (original.size !== undefined || expectedSize === undefined)) {
    const written = await copyStored(settings.driver, file, to, { ...condition, signal });
    return describeFile({ ...file, key: to, object: { ...file.object, ...written } });
  }

  const { body, etag, size, contentType, metadata } = await get(settings, from, {
    context: options.context,
    expectedSize,
    signal,
  });
  const input = new ByteReader(body, signal);
  try {
    // The context above was computed for the version that was first read.
    if (etag !== original.etag) throw conflict(from, {});
    // What was encrypted stays encrypted, even if encryptUploads is false.
    const target = { ...settings, encryptUploads: settings.encryptUploads || file.header !== undefined };
    return await writeFile(target, to, input, { contentType, metadata, size, context, ...condition, signal });
  } finally {
    input.close();
  }
}

/** Leaves out the pairs that belong to an object's key. */
function without(context: Context, ...computed: Context[]): Context {
  return Object.fromEntries(
    Object.entries(context).filter(([name]) => !computed.some((own) => Object.hasOwn(own, name))),
  );
}

async function copyStored(
  driver: StorageDriver,
  { key, object }: StoredFile,
  to: string,
  options: Condition & Cancellable,
): Promise<Written> {
  const inStore = await driver.copy?.(key, to, { source: object, ...options });
  if (inStore) return inStore;
  const { reader } = await download(driver, key, { version: object.version, signal: options.signal });
  try {
    const { size, contentType, metadata } = object;
    return await driver.write(to, reader, { size, contentType, metadata, ...options });
  } finally {
    reader.close();
  }
}
