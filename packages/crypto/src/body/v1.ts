// The Ruby gem's format. A frame is sequence(4) || IV(12) || length(4) || ciphertext || tag(16); a file without frames
// is IV || ciphertext || tag.

import { AcsError, type HeaderV1, type ParsedHeader, resolveRange } from '@acs/format';
import { concat } from '@acs/format/bytes';
import { checkAtMost } from '@acs/format/errors';
import { decodeUint, encodeUint, lengthOf, truncated } from '@acs/format/internal';
import { openMessage, sealMessage } from '../engine/messages.js';
import { randomIv } from '../engine/random.js';
import { type Engine, type Gcm, IV_LENGTH, TAG_LENGTH } from '../engine/types.js';
import { inOrder, type Job, type Producer, slicing } from '../streams/output.js';
import type { ByteReader } from '../streams/reader.js';
import { notAuthentic, type SizeCheck, sizeCheck } from './checks.js';
import { afterEndCheck, takeExactly } from './floe.js';
import type { Body, RangedFile } from './types.js';

const LAST_FRAME = 0xffffffff;
const FRAME_PREFIX = 20;
const NO_DATA = new Uint8Array(0);

/** The frames, or the one message, of a version 1 file. Each is held whole, so each is limited to `maxBufferSize`. */
export async function bodyV1(
  engine: Engine,
  header: ParsedHeader & HeaderV1,
  dataKey: Uint8Array,
  maxBufferSize: number,
): Promise<Body> {
  const key = await engine.gcm(dataKey);

  // One at a time, since a frame may be large.
  const open = (reader: ByteReader, expectedSize?: number): Producer =>
    inOrder((header.framed ? openFrames : openWhole)(key, reader, sizeCheck(expectedSize), maxBufferSize), 1);

  const readBody = (file: RangedFile): ByteReader => file.read(header.length, file.storedSize - header.length);

  async function measure(reader: ByteReader): Promise<number> {
    try {
      const produce = open(reader);
      let size = 0;
      for (let parts = await produce(); parts; parts = await produce()) size += lengthOf(parts);
      return size;
    } finally {
      reader.close();
    }
  }

  return {
    seal: (reader) =>
      inOrder(
        header.framed ? sealFrames(key, reader, header.segmentSize) : sealWhole(key, reader, maxBufferSize),
        engine.concurrency,
      ),
    open,
    async openRange(file, range) {
      // Frames have no fixed size, so a range is found by decrypting from the start. A suffix takes two passes.
      const size = file.size ?? ('suffix' in Object(range) ? await measure(readBody(file)) : undefined);
      const { offset, length } = resolveRange(range, size ?? Number.MAX_SAFE_INTEGER);
      const reader = readBody(file);
      const frames = requiringOffset(offset, open(reader, size));
      return { reader, produce: slicing(frames, offset, length, offset + length === size) };
    },
    destroy: () => key.destroy(),
  };
}

/** Fails if a file whose size was not known ends before `offset`. */
function requiringOffset(offset: number, produce: Producer): Producer {
  let size = 0;
  return async () => {
    const parts = await produce();
    if (parts) size += lengthOf(parts);
    else resolveRange({ offset }, size);
    return parts;
  };
}

/** Seals frames from `number` on, each under a new random IV. The first one that is not full is the file's last. */
export async function* sealFrames(
  key: Gcm,
  reader: ByteReader,
  frameSize: number,
  number = 1,
): AsyncGenerator<Job, void> {
  for (let last = false; !last; number++) {
    const plaintext = await reader.take(frameSize);
    last = plaintext.length < frameSize;
    const sequence = encodeUint(last ? LAST_FRAME : checkAtMost(number, LAST_FRAME - 1, 'The file', 'frames'), 4);
    const iv = randomIv();
    const prefix = concat([sequence, iv, encodeUint(plaintext.length, 4)]);
    yield {
      result: key
        .seal(iv, sequence)
        .finish(plaintext)
        .then((sealed) => [prefix, ...sealed]),
    };
  }
}

async function* openFrames(key: Gcm, reader: ByteReader, check: SizeCheck, limit: number): AsyncGenerator<Job, void> {
  for (let number = 1, last = false; !last; number++) {
    const prefix = (await takeExactly(reader, FRAME_PREFIX)).slice();
    const sequence = prefix.subarray(0, 4);
    last = decodeUint(sequence) === LAST_FRAME;
    if (!last && decodeUint(sequence) !== number) throw notAuthentic(`The order of the frames, at frame ${number},`);
    const length = withinLimit(decodeUint(prefix.subarray(-4)), limit);
    const sealed = await takeExactly(reader, length + TAG_LENGTH);
    const plaintext = await key.open(prefix.subarray(4, -4), sequence).finish(sealed);
    if (!plaintext) throw notAuthentic(`Frame ${number}`);
    check(length, last);
    yield { result: last ? afterEndCheck(reader, plaintext) : plaintext };
  }
}

async function* sealWhole(key: Gcm, reader: ByteReader, limit: number): AsyncGenerator<Job, void> {
  const plaintext = await reader.take(limit + 1);
  withinLimit(plaintext.length, limit);
  yield { result: sealMessage(key, NO_DATA, plaintext) };
}

async function* openWhole(key: Gcm, reader: ByteReader, check: SizeCheck, limit: number): AsyncGenerator<Job, void> {
  const message = await reader.take(IV_LENGTH + limit + TAG_LENGTH + 1);
  const length = withinLimit(message.length - IV_LENGTH - TAG_LENGTH, limit);
  if (length < 0) throw truncated();
  const plaintext = await openMessage(key, NO_DATA, message);
  if (!plaintext) throw notAuthentic('The content');
  check(length, true);
  yield { result: [plaintext] };
}

function withinLimit(length: number, limit: number): number {
  if (length <= limit) return length;
  throw new AcsError(
    'limit_exceeded',
    `A version 1 frame or unframed file is held in memory, and the limit is ${limit} bytes.`,
    { fix: { option: 'maxBufferSize', advice: 'If you trust it, raise maxBufferSize.' } },
  );
}
