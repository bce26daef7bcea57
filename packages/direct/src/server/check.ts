// Checks the object that a browser uploaded. Nothing about it is trusted.

import { AcsError, type Range, type RangeSource } from '@acs/crypto';
import { type ByteReader, chunksOf, openWithDataKey, readAll } from '@acs/crypto/internal';
import { type ParsedHeader, storedSize } from '@acs/format';
import { concat, sameBytes } from '@acs/format/bytes';
import { encodeUint, SEGMENT_OVERHEAD } from '@acs/format/internal';
import type { StorageDriver, StoredObject } from '@acs/storage/driver';
import { download } from '@acs/storage/internal';
import type { Layout } from '../layout.js';
import type { FinishOptions } from '../types.js';
import type { OpenUpload } from './record.js';

/** One version of the object that a browser uploaded. */
export interface Staged {
  key: string;
  object: StoredObject;
}

/** The errors that mean that the content is not what a ticket allows. */
const REFUSALS = ['authentication_failed', 'invalid_format', 'truncated'];

/** Returns why the object is not this upload's file, or `undefined` if it passes. */
export async function faultIn(
  driver: StorageDriver,
  { key, object }: Staged,
  { header, dataKey, terms }: OpenUpload,
  layout: Layout,
  { verify, signal }: FinishOptions,
): Promise<string | undefined> {
  const expected = layout.padding + layout.storedSize;
  if (object.size !== expected) return `it has ${object.size} bytes in the place of ${expected}`;

  async function read(offset: number, length: number, readSignal = signal): Promise<ByteReader> {
    return (await download(driver, key, { offset, length, version: object.version, signal: readSignal })).reader;
  }
  // The first segment's marker is checked too, which tells plaintext from ciphertext at no cost.
  const marker = encodeUint(layout.segments === 1 ? terms.size + SEGMENT_OVERHEAD : 0xffffffff, 4);
  const start = concat([layout.start, marker]);
  if (!sameBytes(await readAll(await read(layout.padding, start.length)), start))
    return 'it does not start as the file of its ticket must';

  // A marker is the same for every file, so there only a segment can show which key was used.
  const range = verify ? { offset: 0 } : terms.detached && { offset: terms.size };
  if (!range) return undefined;
  const shift = layout.padding + layout.start.length - header.length;
  const source: RangeSource = {
    size: storedSize(header, terms.size),
    maxRead: Infinity,
    read: (offset, length, call) => read(offset + shift, length, call.signal),
  };
  try {
    await decryptRange(header, dataKey, source, range, signal);
    return undefined;
  } catch (error) {
    if (!(error instanceof AcsError) || error.retryable || !REFUSALS.includes(error.code)) throw error;
    return 'it does not decrypt with the key of its ticket';
  }
}

/** Decrypts a range and drops the plaintext, so that any damage is thrown. */
export async function decryptRange(
  header: ParsedHeader,
  dataKey: Uint8Array,
  source: RangeSource,
  range: Range,
  signal: AbortSignal | undefined,
): Promise<void> {
  const file = await openWithDataKey(header, dataKey, source, signal);
  if (!file) throw new AcsError('authentication_failed', 'The file has another key than its upload.');
  for await (const chunk of chunksOf(await file.read(range).finally(file.close))) chunk.fill(0);
}
