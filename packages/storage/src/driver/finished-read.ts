import { outputOf, toStream } from '@acs/crypto/internal';
import { openerOf, withLazyBody } from '../lazy-body.js';
import type { StoredObject } from './types.js';

type Body = ReadableStream<Uint8Array>;

/** Gives a read's body. Until it has been called, it holds the read and its bytes. */
type Opener = (() => Body) & { untouched?: { result: object; bytes: Uint8Array } };

/** What a driver's `read` returns when it has all the bytes. Its `body` is a stream, which the storage need not make. */
export function finishedRead(object: StoredObject, bytes: Uint8Array): { object: StoredObject; body: Body } {
  let stream: Body | undefined;
  const open: Opener = () => {
    open.untouched = undefined;
    stream ??= toStream(outputOf(bytes));
    return stream;
  };
  const result = withLazyBody({ object }, open);
  open.untouched = { result, bytes };
  return result;
}

/** The bytes of a `finishedRead`, unless a wrapper has taken or replaced its body. */
export function finishedBytes(result: object): Uint8Array | undefined {
  const open: Opener | undefined = openerOf(result);
  return open?.untouched?.result === result ? open.untouched.bytes : undefined;
}
