// Hands one file's data key to someone who has no master key, and uses it there: for key links and direct transfers.

import { AcsError, type HeaderV2, type ParsedHeader, plaintextSize } from '@acs/format';
import { RESERVED_NAME } from '@acs/format/internal';
import { Floe, headerTag } from './body/floe.js';
import { type RangeReader, rangeReader } from './body/ranges.js';
import { bodyV2, floeSettings } from './body/v2.js';
import { timingSafeEqual } from './engine/secret-bytes.js';
import { selectEngine } from './engine/select.js';
import type { Engine } from './engine/types.js';
import { checkAccepted, dataKeyOf } from './keys/envelope.js';
import { cipherSettings } from './settings.js';
import { toChunks } from './streams/output.js';
import { ByteReader } from './streams/reader.js';
import type { Cipher, RangeSource } from './types.js';

/** Encrypts the segments of one file, in any order. The caller destroys it. */
export interface SegmentSealer {
  /** Seals `count` full segments from the number `first`, or with no count, the rest of the file. */
  seal(plaintext: Uint8Array, first: number, count?: number): Promise<Uint8Array[]>;
  destroy(): void;
}

/** Unwraps a data key that is to leave this process. The caller zeroes it. */
export async function exportDataKey(cipher: Cipher, header: ParsedHeader, signal?: AbortSignal): Promise<Uint8Array> {
  if (Object.hasOwn(header.context, RESERVED_NAME))
    throw new AcsError('context_mismatch', "This is one of ACS's own files, whose keys are never handed out.");
  if (header.version === 1) {
    throw new AcsError(
      'unsupported',
      'A version 1 file does not commit to its key, so that key cannot be handed out. Migrate the file to version 2.',
    );
  }
  const settings = cipherSettings.of(cipher);
  checkAccepted(settings, header);
  return dataKeyOf(settings, header, signal);
}

/** Opens a file for ranged reads, or returns `undefined` if `dataKey` is not its key. */
export async function openWithDataKey(
  header: ParsedHeader,
  dataKey: Uint8Array,
  source: RangeSource,
  signal?: AbortSignal,
): Promise<RangeReader | undefined> {
  const engine = selectEngine();
  if (header.version === 1 || !(await isKeyOf(engine, header, dataKey))) return undefined;
  const size = plaintextSize(header, source.size);
  return rangeReader(await bodyV2(engine, header, dataKey), source, size, signal);
}

/** Prepares to write a file's body, or returns `undefined` if `dataKey` is not its key. */
export async function sealerWithDataKey(header: HeaderV2, dataKey: Uint8Array): Promise<SegmentSealer | undefined> {
  const engine = selectEngine();
  if (!(await isKeyOf(engine, header, dataKey))) return undefined;
  const floe = await Floe.from(floeSettings(engine, header), dataKey);
  return {
    seal(plaintext, first, count) {
      const reader = new ByteReader(plaintext);
      return toChunks({ reader, produce: floe.seal(reader, first, count) });
    },
    destroy: () => floe.destroy(),
  };
}

async function isKeyOf(engine: Engine, header: HeaderV2, dataKey: Uint8Array): Promise<boolean> {
  return timingSafeEqual(await headerTag(floeSettings(engine, header), dataKey), header.tag);
}
