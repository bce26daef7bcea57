// Replaces an object or its header. Every write is conditional on the version that was read.

import { readSpan } from '@acs/crypto/internal';
import type { StorageDriver } from '@acs/storage';
import { checkCondition, unenforced, type WriteOptions } from '@acs/storage/driver';
import { type LocatedFile, placeHeader } from '@acs/storage/internal';
import type { ChangeOptions } from './change-all.js';

/** The options for a write that replaces `file`, and fails if it has been written or deleted since it was read. */
export function replacementOptions(
  { object }: LocatedFile,
  { assumeNoWriters }: ChangeOptions,
  signal: AbortSignal,
): WriteOptions {
  const { contentType, metadata, version } = object;
  return { contentType, metadata, replacing: object, ifVersion: version, assumeNoWriters, signal };
}

/** Wraps a driver without conditional writes. It refuses, or with `assumeNoWriters` checks the version at the end. */
export function withConditionalWrites(driver: StorageDriver): StorageDriver {
  if (driver.capabilities.conditionalWrite) return driver;
  const write: StorageDriver['write'] = async (key, body, { ifVersion, ...options }) => {
    if (!options.assumeNoWriters) throw unenforced('conditions on writes');
    async function* checkedAtEnd(): AsyncGenerator<Uint8Array> {
      yield* body;
      checkCondition(key, (await driver.stat(key, { signal: options.signal })).version, { ifVersion });
    }
    return driver.write(key, checkedAtEnd(), options);
  };
  return Object.create(driver, { write: { value: write } });
}

/** Replaces an encrypted file's header, or moves it, in the cheapest way that the store has. */
export async function replaceHeader(
  driver: StorageDriver,
  file: LocatedFile,
  next: { header: Uint8Array; detached: boolean },
  options: ChangeOptions,
  signal: AbortSignal,
): Promise<void> {
  const { key, object } = file;
  const length = file.header?.length ?? 0;
  const { start, metadata } = placeHeader(driver, next.header, next.detached, object.metadata);
  const change = { source: object, assumeNoWriters: options.assumeNoWriters, signal };
  if (file.detached && next.detached && (await driver.updateMetadata?.(key, metadata, change))) return;
  if (!file.detached && !next.detached && (await driver.splice?.(key, length, start, change))) return;
  await writeAgain(driver, file, next, options, signal);
}

/** Writes an object again with the same body, after this header and under this type. Plaintext has an empty header. */
export async function writeAgain(
  driver: StorageDriver,
  file: LocatedFile,
  next: { header: Uint8Array; detached: boolean; contentType?: string },
  options: ChangeOptions,
  signal: AbortSignal,
): Promise<void> {
  const { key, object, source } = file;
  const length = file.header?.length ?? 0;
  const { start, metadata } = placeHeader(driver, next.header, next.detached, object.metadata);
  const body = readSpan(source, { offset: length, length: source.size - length }, signal);
  try {
    body.putBack(start);
    await withConditionalWrites(driver).write(key, body, {
      ...replacementOptions(file, options, signal),
      contentType: next.contentType ?? object.contentType,
      metadata,
      size: source.size - length + start.length,
    });
  } finally {
    body.close();
  }
}
