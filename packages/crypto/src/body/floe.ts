// FLOE (c2sp.org/FLOE) with AES-256-GCM and HMAC-SHA-384. A segment is marker(4) || IV(12) || ciphertext || tag(16).

import { AcsError } from '@acs/format';
import { concat } from '@acs/format/bytes';
import { ascii, decodeUint, encodeUint, SEGMENT_OVERHEAD, truncated } from '@acs/format/internal';
import { openMessage } from '../engine/messages.js';
import { randomIv } from '../engine/random.js';
import { requireKey } from '../engine/secret-bytes.js';
import { type Engine, type Gcm, IV_LENGTH, KEY_LENGTH, TAG_LENGTH } from '../engine/types.js';
import { ignore } from '../streams/abort.js';
import { inOrder, type Job, type Producer } from '../streams/output.js';
import type { ByteReader } from '../streams/reader.js';
import { notAuthentic, type SizeCheck, trailingBytes } from './checks.js';

export const MARKER_LENGTH = 4;
/** The marker of every segment but the last, whose marker is its own length. */
export const INNER_MARKER = 0xffffffff;

const SEGMENTS_PER_KEY = 2 ** 20;
const HEADER_TAG = ascii('HEADER_TAG:');
const MESSAGE_KEY = ascii('MESSAGE_KEY:');
const SEGMENT_KEY = ascii('DEK:');
const FIRST_BLOCK = Uint8Array.of(1);
const IS_LAST = Uint8Array.of(1);
const IS_NOT_LAST = Uint8Array.of(0);

/** The public values that a file's keys are derived from. */
export interface FloeSettings {
  engine: Engine;
  segmentSize: number;
  /** FLOE's encoded parameters, and the file's IV. */
  parameters: Uint8Array;
  iv: Uint8Array;
  associatedData: Uint8Array;
}

function derive(settings: FloeSettings, key: Uint8Array, ...purpose: Uint8Array[]): Promise<Uint8Array> {
  const { engine, parameters, iv, associatedData } = settings;
  return engine.hmac(384, key, concat([parameters, iv, ...purpose, associatedData, FIRST_BLOCK]));
}

/** The tag that commits a header to its data key. */
export async function headerTag(settings: FloeSettings, dataKey: Uint8Array): Promise<Uint8Array> {
  return (await derive(settings, dataKey, HEADER_TAG)).slice(0, 32);
}

/** Seals and opens the segments of one file. */
export class Floe {
  readonly #settings: FloeSettings;
  readonly #segmentKeys = new Map<number, Promise<Gcm>>();
  #messageKey: Uint8Array | undefined;

  private constructor(settings: FloeSettings, messageKey: Uint8Array) {
    this.#settings = settings;
    this.#messageKey = messageKey;
  }

  /** Derives what it needs, so the caller can zero `dataKey` at once. */
  static async from(settings: FloeSettings, dataKey: Uint8Array): Promise<Floe> {
    return new Floe(settings, await derive(settings, dataKey, MESSAGE_KEY));
  }

