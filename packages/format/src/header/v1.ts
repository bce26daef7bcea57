import { concat, decodeUint, encodeUint } from '../bytes/arrays.js';
import { AcsError } from '../errors/acs-error.js';
import { Cursor, damagedHeader, decodeText, encodeField, encodeTextField } from './fields.js';
import { type HeaderV1, type Incomplete, MAGIC, type ParsedHeader } from './types.js';

const ALGORITHM = 1;
const FIXED_LENGTH = 11;

export function parseV1(bytes: Uint8Array): ParsedHeader | Incomplete {
  let length = FIXED_LENGTH;
  for (let field = 0; field < 2; field++) {
    if (bytes.length < length + 2) return { need: length + 2 };
    length += 2 + decodeUint(bytes.subarray(length, length + 2));
  }
  if (bytes.length < length) return { need: length };

  const cursor = new Cursor(new Uint8Array(bytes.subarray(0, length)), MAGIC.length + 1);
  if (cursor.uint(1) !== ALGORITHM) throw damagedHeader('it has an unknown algorithm');
  const flags = cursor.uint(1);
  if (flags > 1) throw damagedHeader('it has unknown flags');
  const segmentSize = cursor.uint(4);
  const slot = { provider: decodeText(cursor.field(2), 'a provider id'), keyId: '', wrapped: cursor.field(2) };
  return { version: 1, framed: flags === 1, segmentSize, context: {}, slots: [slot], length };
}

export function encodeV1({ framed, segmentSize, context, slots }: HeaderV1): Uint8Array<ArrayBuffer> {
  const [slot] = slots;
  if (!slot || slots.length > 1 || Object.keys(context).length > 0) {
    throw new AcsError('unsupported', 'Version 1 cannot store a context, and takes a single key.');
  }
  return concat([
    Uint8Array.of(...MAGIC, 1, ALGORITHM, framed ? 1 : 0),
    encodeUint(segmentSize, 4),
    ...encodeTextField(slot.provider, 2, 'A provider id'),
    ...encodeField(slot.wrapped, 2, 'A wrapped key'),
  ]);
}
