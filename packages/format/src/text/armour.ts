// Keysets and secrets files are ACS files written as text. Taken for plaintext, they would make an audit say that
// nothing needs their keys.

import { fromBase64Url } from '../bytes/encodings.js';

/** How a keyset starts: the magic and version 2, the header's length, and the context `{ acs: 'keyset' }`. */
const KEYSET = /^[\s"']*QUNTAQICAAAA[\w-]{3}ADQADYWNzAAZrZXlzZX/;

/** How a secrets file starts, even in a merge conflict. */
const SECRETS = /^\s*(<{7}.*\s+)?acs-secrets \d+\s/;

/** Bytes enough to tell either, in UTF-16 too. */
export const ARMOUR_START = 256;

/** The most bytes that are read of a text file, such as these. */
export const MAX_TEXT_FILE: number = 8 * 1024 * 1024;

/** Which of our own text files starts with these bytes, if any does. */
export function armourOf(start: Uint8Array): 'keyset' | 'secrets' | undefined {
  // Only the ASCII, in any encoding. Decoding would fail on a character that was cut in two.
  const text = String.fromCharCode(...start.filter((byte) => byte > 0 && byte < 128));
  return KEYSET.test(text) ? 'keyset' : SECRETS.test(text) ? 'secrets' : undefined;
}

/** The file in a keyset's text, which may be folded, or have white space or quotes around it. */
export function keysetBytes(text: string): Uint8Array | undefined {
  return fromBase64Url(text.replace(/\s+/g, '').replace(/^(["'])(.*)\1$/, '$2'));
}
