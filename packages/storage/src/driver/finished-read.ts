import { outputOf, toStream } from '@acs/crypto/internal';
import { hasBodyFrom, withLazyBody } from '../lazy-body.js';
import type { StoredObject } from './types.js';

type Body = ReadableStream<Uint8Array>;

const untouched = new WeakMap<object, { bytes: Uint8Array; open(): Body }>();

/** What a driver's `read` returns when it has all the bytes. Its `body` is a stream, which the storage need not make. */
export function finishedRead(object: StoredObject, bytes: Uint8Array): { object: StoredObject; body: Body } {
  let stream: Body | undefined;
  function open(): Body {
    untouched.delete(result);
    stream ??= toStream(outputOf(bytes));
    return stream;
  }
  const result = withLazyBody({ object }, open);
  untouched.set(result, { bytes, open });
  return result;
}

/** The bytes of a `finishedRead`, unless a wrapper has taken or replaced its body. */
export function finishedBytes(result: object): Uint8Array | undefined {
  const found = untouched.get(result);
  return found && hasBodyFrom(result, found.open) ? found.bytes : undefined;
}
