// The text of a secrets file: a list of recipients in the clear, and an encrypted file in base64.

import { fromBase64, toBase64 } from '../bytes/encodings.js';
import { AcsError } from '../errors/acs-error.js';

const FIRST_LINE = 'acs-secrets 1';
const RECIPIENT = 'recipient ';

/** The largest text, in base64 and with 16 recipients, takes three quarters of this. */
const MAX_LENGTH = 2 * 1024 * 1024;

/** The magic and the version of a version 2 file, in base64. */
const VERSION_2 = 'QUNTAQI';

/** The parts of a secrets file. They are not authenticated until it is decrypted. */
export interface SecretsFile {
  /** Key specs, in the order of their slots. */
  recipients: string[];
  sealed: Uint8Array;
}

/** Splits a stored file into its parts, with any kind of line ends. */
export function parseSecretsFile(stored: string): SecretsFile {
  if (stored.length > MAX_LENGTH)
    throw new AcsError('limit_exceeded', `The secrets file has over ${MAX_LENGTH} characters. Check the path.`);
  const text = stored.replace(/\r\n?/g, '\n');
  const marker = text.search(/(?<![^\n])[^\S\n]*(<{7}|>{7}|={7})(?!\S)/);
  if (marker >= 0) {
    throw new AcsError(
      'invalid_format',
      `The secrets file has a Git conflict marker on line ${text.slice(0, marker).split('\n').length}. It cannot be merged by line: ` +
        'run "acs env merge", or take one side whole and make the other change again.',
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

/** Writes the text that `parseSecretsFile` reads. */
export function formatSecretsFile({ recipients, sealed }: SecretsFile): string {
  const body = toBase64(sealed).replace(/.{1,64}/g, '$&\n');
  return [FIRST_LINE, ...recipients.map((spec) => RECIPIENT + spec), '', body].join('\n');
}
