// The stored form: a list of recipients in the clear, and an encrypted file whose context holds that list's hash.

import { createHash } from 'node:crypto';
import { AcsError, type Cipher, type Context } from '@acs/crypto';
import { fromBase64, RESERVED_NAME, toBase64 } from '@acs/crypto/internal';

const FIRST_LINE = 'acs-secrets 1';
const RECIPIENT = 'recipient ';

/** The largest text, in base64 and with 16 recipients, takes three quarters of this. */
const MAX_LENGTH = 2 * 1024 * 1024;

/** The magic and the version of a version 2 file, in base64. */
const VERSION_2 = 'QUNTAQI';

/** The parts of a secrets file. Nothing vouches for them until it has opened. */
export interface SecretsFile {
  /** Key specs, in the order of their slots. */
  recipients: string[];
  sealed: Uint8Array;
}

/** Splits a stored file into its parts, whatever its line ends have become. */
export function parseSecretsFile(stored: string): SecretsFile {
  if (stored.length > MAX_LENGTH)
    throw new AcsError('limit_exceeded', `The secrets file has over ${MAX_LENGTH} characters. Check the path.`);
  const text = stored.replace(/\r\n?/g, '\n');
  const marker = text.search(/(?<![^\n])[^\S\n]*(<{7}|>{7}|={7})(?!\S)/);
  if (marker >= 0) {
    throw new AcsError(
      'invalid_format',
      `The secrets file has a Git conflict marker on line ${text.slice(0, marker).split('\n').length}. It cannot be merged by line: ` +
        'take one side whole, and make the other change again.',
    );
  }
  const lines = text.matchAll(/\S[^\n]*/g);
  const first = lines.next().value?.[0].trimEnd() ?? '';
  if (first !== FIRST_LINE) {
    throw /^acs-secrets \d+$/.test(first)
      ? new AcsError('unsupported', 'The secrets file is of a later version. Upgrade ACS.')
      : new AcsError('invalid_format', 'This is not a secrets file. Check the path; "acs env encrypt" makes one.');
  }
  const recipients: string[] = [];
  let line = lines.next().value;
  for (; line?.[0].trimEnd().startsWith(RECIPIENT); line = lines.next().value)
    recipients.push(line[0].trimEnd().slice(RECIPIENT.length));
  const base64 = line ? text.slice(line.index).replace(/\s/g, '') : '';
  const sealed = recipients.length > 0 && base64.startsWith(VERSION_2) && fromBase64(base64);
  if (!sealed) throw new AcsError('invalid_format', 'The secrets file is damaged. Restore it from version control.');
  return { recipients, sealed };
}

/** Decrypts a stored file, which also shows that its recipients are the ones that it was written with. */
export async function openSecrets(
  cipher: Cipher,
  stored: string,
  signal?: AbortSignal,
): Promise<SecretsFile & { text: string }> {
  const file = parseSecretsFile(stored);
  try {
    const bytes = await cipher.decrypt(file.sealed, { context: contextOf(file.recipients), signal });
    return { ...file, text: new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes) };
  } catch (cause) {
    if (!(cause instanceof AcsError && cause.code === 'context_mismatch')) throw cause;
    throw new AcsError(
      'authentication_failed',
      'The listed recipients are not those that the secrets file was written for. Restore it from version control, ' +
        'and change them with "acs env recipients".',
      { cause },
    );
  }
}

/** Encrypts `text` under a fresh data key. The keys of `cipher` must be those of `recipients`, in the same order. */
export async function sealSecrets(
  cipher: Cipher,
  recipients: string[],
  text: string,
  signal?: AbortSignal,
): Promise<string> {
  const sealed = await cipher.encrypt(text, { context: contextOf(recipients), signal });
  const body = toBase64(sealed).replace(/.{1,64}/g, '$&\n');
  return [FIRST_LINE, ...recipients.map((spec) => RECIPIENT + spec), '', body].join('\n');
}

function contextOf(recipients: string[]): Context {
  return { [RESERVED_NAME]: 'secrets', recipients: createHash('sha256').update(recipients.join('\n')).digest('hex') };
}
