import { AcsError, type Metadata, quote } from '@acs/storage/driver';

/** The most bytes that a blob's metadata names and values may take together. */
export const MAX_METADATA_SIZE = 8192;

/**
 * Matches object keys that would not be stored as given. A URL drops a `.` segment. Azure reads `\` as `/`, drops a dot
 * or slash at an end, and rejects control characters.
 */
const ALIASED = /[\\\p{Cc}]|^\/|\/\/|\.\/|[./]$/u;

/** Returns the object key, or throws if Azure would reject it or store it under another name. */
export function checkKey(key: string): string {
  if (!ALIASED.test(key) && key.length <= 1024 && key.split('/').length <= 254) return key;
  throw new AcsError(
    'invalid_argument',
    `Azure cannot keep the key ${quote(key)} as it is. Use at most 1,024 characters in 254 segments, with no backslash ` +
      'or control character, and no segment that is empty or ends in a dot.',
  );
}

/** Names are C# identifiers, and come back in lower case. The SDK loses `__proto__`. */
const NAME = /^(?!__proto__$)[a-z_][a-z\d_]*$/;

/** Text that an HTTP header carries unchanged. */
const PLAIN = /^[!-~]+( [!-~]+)*$/;

/** An encoded word of RFC 2047. */
const ENCODED = /^=\?UTF-8\?B\?([A-Za-z\d+/]*={0,2})\?=$/;

/** Encodes metadata so that Azure returns it unchanged, or throws if that is not possible. */
export function encodeMetadata(metadata: Metadata): Record<string, string> {
  const entries = Object.entries(metadata).map(([name, value]) => {
    if (!NAME.test(name)) {
      throw new AcsError(
        'invalid_argument',
        `Azure cannot keep the metadata name ${quote(name)}. Use a-z, 0-9 and _, and do not start with a digit.`,
      );
    }
    const plain = PLAIN.test(value) && !ENCODED.test(value);
    return [name, plain ? value : `=?UTF-8?B?${Buffer.from(value).toString('base64')}?=`];
  });
  const size = entries.flat().join('').length;
  if (size <= MAX_METADATA_SIZE) return Object.fromEntries(entries);
  throw new AcsError(
    'limit_exceeded',
    `Encoded for Azure, the metadata takes ${size} bytes, and ${MAX_METADATA_SIZE} are allowed. Store less.`,
  );
}

/** Reverses `encodeMetadata`. */
export function decodeMetadata(stored: Metadata = {}): Metadata {
  const decode = (_word: string, base64: string): string => Buffer.from(base64, 'base64').toString();
  return Object.fromEntries(Object.entries(stored).map(([name, value]) => [name, value.replace(ENCODED, decode)]));
}