  /**
   * Seals the segments from `first` to the end of `reader`, or else `count` full ones, after which the file goes on.
   * The last segment is never full, so no segment waits for the bytes after it.
   */
  seal(reader: ByteReader, first = 0, count = Infinity): Producer {
    return inOrder(this.#sealing(reader, first, first + count), this.#settings.engine.concurrency);
  }

  /** Opens the segments from `first` to the file's end, or else `count` of them, all before the last. */
  open(reader: ByteReader, check: SizeCheck, first = 0, count?: number): Producer {
    return inOrder(this.#opening(reader, check, first, count), this.#settings.engine.concurrency);
  }

  /** Zeroes the keys. */
  destroy(): void {
    this.#messageKey?.fill(0);
    this.#messageKey = undefined;
    for (const pending of this.#segmentKeys.values()) pending.then((key) => key.destroy(), ignore);
  }

  async *#sealing(reader: ByteReader, first: number, end: number): AsyncGenerator<Job, void> {
    const { segmentSize } = this.#settings;
    for (let index = first, last = false; !last && index < end; index++) {
      const key = await this.#keyFor(index);
      // Most files end in their first segment, so it is not assumed to be full.
      const job = index > first && (await sealUnlessLast(key, index, reader, segmentSize));
      if (job) yield job;
      else {
        const plaintext = await reader.take(segmentSize);
        last = plaintext.length < segmentSize;
        const iv = randomIv();
        const marker = last ? plaintext.length + SEGMENT_OVERHEAD : INNER_MARKER;
        yield segment(marker, iv, key.seal(iv, segmentAssociatedData(index, last)).finish(plaintext));
      }
    }
  }

  async *#opening(reader: ByteReader, check: SizeCheck, first: number, count?: number): AsyncGenerator<Job, void> {
    for (let index = first; count === undefined || index < first + count; index++) {
      const key = await this.#keyFor(index);
      const prefix = await takeExactly(reader, MARKER_LENGTH + IV_LENGTH);
      const marker = decodeUint(prefix, 0, MARKER_LENGTH);
      const last = marker !== INNER_MARKER;
      const length = last ? marker - SEGMENT_OVERHEAD : this.#settings.segmentSize;
      if (length < 0 || length > this.#settings.segmentSize) {
        throw new AcsError('invalid_format', "A segment's marker is damaged. Restore the file from a backup.");
      }
      if (last && count !== undefined) throw trailingBytes();
      const opening = key.open(prefix.subarray(MARKER_LENGTH), segmentAssociatedData(index, last));
      const rest = await takeExactly(reader, length + TAG_LENGTH - (await reader.feed(length, opening.update)));
      check(length, last);
      const result = opening.finish(rest).then((plaintext) => {
        if (!plaintext) throw notAuthentic(`Segment ${index}`);
        return last ? afterEndCheck(reader, plaintext) : plaintext;
      });
      yield { result };
      if (last) return;
    }
    // Reading to the end of the source lets it reuse its connection.
    await reader.peek(1);
  }

  #keyFor(index: number): Promise<Gcm> {
    const first = index - (index % SEGMENTS_PER_KEY);
    const key = this.#segmentKeys.get(first) ?? this.#deriveKey(first);
    this.#segmentKeys.set(first, key);
    return key;
  }

  async #deriveKey(first: number): Promise<Gcm> {
    const bytes = await derive(this.#settings, requireKey(this.#messageKey), SEGMENT_KEY, encodeUint(first, 8));
    return this.#settings.engine.gcm(bytes.subarray(0, KEY_LENGTH)).finally(() => bytes.fill(0));
  }
}

/** The next `length` bytes of a file. Throws `truncated` if it has fewer. */
export async function takeExactly(reader: ByteReader, length: number): Promise<Uint8Array> {
  const bytes = await reader.take(length);
  if (bytes.length < length) throw truncated();
  return bytes;
}

/** Returns a file's last plaintext, once it is certain that nothing follows. */
export async function afterEndCheck(reader: ByteReader, plaintext: Uint8Array[]): Promise<Uint8Array[]> {
  if ((await reader.peek(1)).length > 0) throw trailingBytes();
  return plaintext;
}

function segmentAssociatedData(index: number, last: boolean): Uint8Array {
  return concat([encodeUint(index, 8), last ? IS_LAST : IS_NOT_LAST]);
}

function segment(marker: number, iv: Uint8Array, sealed: Promise<Uint8Array[]>): Job {
  return { result: sealed.then((parts) => [concat([encodeUint(marker, MARKER_LENGTH), iv]), ...parts]) };
}

/**
 * Seals chunks as they arrive, which saves a copy, assuming that the segment will be full. If the input ends first, the
 * ciphertext is never released: it is decrypted and put back, for the caller to seal as the last segment under a new IV.
 */
async function sealUnlessLast(key: Gcm, index: number, reader: ByteReader, size: number): Promise<Job | undefined> {
  const iv = randomIv();
  const associatedData = segmentAssociatedData(index, false);
  const sealing = key.seal(iv, associatedData);
  if (!sealing.update) return undefined;
  const missing = size - (await reader.feed(size, sealing.update));
  const rest = await reader.take(missing);
  const sealed = sealing.finish(rest);
  if (rest.length === missing) return segment(INNER_MARKER, iv, sealed);
  reader.putBack((await openMessage(key, associatedData, concat([iv, ...(await sealed)]))) as Uint8Array);
  return undefined;
}
