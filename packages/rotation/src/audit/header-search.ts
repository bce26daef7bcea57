// Finds the headers of version 2 files that are written as base64 inside other content: a keyset in a .env or JSON file,
// say, or a write-only column in a database dump. It streams, and takes linear time.

import { AcsError } from '@acs/crypto';
import { type ParsedHeader, parseHeader } from '@acs/format';
import { fromBase64 } from '@acs/format/bytes';

/** The first nine bytes of a version 2 file, in base64. */
const SIGNATURE = 'QUNTAQICAAAA';

/**
 * The signature after a second round of base64, as in a Kubernetes secret. Base64 encodes groups of three bytes,
 * so there is one form for each alignment. They leave out the signature's first 0, 1 and 2 characters.
 */
const ENCODED_SIGNATURES = [0, 1, 2].map((skipped) => btoa(SIGNATURE.slice(skipped, skipped + 9)));
const ANY_SIGNATURE = [SIGNATURE, ...ENCODED_SIGNATURES].join('|');

/** Enough characters for the longest header, of 64 KiB, after two rounds of base64. */
const LOOKAHEAD = 120_000;
/** How many characters are gathered for each search. */
const BATCH = 8 * LOOKAHEAD;

const BACKSLASH = 0x5c;
const DROPPED = 0;

/** For each byte, the same digit in standard base64, `DROPPED` for white space and UTF-16's zeros, or else a full stop. */
const DIGITS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte).replace('-', '+').replace('_', '/');
  if (/[\0\t\n\r ]/.test(character)) return DROPPED;
  return (/[A-Za-z\d+/]/.test(character) ? character : '.').charCodeAt(0);
});
const ESCAPED_SPACE = new Set(Array.from('nrt', (letter) => letter.charCodeAt(0)));

/**
 * Yields each header in `content`. If something starts like a header and cannot be parsed as one, it yields
 * `damaged` and ends.
 */
export async function* headersIn(content: AsyncIterable<Uint8Array>): AsyncGenerator<ParsedHeader | 'damaged'> {
  const signatures = new RegExp(ANY_SIGNATURE, 'g');
  let text = '';
  for await (const { piece, isLast } of digitsOf(content)) {
    text += piece;
    // A header that starts after this point may not have arrived whole.
    const end = isLast ? text.length : text.length - LOOKAHEAD;
    let searched = 0;
    signatures.lastIndex = 0;
    for (let match = signatures.exec(text); match && match.index < end; match = signatures.exec(text)) {
      const header = headerAt(text, match.index, ENCODED_SIGNATURES.indexOf(match[0]));
      yield header ?? 'damaged';
      if (!header) return;
      searched = match.index + header.length;
      signatures.lastIndex = searched;
    }
    text = text.slice(Math.max(searched, end));
  }
}

/** The content as text in which folded, escaped or UTF-16 base64 has become one unbroken run of digits. */
async function* digitsOf(content: AsyncIterable<Uint8Array>): AsyncGenerator<{ piece: string; isLast: boolean }> {
  const decoder = new TextDecoder();
  const state = { escaping: false };
  let piece = '';
  for await (const chunk of content) {
    for (let start = 0; start < chunk.length; start += BATCH) {
      piece += decoder.decode(keepDigits(chunk.subarray(start, start + BATCH), state));
      if (piece.length < BATCH) continue;
      yield { piece, isLast: false };
      piece = '';
    }
  }
  yield { piece, isLast: true };
}

/** Maps bytes through `DIGITS`, and drops backslashes and escaped white space. `state` carries over between chunks. */
function keepDigits(bytes: Uint8Array, state: { escaping: boolean }): Uint8Array {
  const kept = new Uint8Array(bytes.length);
  let length = 0;
  let { escaping } = state;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    if (byte === 0) continue;
    const digit = DIGITS[byte] as number;
    if (digit !== DROPPED && byte !== BACKSLASH && !(escaping && ESCAPED_SPACE.has(byte))) kept[length++] = digit;
    escaping = byte === BACKSLASH;
  }
  state.escaping = escaping;
  return kept.subarray(0, length);
}

/** Reads the header whose signature is at `start`. `skipped` is -1 unless that is one of the encoded signatures. */
function headerAt(text: string, start: number, skipped: number): ParsedHeader | undefined {
  function firstBytes(length: number): Uint8Array | undefined {
    if (skipped < 0) return decodeAt(text, start, length);
    const inner = decodeAt(text, start, digitsFor(length) - skipped) ?? new Uint8Array(0);
    const digits = new TextDecoder().decode(keepDigits(inner, { escaping: false }));
    return decodeAt(SIGNATURE.slice(0, skipped) + digits, 0, length);
  }
  try {
    for (let need = 1; ; ) {
      const bytes = firstBytes(need);
      if (!bytes) return undefined;
      const parsed = parseHeader(bytes);
      if (!('need' in parsed)) return parsed;
      need = parsed.need;
    }
  } catch (error) {
    if (error instanceof AcsError) return undefined;
    throw error;
  }
}

/** Decodes at least `length` bytes, if enough digits follow `start`. In a real file they do: a body is next. */
function decodeAt(text: string, start: number, length: number): Uint8Array | undefined {
  const digits = text.slice(start, start + digitsFor(length));
  return digits.length === digitsFor(length) ? fromBase64(digits) : undefined;
}

function digitsFor(bytes: number): number {
  return Math.ceil(bytes / 3) * 4;
}
