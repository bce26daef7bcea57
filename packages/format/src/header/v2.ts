import { concat, encodeUint, lengthOf } from '../bytes/arrays.js';
import { type Context, decodeContext, encodeContext } from '../context.js';
import { AcsError } from '../errors/acs-error.js';
import { checkAtMost } from '../errors/arguments.js';
import { MAX_SEGMENT_SIZE, SEGMENT_OVERHEAD } from '../sizes.js';
import { Cursor, damagedHeader, decodeText, encodeField, encodeTextField } from './fields.js';
import { type HeaderV2, type Incomplete, type KeySlot, MAGIC, type ParsedHeader } from './types.js';

const ALGORITHM = 2;
const FIXED_LENGTH = 11;
const IV_LENGTH = 32;
const TAG_LENGTH = 32;
const PREFIX = Uint8Array.of(...MAGIC, 2, ALGORITHM, 0);

/** The most bytes that a header can have. */
export const MAX_HEADER_LENGTH = 65_536;

/** The most keys that can wrap one file. */
export const MAX_SLOTS = 16;

/** What an object starts with in place of its header, when a store keeps the header in metadata. */
export const DETACHED_MARKER: readonly number[] = [...MAGIC, 2, ALGORITHM, 1, 0, 0, 0, FIXED_LENGTH];

/** FLOE's encoded parameters, for segments that hold `segmentSize` plaintext bytes. */
export function floeParameters(segmentSize: number): Uint8Array {
  // Two zero bytes name the algorithms. The segment's and the IV's length follow, in four bytes each.
  const parameters = new Uint8Array(10);
  parameters.set(encodeUint(segmentSize + SEGMENT_OVERHEAD, 4), 2);
  parameters[9] = IV_LENGTH;
  return parameters;
}

/** FLOE's associated data. It leaves out the slots, so that they can be re-wrapped while the body stays as it is. */
export function floeAssociatedData(context: Context): Uint8Array {
  return concat([PREFIX, encodeContext(context)]);
}

export function parseV2(bytes: Uint8Array): ParsedHeader | Incomplete {
  if (bytes.length < FIXED_LENGTH) return { need: FIXED_LENGTH };
  if (DETACHED_MARKER.every((byte, at) => bytes[at] === byte)) {
    throw new AcsError(
      'invalid_format',
      "The file's header is in its object's metadata (acsheader). Read it through its storage, or copy it with its metadata.",
    );
  }
  const fixed = new Cursor(bytes, MAGIC.length + 1);
  if (fixed.uint(1) !== ALGORITHM) throw damagedHeader('it has an unknown algorithm');
  if (fixed.uint(1) !== 0) throw damagedHeader('it has unknown flags');
  const length = checkLength(fixed.uint(4));
  if (bytes.length < length) return { need: length };

  const cursor = new Cursor(new Uint8Array(bytes.subarray(0, length)), FIXED_LENGTH);
  const context = decodeContext(cursor.field(2));
  const slots: KeySlot[] = [];
  for (let left = checkSlotCount(cursor.uint(1)); left > 0; left--) slots.push(parseSlot(cursor));
  const segmentSize = parseParameters(cursor);
  const iv = cursor.bytes(IV_LENGTH);
  const tag = cursor.bytes(TAG_LENGTH);
  if (cursor.remaining > 0) throw damagedHeader('its fields do not fill its length');
  return { version: 2, segmentSize, context, slots, iv, tag, length };
}

export function encodeV2({ segmentSize, context, slots, iv, tag }: HeaderV2): Uint8Array<ArrayBuffer> {
  const fields = encodeField(encodeContext(context), 2, 'The context');
  fields.push(encodeUint(checkSlotCount(slots.length), 1));
  for (const slot of slots) fields.push(...encodeSlot(slot));
  fields.push(floeParameters(segmentSize), iv, tag);
  const length = checkLength(FIXED_LENGTH + lengthOf(fields));
  return concat([PREFIX, encodeUint(length, 4), ...fields]);
}

function parseSlot(cursor: Cursor): KeySlot {
  return {
    provider: decodeText(cursor.field(1), 'a provider id'),
    keyId: decodeText(cursor.field(2), 'a key id'),
    wrapped: cursor.field(2),
  };
}

function encodeSlot({ provider, keyId, wrapped }: KeySlot): Uint8Array[] {
  return [
    ...encodeTextField(provider, 1, 'A provider id'),
    ...encodeTextField(keyId, 2, 'A key id'),
    ...encodeField(wrapped, 2, 'A wrapped key'),
  ];
}

function parseParameters(cursor: Cursor): number {
  const algorithms = cursor.uint(2);
  const segmentSize = cursor.uint(4) - SEGMENT_OVERHEAD;
  if (algorithms !== 0 || cursor.uint(4) !== IV_LENGTH || segmentSize < 1)
    throw damagedHeader('it has unknown parameters');
  return checkAtMost(segmentSize, MAX_SEGMENT_SIZE, 'A segment');
}

function checkSlotCount(count: number): number {
  if (count === 0) throw damagedHeader('it holds no key');
  return checkAtMost(count, MAX_SLOTS, 'The file', 'keys');
}

function checkLength(length: number): number {
  return checkAtMost(length, MAX_HEADER_LENGTH, 'The header');
}
