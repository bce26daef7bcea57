import { AcsError } from '@acs/crypto';
import { decodeSavedText, fromBase64, fromHex } from '@acs/crypto/provider';

/** The error for a key that is missing or invalid. Its advice suits only a caller that encrypts, so others replace it. */
export function badKey(problem: string): AcsError {
  const advice =
    'Use the key that encrypted your data, or for new data make one with "acs keygen" or "openssl rand -base64 32".';
  return new AcsError('invalid_argument', problem, { fix: { option: 'key', advice } });
}

const KEY_LENGTH = 32;
const MAX_LENGTH = 16_384;

const RAILS_KEY =
  'looks like a Rails master key, which only opens credentials and is too short (16 bytes) for ACS. To import those, ' +
  'run "acs env encrypt config/credentials.yml.enc" under a new key: it finds the Rails key itself';

// From the first character to the last that is not white space, a byte-order mark, invisible, or the quote of a shell or
// a word processor.
const UNWRAPPED =
  /[^\s\x85\u200b-\u200f\u2060\ufffd"'`\u2018-\u201d](.*[^\s\x85\u200b-\u200f\u2060\ufffd"'`\u2018-\u201d])?/s;

/** A `#` that starts a line or follows a space, with the rest of its line. */
const COMMENT = /(?<![^\s\ufffd])#[^\r\n]*/g;

/** Reads a master key as people keep it. `name` says where it came from; no error shows the key. */
export function parseKey(given: string | Uint8Array, name: string): Uint8Array {
  if (typeof given !== 'string' && given.length === KEY_LENGTH && !looksTyped(given)) return given.slice();
  if (given.length > MAX_LENGTH) throw notAKey(name, 'is too long');
  const text = stripWrapping(typeof given === 'string' ? given : (decodeSavedText(given) ?? '?'));
  const key = looksLikeWords(text) ? undefined : (fromHex(text.replace(/^0x/i, '')) ?? fromAnyBase64(text));
  if (key?.length === KEY_LENGTH) return key;
  if (/^[\da-f]{32}$/i.test(text)) throw notAKey(name, RAILS_KEY);
  throw notAKey(name, problemWith(text, key));
}

/** Takes either alphabet, padded or not. */
function fromAnyBase64(text: string): Uint8Array | undefined {
  const digits = text.replace(/==?$/, '').replaceAll('-', '+').replaceAll('_', '/');
  return fromBase64(digits + '='.repeat((4 - (digits.length % 4)) % 4));
}

function notAKey(name: string, problem: string): AcsError {
  return badKey(`${name} ${problem}. A key is ${KEY_LENGTH} random bytes, as base64 or hex.`);
}

function problemWith(text: string, decoded: Uint8Array | undefined): string {
  if (text === '') return 'is empty';
  if (decoded) return `is too ${decoded.length < KEY_LENGTH ? 'short' : 'long'} (${decoded.length} bytes)`;
  if (/^(export\s+)?\w+\s*=\s*[^\s=]/.test(text)) return 'holds a NAME=value line, and must hold only the value';
  return 'is not a key: it looks like a passphrase, or was copied wrongly';
}

/** Whether 32 bytes are a passphrase: random bytes are never all printable. One byte repeated is allowed, for tests. */
function looksTyped(bytes: Uint8Array): boolean {
  return (
    new Set(bytes).size > 1 && bytes.every((byte) => (byte >= 0x20 && byte < 0x7f) || byte === 0x0a || byte === 0x0d)
  );
}

/** Forty-three lower-case letters are valid base64, but a random key has no capital only once in 5 billion. */
function looksLikeWords(text: string): boolean {
  return /^[a-z\d_-]+$/.test(text) && /[g-wyz]/.test(text);
}

function stripWrapping(given: string): string {
  // A UTF-16 file that was read as UTF-8 has a NUL beside each character.
  const uncommented = given.replaceAll('\0', '').replace(COMMENT, '');
  const inner = UNWRAPPED.exec(uncommented)?.[0] ?? '';
  // Tools such as xxd and base64 fold their output.
  return inner
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .join('');
}

/** Whether a variable's name or a path looks like a key that was passed by mistake, which no error may repeat. */
export function resemblesKey(name: string): boolean {
  return /^["'\s]*((?=.*[a-z])[\w+/-]{40,44}=*|(0x)?[\da-fA-F]{48,})["'\s]*$/.test(name);
}
