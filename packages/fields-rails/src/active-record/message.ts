// The JSON that Active Record Encryption stores.

import type { AcsError } from '@acs/crypto';
import { concat, utf8 } from '@acs/format/bytes';
import { attempt, isBytes, isPlainObject } from '@acs/format/internal';
import { IV_LENGTH, TAG_LENGTH } from '../ciphers.js';
import { malformed } from '../codec.js';
import { asBuffer, BINARY, base64, bytesOf, isTextOrBytes, storedBytes } from '../text.js';
import { checkJsonLimits } from '../values/json.js';

/** The headers of a message. None of them is authenticated. */
export interface Headers {
  encoding?: string;
  /** The value's data key, encrypted under the primary key. */
  envelope?: Message;
  reference?: string;
  isCompressed?: boolean;
  /** What a custom key provider keeps with the value, in the place of `envelope` and `reference`. */
  tags?: Tags;
}

/** A key's `public_tags`. Text is read back as bytes. */
export type Tags = Record<string, string | Uint8Array | number | boolean | null>;

/** One encrypted value. */
export interface Message extends Headers {
  iv: Uint8Array;
  /** The ciphertext and its tag. */
  sealed: Uint8Array;
}

/** How a message starts: as Rails writes it, even if a short column cut it off, or as `jsonb` reorders it. */
const START = /^\s*\{\s*(?:"p"\s*:\s*"[\w+/=]*(?:(?:"(?:,(?:"h?)?)?)?$|"\s*,\s*"h")|"h"\s*:\s*\{\s*"(?:[ceik]|at|iv)")/;

/** The largest real message has about 20 JSON items. */
const MAX_ITEMS = 1000;

const damaged = (): AcsError =>
  malformed(
    'The value is not a message of Active Record Encryption. It is damaged, needs a keyProvider for its headers, or is not encrypted.',
  );

/** A stored value as text. A driver returns a binary column as bytes, and a JSON column already parsed. */
export function storedText(stored: unknown): string {
  if (isBytes(stored)) return asBuffer(stored).toString();
  return typeof stored === 'string' ? stored : (attempt(() => JSON.stringify(stored)) ?? '');
}

/** Whether a stored value starts as a message does. It may still be damaged. */
export const isMessage = (stored: unknown): boolean => START.test(storedText(stored));

/** Parses a stored value. With `hasTags`, unknown headers are a custom key provider's tags and not an error. */
export function parseMessage(stored: unknown, hasTags: boolean): Message {
  const text = storedText(stored);
  checkJsonLimits(text, MAX_ITEMS);
  const json: unknown = attempt(() => JSON.parse(text));
  return hasTags ? taggedMessageOf(json) : messageOf(json, true);
}

const bytes = (field: unknown): Uint8Array => storedBytes(field, 'A part of the Active Record message');

function taggedMessageOf(json: unknown): Message {
  const { p, h } = Object(json);
  const { iv, at, e, c, ...others } = Object(h);
  const tags = Object.entries(others).map(([name, tag]) => {
    if (typeof tag === 'object' && tag !== null) throw damaged();
    return [name, typeof tag === 'string' ? new Uint8Array(bytes(tag)) : tag];
  });
  return { ...messageOf({ p, h: { iv, at, e, c } }, true), tags: Object.fromEntries(tags) };
}

function messageOf(json: unknown, isOuter: boolean): Message {
  const { p, h } = Object(json);
  const { iv, at, e, k, i, c, ...others } = Object(h);
  // An unknown header is refused, since it may be a known one whose name was damaged.
  if (!isPlainObject(h) || Object.keys(others).length > 0 || (k && !isOuter) || (c !== undefined && c !== true))
    throw damaged();
  const text = (field: unknown) => (field === undefined ? field : asBuffer(bytes(field)).toString());
  if (bytes(iv).length !== IV_LENGTH || bytes(at).length !== TAG_LENGTH) throw damaged();
  if (!isOuter && e !== undefined && text(e) !== BINARY) throw damaged();
  return {
    iv: bytes(iv),
    sealed: concat([bytes(p), bytes(at)]),
    encoding: text(e),
    envelope: k === undefined ? k : messageOf(k, false),
    reference: text(i),
    isCompressed: c,
  };
}

/** Keeps Rails's order of members, since a query compares the whole text. */
function jsonOf({ iv, sealed, encoding, envelope, reference, isCompressed, tags = {} }: Message): object {
  const printed = (tag: unknown): unknown => (isTextOrBytes(tag) ? base64(bytesOf(tag)) : tag);
  return {
    p: base64(sealed.subarray(0, -TAG_LENGTH)),
    h: {
      iv: base64(iv),
      at: base64(sealed.subarray(-TAG_LENGTH)),
      e: encoding && base64(utf8(encoding)),
      ...(envelope && { k: jsonOf(envelope) }),
      ...(reference && { i: base64(utf8(reference)) }),
      ...Object.fromEntries(Object.entries(tags).map(([name, tag]) => [name, printed(tag)])),
      c: isCompressed || undefined,
    },
  };
}

/** The text that Rails stores for a message. */
export const printMessage = (message: Message): string => JSON.stringify(jsonOf(message));
