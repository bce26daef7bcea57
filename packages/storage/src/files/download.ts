import { AcsError, type Source } from '@acs/crypto';
import { abortable, ByteReader, pulling } from '@acs/crypto/internal';
import { describeError, quote } from '@acs/format/errors';
import { isBytes } from '@acs/format/internal';
import { conflict } from '../driver/errors.js';
import { finishedBytes } from '../driver/finished-read.js';
import type { ReadOptions, StorageDriver, StoredObject } from '../driver/types.js';

/** How often one download may break and be picked up again. */
const MAX_RESUMES = 3;

/** Bytes on their way from a store, and the object that they are from. */
export interface Download {
  object: StoredObject;
  reader: ByteReader;
}

/** Reads an object, or a part of one. If the transfer breaks, it resumes from there in the same version. */
export async function download(driver: StorageDriver, key: string, options: ReadOptions): Promise<Download> {
  const { object, body } = await request(driver, key, options);
  const { offset = 0, length = object.size, signal } = options;
  const end = Math.min(object.size, offset + length);
  // Bytes that are all in memory cannot break off.
  if (isBytes(body) && body.length === end - offset) return { object, reader: new ByteReader(body, signal) };

  let attempt = new ByteReader(body);
  let position = offset;
  let resumes = 0;

  async function next(): Promise<Uint8Array | undefined> {
    for (;;) {
      let failure: unknown;
      const chunk = await attempt.next().catch((error: unknown) => {
        if (reader.isClosed || !isInterruption(error)) throw error;
        failure = error;
      });
      position += chunk?.length ?? 0;
      if (position > end)
        throw new AcsError('storage_failed', `The store sent more of ${quote(key)} than was asked for.`);
      if (chunk) return chunk;
      attempt.close();
      if (position === end) return undefined;
      if (resumes++ === MAX_RESUMES) throw downloadFailed(key, failure);
      const rest = { offset: position, length: end - position, version: object.version, signal: reader.signal };
      attempt = new ByteReader((await request(driver, key, rest)).body, reader.signal);
    }
  }

  const reader = new ByteReader(pulling(next), signal);
  reader.onClose((reason) => attempt.close(reason));
  return { object, reader };
}

async function request(
  driver: StorageDriver,
  key: string,
  options: ReadOptions,
): Promise<{ object: StoredObject; body: Source }> {
  options.signal?.throwIfAborted();
  const discard = (late: { body: Source }): void => new ByteReader(late.body).close();
  const pinned = options.version !== undefined;
  const result = await abortable(driver.read(key, options), options.signal, discard).catch((error: unknown) => {
    throw pinned && error instanceof AcsError && error.code === 'not_found' ? conflict(key, {}, error) : error;
  });
  const { object } = result;
  const body = finishedBytes(result) ?? result.body;
  // Some servers ignore the condition on a read, and bytes of two versions must never mix.
  if (pinned && object.version !== options.version) {
    discard({ body });
    throw conflict(key, {});
  }
  return { object, body };
}

/** Whether a body failed in transit: with a socket's own error, or one that its driver calls retryable. */
function isInterruption(error: unknown): boolean {
  return error instanceof AcsError && error.code === 'storage_failed' && (error.retryable || error.cause !== undefined);
}

function downloadFailed(key: string, cause: unknown): AcsError {
  const message = `The download of ${quote(key)} broke off ${MAX_RESUMES + 1} times`;
  if (cause === undefined) return new AcsError('truncated', `${message}. Try again.`, { retryable: true });
  return new AcsError('storage_failed', `${message}. ${describeError(cause)}`, { cause, retryable: true });
}
