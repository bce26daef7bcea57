// FLOE (c2sp.org/FLOE) with AES-256-GCM and HMAC-SHA-384. A segment is marker(4) || IV(12) || ciphertext || tag(16).

import { AcsError, concat, decodeUint, encodeUint, floeParameters, SEGMENT_OVERHEAD, truncated } from '@acs/format';
import { ignore } from './abort.js';
import { notAuthentic, type SizeCheck, trailingBytes } from './checks.js';
import { utf8 } from './encoding.js';
import { type Engine, type Gcm, KEY_LENGTH, openMessage, randomIv } from './engine.js';
import { inOrder, type Job, type Producer } from './output.js';
import type { ByteReader } from './reader.js';

export const MARKER_LENGTH = 4;
/** The marker of every segment but the last, whose marker is its own length. */
export const INNER_MARKER = 0xffffffff;

const HEADER_TAG = utf8('HEADER_TAG:');
const MESSAGE_KEY = utf8('MESSAGE_KEY:');
const SEGMENT_KEY = utf8('DEK:');
const FIRST_BLOCK = Uint8Array.of(1);

/** The public values that a file's keys are derived from. */
export interface FloeSettings {
  engine: Engine;
  segmentSize: number;
  iv: Uint8Array;
  associatedData: Uint8Array;
  /** 2^20 in every file. FLOE's known-answer tests use fewer. */
  segmentsPerKey?: number;
}

function derive(settings: FloeSettings, key: Uint8Array, ...purpose: Uint8Array[]): Promise<Uint8Array> {
  const { engine, segmentSize, iv, associatedData } = settings;
  return engine.hmac(
    'SHA-384',
    key,
    concat([floeParameters(segmentSize), iv, ...purpose, associatedData, FIRST_BLOCK]),
  );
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
  seal(reader: ByteReader, first = 0, count = Number.POSITIVE_INFINITY): Producer {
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
    for (let index = first, last = false; !last && index < end; index++) {
      const key = await this.#keyFor(index);
      const plaintext = await reader.take(this.#settings.segmentSize);
      last = plaintext.length < this.#settings.segmentSize;
      yield { result: sealSegment(key, index, plaintext, last) };
    }
  }

  async *#opening(reader: ByteReader, check: SizeCheck, first: number, count?: number): AsyncGenerator<Job, void> {
    const fullLength = this.#settings.segmentSize + SEGMENT_OVERHEAD;
    for (let index = first; count === undefined || index < first + count; index++) {
      const key = await this.#keyFor(index);
      const segment = await reader.take(fullLength);
      const last = isLast(segment, fullLength);
      if (last && count !== undefined) throw trailingBytes();
      check(segment.length - SEGMENT_OVERHEAD, last);
      const result = openSegment(key, index, segment, last);
      yield { result: last ? result.then((plaintext) => atEnd(reader, plaintext)) : result };
      if (last) return;
    }
    // Reading on to the source's end lets it keep its connection.
    await reader.peek(1);
  }

  #keyFor(index: number): Promise<Gcm> {
    const first = index - (index % (this.#settings.segmentsPerKey ?? 2 ** 20));
    const key = this.#segmentKeys.get(first) ?? this.#deriveKey(first);
    this.#segmentKeys.set(first, key);
    return key;
  }

  async #deriveKey(first: number): Promise<Gcm> {
    if (!this.#messageKey) throw new TypeError('This key has been destroyed.');
    const bytes = await derive(this.#settings, this.#messageKey, SEGMENT_KEY, encodeUint(first, 8));
    return this.#settings.engine.gcm(bytes.subarray(0, KEY_LENGTH)).finally(() => bytes.fill(0));
  }
}

/** Gives a file's last plaintext, once it is certain that nothing follows. */
export async function atEnd(reader: ByteReader, plaintext: Uint8Array[]): Promise<Uint8Array[]> {
  if ((await reader.peek(1)).length > 0) throw trailingBytes();
  return plaintext;
}

function segmentData(index: number, last: boolean): Uint8Array {
  return concat([encodeUint(index, 8), Uint8Array.of(last ? 1 : 0)]);
}

async function sealSegment(key: Gcm, index: number, plaintext: Uint8Array, last: boolean): Promise<Uint8Array[]> {
  const iv = randomIv();
  const marker = encodeUint(last ? plaintext.length + SEGMENT_OVERHEAD : INNER_MARKER, MARKER_LENGTH);
  return [concat([marker, iv]), ...(await key.seal(iv, segmentData(index, last), plaintext))];
}

async function openSegment(key: Gcm, index: number, segment: Uint8Array, last: boolean): Promise<Uint8Array[]> {
  const plaintext = await openMessage(key, segmentData(index, last), segment.subarray(MARKER_LENGTH));
  if (!plaintext) throw notAuthentic(`Segment ${index}`);
  return [plaintext];
}

/** Checks a segment's length against its marker, and tells whether it claims to be the last. */
function isLast(segment: Uint8Array, fullLength: number): boolean {
  if (segment.length < SEGMENT_OVERHEAD) throw truncated();
  const marker = decodeUint(segment.subarray(0, MARKER_LENGTH));
  const length = marker === INNER_MARKER ? fullLength : marker;
  if (length < SEGMENT_OVERHEAD || length > fullLength) {
    throw new AcsError('invalid_format', "A segment's marker is damaged. Restore the file from a backup.");
  }
  if (segment.length < length) throw truncated();
  if (segment.length > length) throw trailingBytes();
  return marker !== INNER_MARKER;
}
