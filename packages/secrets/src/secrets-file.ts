// Encrypts and decrypts a secrets file. The context of its encrypted part holds a hash of the recipients that it lists.

import { createHash } from 'node:crypto';
import { AcsError, type Cipher, type Context } from '@acs/crypto';
import { formatSecretsFile, parseSecretsFile, RESERVED_NAME } from '@acs/format/internal';
import { isRailsCredentials } from './rails.js';

/** Decrypts a stored file, which also proves that its list of recipients has not been changed. */
export async function decryptSecrets(
  cipher: Cipher,
  stored: string,
  signal?: AbortSignal,
): Promise<{ text: string; recipients: string[] }> {
  if (isRailsCredentials(stored))
    throw new AcsError('invalid_format', 'This is a Rails credentials file. Import it first, with "acs env encrypt".');
  const file = parseSecretsFile(stored);
  try {
    const bytes = await cipher.decrypt(file.sealed, { context: contextOf(file.recipients), signal });
    return { recipients: file.recipients, text: new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes) };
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
export async function encryptSecrets(
  cipher: Cipher,
  recipients: string[],
  text: string,
  signal?: AbortSignal,
): Promise<string> {
  const sealed = await cipher.encrypt(text, { context: contextOf(recipients), signal });
  return formatSecretsFile({ recipients, sealed });
}

function contextOf(recipients: string[]): Context {
  return { [RESERVED_NAME]: 'secrets', recipients: createHash('sha256').update(recipients.join('\n')).digest('hex') };
}
