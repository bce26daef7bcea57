// Keysets and secrets files are ACS files written as text. An audit that mistook them for plaintext would report that
// nothing needs their master keys.

import { fromBase64Url } from '../bytes/encodings.js';

/** How a keyset starts: the magic and version 2, the header's length, and the context `{ acs: 'keyset' }`. */
const KEYSET = /^[\s"']*QUNTAQICAAAA[\w-]{3}ADQADYWNzAAZrZXlzZX/;

/** How a secrets file starts, even in a merge conflict. */
const SECRETS = /^\s*(<{7}.*\s+)?acs-secrets \d+\s/;

/** How many bytes it takes to recognise either, in UTF-16 too. */
export const ARMOUR_START = 256;

/** The largest text file that is read, such as a keyset or a secrets file. */
export const MAX_TEXT_FILE: number = 8 * 1024 * 1024;

/** Which of our own text files starts with these bytes, if any does. */
export function armourOf(start: Uint8Array): 'keyset' | 'secrets' | undefined {
  // Keeps only the ASCII bytes, which works for any encoding. Decoding would fail on a character that was cut in two.
  const text = String.fromCharCode(...start.filter((byte) => byte > 0 && byte < 128));
  if (KEYSET.test(text)) return 'keyset';
  return SECRETS.test(text) ? 'secrets' : undefined;
}

/** The file in a keyset's text, which may be folded, or have white space or quotes around it. */
export function keysetBytes(text: string): Uint8Array | undefined {
  return fromBase64Url(text.replace(/\s+/g, '').replace(/^(["'])(.*)\1$/, '$2'));
}
