import { ByteReader, closingOnError, ignore, toStream } from '@acs/crypto/internal';

/** Workers have it, and send a `Content-Length` only for a body that comes from it. */
declare const FixedLengthStream: (new (length: number) => TransformStream<Uint8Array, Uint8Array>) | undefined;

/** Whether this is a Worker. */
export function onWorkers(): boolean {
  return typeof FixedLengthStream !== 'undefined';
}

/**
 * Makes a response's body from `length` bytes of plaintext. It rejects if the first chunk cannot be read, while there
 * is still time for an error status. A later failure is passed to `report`, and ends the stream in an error.
 */
export async function responseBody(
  plaintext: ReadableStream<Uint8Array>,
  length: number,
  report: (error: unknown) => void,
): Promise<ReadableStream<Uint8Array>> {
  const reader = new ByteReader(plaintext);
  let sent = 0;
  let closed = false;
  reader.onClose(() => {
    closed = true;
  });

  async function next(): Promise<Uint8Array[] | undefined> {
    const chunk = await reader.next();
    sent += chunk?.length ?? 0;
    // A client that has Content-Length bytes treats the file as complete, so the last ones wait until the end is verified.
    if (sent === length) await reader.peek(1);
    return chunk && [chunk];
  }

  let first: Promise<Uint8Array[] | undefined> | undefined = closingOnError(reader, next);
  await first;
  const body = toStream(reader, async () => {
    const pending = first ?? next();
    first = undefined;
    return pending.catch((error: unknown) => {
      if (!closed) report(error);
      throw error;
    });
  });
  if (typeof FixedLengthStream === 'undefined') return body;
  const { readable, writable } = new FixedLengthStream(length);
  body.pipeTo(writable).catch(ignore);
  return readable;
}
