import { AcsError } from '@acs/crypto';
import { Decrypter, Encrypter } from 'age-encryption';

/** A post-quantum key file takes about 2,100. */
const MAX_LENGTH = 16_384;

// No error here shows the text or has a cause: the library's errors quote what they could not parse.

/** Whether a text holds an identity, and not only a recipient. */
export function holdsIdentity(text: string): boolean {
  return linesOf(text).some((line) => /^[^#]*AGE-SECRET-KEY-/i.test(line));
}

/** The public key in a text, as age writes it. */
export function parseRecipient(text: unknown): string {
  const recipient = onlyKeyIn(text, 'recipient').toLowerCase();
  if (holdsIdentity(recipient)) throw invalid('The age recipient is a secret key. Give it as identity.');
  try {
    new Encrypter().addRecipient(recipient);
  } catch {
    throw invalid('The age recipient must be a whole public key, age1…, as age-keygen prints it. Plugins do not work.');
  }
  return recipient;
}

/** The secret key in a text, as age writes it. */
export function parseIdentity(text: unknown): string {
  const identity = onlyKeyIn(text, 'identity').toUpperCase();
  try {
    new Decrypter().addIdentity(identity);
  } catch {
    throw invalid(
      'The age identity must be a whole secret key, AGE-SECRET-KEY-1…, or the text of a file that has one.',
    );
  }
  return identity;
}

function linesOf(text: string): string[] {
  if (text.length <= MAX_LENGTH) return text.split(/[\r\n]/);
  throw invalid(`The age key's text has over ${MAX_LENGTH} characters. Give one key at a time.`);
}

function onlyKeyIn(text: unknown, role: string): string {
  const [key, ...others] = linesOf(typeof text === 'string' ? text : '')
    .map((line) => line.trim().replace(/^Public key: |^["']|["']$/g, ''))
    .filter((line) => line && !line.startsWith('#'));
  if (!key) throw invalid(`The age ${role} is empty, or is not text. Make one with age-keygen.`);
  if (others.length > 0)
    throw invalid(`The age ${role} has several lines that are not comments. Give one key at a time.`);
  return key;
}

export function invalid(message: string): AcsError {
  return new AcsError('invalid_argument', message);
}
