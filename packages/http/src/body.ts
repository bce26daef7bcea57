import { closingOnError, ignore, type Output, toStream } from '@acs/crypto/internal';
import { lengthOf } from '@acs/format/internal';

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
  { reader, produce }: Output,
  length: number,
  report: (error: unknown) => void,
): Promise<ReadableStream<Uint8Array>> {
  let sent = 0;
  let hasEnded = false;
  let closed = false;
  reader.onClose(() => {
    closed = true;
  });

  async function next(): Promise<Uint8Array[] | undefined> {
    if (hasEnded) return undefined;
    let parts = await produce();
    while (parts && lengthOf(parts) === 0) parts = await produce();
    sent += lengthOf(parts ?? []);
    hasEnded = !parts;
    // A client that has Content-Length bytes treats the file as complete, so the last ones wait until the end is verified.
    if (sent === length) while (!hasEnded) hasEnded = !(await produce());
    return parts;
  }

  let first: Promise<Uint8Array[] | undefined> | undefined = closingOnError(reader, next);
  await first;
  function reporting(): Promise<Uint8Array[] | undefined> {
    const pending = first ?? next();
    first = undefined;
    return pending.catch((error: unknown) => {
      if (!closed) report(error);
      throw error;
    });
  }
  const body = toStream({ reader, produce: reporting });
  if (typeof FixedLengthStream === 'undefined') return body;
  const { readable, writable } = new FixedLengthStream(length);
  body.pipeTo(writable).catch(ignore);
  return readable;
}
