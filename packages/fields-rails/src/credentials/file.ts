// Opens a credentials file: AES-128-GCM around one Marshal string.

import { AcsError } from '@acs/crypto';
import { concat, decodeSavedText } from '@acs/format/bytes';
import { attempt, isBytes } from '@acs/format/internal';
import { gcm, TAG_LENGTH } from '../ciphers.js';
import { invalid, malformed } from '../codec.js';
import { isTextOrBytes, storedBytes } from '../text.js';
import { readMarshal } from '../values/marshal/reader.js';

const MAX_FILE_SIZE = 2 * 1024 * 1024;
const KEY_DIGITS = 32;

function asText(given: unknown): string | undefined {
  if (isBytes(given)) return decodeSavedText(given);
  return typeof given === 'string' ? given : undefined;
}

function keyBytes(given: unknown, name: string): Uint8Array {
  const text = asText(given)?.trim();
  if (text?.length !== KEY_DIGITS || /[^!-~]/.test(text)) {
    const problem = text ? `is not a Rails master key (it has ${text.length} characters)` : 'is missing or empty';
    throw invalid(
      `${name} ${problem}. Give the ${KEY_DIGITS} hex digits that Rails wrote to its key file, and no more.`,
    );
  }
  // Ruby's pack("H*") accepts any character as a digit, so a key that is not hex still works in Rails.
  const digits = [...text].map((one) => (one.charCodeAt(0) + (/[a-z]/i.test(one) ? 9 : 0)) & 15);
  return Buffer.from(digits.map((digit) => digit.toString(16)).join(''), 'hex');
}

function partsOf(stored: unknown): { iv: Uint8Array; sealed: Uint8Array } {
  if (!isTextOrBytes(stored)) throw invalid("readCredentials takes the file's text or bytes, and then its key.");
  if (stored.length > MAX_FILE_SIZE)
    throw new AcsError('limit_exceeded', `The credentials file is over ${MAX_FILE_SIZE} bytes. Check the path.`);
  const text = asText(stored)?.trim() ?? '';
  if (/^<{7} /m.test(text))
    throw malformed('The credentials file has a merge conflict. Take one side whole, and make the other change again.');
  const [ciphertext, iv, tag, more] = attempt(() => text.split('--', 4).map((part) => storedBytes(part, 'It'))) ?? [];
  if (ciphertext && iv?.length === gcm.ivLength && tag?.length === TAG_LENGTH && !more)
    return { iv, sealed: concat([ciphertext, tag]) };
  throw malformed(
    'This is not the content of a Rails credentials file, which is three pieces of base64 joined by "--". ' +
      'Check the path, or restore the file.',
  );
}

/** Decrypts the file and returns its YAML. `keyName` says, for errors, where the key came from. */
export function openCredentials(stored: unknown, key: unknown, keyName: string): string {
  const { iv, sealed } = partsOf(stored);
  const plaintext = gcm.open(keyBytes(key, keyName), iv, sealed);
  if (!plaintext) {
    throw new AcsError(
      'authentication_failed',
      `${keyName} does not open these credentials. Each environment's file has its own key; if this is the right one, the file is damaged.`,
    );
  }
  // `credentials:edit` writes a binary string.
  const text = asText(attempt(() => readMarshal(plaintext)));
  if (text === undefined) throw malformed('The credentials decrypt, but not to text. Save them as UTF-8.');
  return text;
}
