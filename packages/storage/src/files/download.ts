import { AcsError, type Source } from '@acs/crypto';
import { abortable, ByteReader, readerOver } from '@acs/crypto/internal';
import { describeError, quote } from '@acs/format/errors';
import { conflict } from '../driver/errors.js';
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
  const { offset = 0, length = object.size } = options;
  const end = Math.min(object.size, offset + length);

  async function* chunks(signal: AbortSignal): AsyncGenerator<Uint8Array> {
    let position = offset;
    for (let attempt = body, resumes = 0; ; resumes++) {
      let failure: unknown;
      try {
        for await (const chunk of attempt) {
          position += chunk.length;
          if (position > end)
            throw new AcsError('storage_failed', `The store sent more of ${quote(key)} than was asked for.`);
          yield chunk;
        }
      } catch (error) {
        if (signal.aborted || !isInterruption(error)) throw error;
        failure = error;
      } finally {
        attempt.close();
      }
      if (position === end) return;
      if (resumes === MAX_RESUMES) throw downloadFailed(key, failure);
      attempt = (
        await request(driver, key, { offset: position, length: end - position, version: object.version, signal })
      ).body;
    }
  }

  const reader = readerOver(chunks, options.signal);
  reader.onClose((reason) => body.close(reason));
  return { object, reader };
}

async function request(
  driver: StorageDriver,
  key: string,
  options: ReadOptions,
): Promise<{ object: StoredObject; body: ByteReader }> {
  options.signal?.throwIfAborted();
  const discard = (late: { body: Source }): void => new ByteReader(late.body).close();
  const pinned = options.version !== undefined;
  const { object, body } = await abortable(driver.read(key, options), options.signal, discard).catch(
    (error: unknown) => {
      throw pinned && error instanceof AcsError && error.code === 'not_found' ? conflict(key, {}, error) : error;
    },
  );
  // Some servers ignore the condition on a read, and bytes of two versions must never mix.
  if (pinned && object.version !== options.version) {
    discard({ body });
    throw conflict(key, {});
  }
  return { object, body: new ByteReader(body, options.signal) };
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
