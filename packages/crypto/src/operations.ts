// What a cipher's methods do, up to the point where their result becomes bytes or a web stream.

import { type ParsedHeader, plaintextSize } from '@acs/format';
import { checkInteger } from '@acs/format/errors';
import { checkExpectedSize } from '@acs/format/internal';
import { type RangeReader, rangeReader } from './body/ranges.js';
import { createEnvelope, openEnvelope } from './keys/envelope.js';
import type { Settings } from './settings.js';
import { closingOnError, type Output, startingWith } from './streams/output.js';
import { readHeader, startOf, takeHeader } from './streams/range-source.js';
import { ByteReader } from './streams/reader.js';
import type { DecryptOptions, EncryptOptions, RangeSource, Source } from './types.js';

/** Wraps a new data key. `framed` chooses between the two forms of version 1. */
export function encrypting(settings: Settings, source: Source, call: EncryptOptions, framed = true): Promise<Output> {
  const reader = ByteReader.from(source, call.signal);
  return closingOnError(reader, async () => {
    const { header, body } = await createEnvelope(settings, call, framed);
    reader.onClose(body.destroy);
    reader.throwIfClosed();
    return { reader, produce: startingWith(header, body.seal(reader)) };
  });
}

/** Verifies the header. `parsed` is that header, if the caller has read it from the same source. */
export function decrypting(
  settings: Settings,
  source: Source,
  call: DecryptOptions,
  parsed?: ParsedHeader,
): Promise<Output> {
  const reader = ByteReader.from(source, call.signal);
  return closingOnError(reader, async () => {
    checkInteger(call.expectedSize ?? 0, 'expectedSize');
    const body = await openEnvelope(settings, await takeHeader(reader, parsed), call);
    reader.onClose(body.destroy);
    reader.throwIfClosed();
    return { reader, produce: body.open(reader, call.expectedSize) };
  });
}

/** The same, for reading ranges. */
export async function opening(
  settings: Settings,
  source: RangeSource,
  call: DecryptOptions,
  parsed?: ParsedHeader,
): Promise<RangeReader> {
  checkInteger(call.expectedSize ?? 0, 'expectedSize');
  const header = parsed ?? (await readHeader(startOf(source, call.signal)));
  const size = plaintextSize(header, source.size) ?? call.expectedSize;
  if (size !== undefined) checkExpectedSize(size, call.expectedSize);
  return rangeReader(await openEnvelope(settings, header, call), source, size, call.signal);
}
