// Writes a secrets file for its recipients, and makes sure that nobody loses it on the way.

import { AcsError, type Cipher, createCipher, type KeyProvider, type KeySlot } from '@acs/crypto';
import { cipherSettings, readHeader, unknownSlots, unverified } from '@acs/crypto/internal';
import type { ParsedHeader } from '@acs/format';
import { printable, quote } from '@acs/format/errors';
import { openSecrets, parseSecretsFile, sealSecrets } from '@acs/secrets/internal';
import { describeFailure, usageError } from './errors.js';
import { loadKey, publicSpec } from './keys.js';

/** A key that a secrets file is written for. */
export interface Recipient {
  spec: string;
  key: KeyProvider;
  /** Its slot in the file that is being replaced. A recipient that is being added has none. */
  slot?: KeySlot;
}

/** A key that the user named, as it is to be listed. */
export async function newRecipient(given: string, key: KeyProvider): Promise<Recipient> {
  return { spec: listable(await publicSpec(given, key)), key };
}

/** Loads the recipients of a file that has opened, but for those in `removed`. */
export async function keptRecipients(stored: string, removed: string[], signal: AbortSignal): Promise<Recipient[]> {
  const { recipients } = parseSecretsFile(stored);
  const { slots } = await headerOf(stored);
  if (slots.length !== recipients.length)
    throw new AcsError(
      'invalid_format',
      "The file's slots do not match its recipients. Restore it from version control.",
    );
  const kept = recipients.map((spec, at) => ({ spec, slot: slots[at] })).filter(({ spec }) => !removed.includes(spec));
  return Promise.all(
    kept.map(async ({ spec, slot }) => {
      try {
        return { spec, slot, key: await loadKey(listable(spec), signal) };
      } catch (cause) {
        signal.throwIfAborted();
        const problem = `A change needs every recipient, and ${quote(spec)} cannot be used here.`;
        throw new AcsError('key_provider_failed', `${problem} ${describeFailure(cause)}`, { cause });
      }
    }),
  );
}

/** The stored form of `text`, under a fresh data key. `own` holds the user's keys. */
export async function sealFor(
  recipients: Recipient[],
  text: string,
  { own, allowUnverified, signal }: { own: Cipher; allowUnverified?: boolean; signal: AbortSignal },
): Promise<string> {
  if (recipients.length === 0) throw usageError('That would leave no recipient. Give --add as well.');
  const cipher = createCipher({ keys: recipients.map(({ key }) => key) });
  const specs = recipients.map(({ spec }) => spec);
  const stored = await sealSecrets(cipher, specs, text, signal);
  const header = await headerOf(stored);
  await checkSlots(recipients, header, signal);

  const { keys, previousKeys } = cipherSettings.of(own);
  const added = recipients.filter(({ slot }) => !slot).map(({ key }) => key);
  try {
    await openSecrets(createCipher({ keys, previousKeys: [...previousKeys, ...added] }), stored, signal);
  } catch (error) {
    if (!(error instanceof AcsError) || error.code === 'authentication_failed' || error.retryable) throw error;
    if (!allowUnverified) throw unverified(header.slots, error.code === 'no_matching_key' ? undefined : error);
  }
  return stored;
}

/** A spec such as `env:NAME` can mean another key on each machine, so each must still mean the key that had its slot. */
async function checkSlots(recipients: Recipient[], header: ParsedHeader, signal: AbortSignal): Promise<void> {
  for (const [at, { spec, key, slot }] of recipients.entries()) {
    const made = header.slots[at] as KeySlot;
    const isSameKey = (other: KeySlot): boolean => other.provider === made.provider && other.keyId === made.keyId;
    // An id that differs may yet be that of an earlier version of the key.
    if (slot && !isSameKey(slot)) {
      if ((await unknownSlots(createCipher({ keys: key }), { ...header, slots: [slot] }, { signal })).length > 0) {
        throw new AcsError(
          'conflict',
          `Here ${quote(spec)} is not the key that the file was written for, which this change would lock out. ` +
            'Make it that key, or replace it with "acs env recipients --remove SPEC --add SPEC".',
        );
      }
    }
    // Removing one of two names for a key would seem to shut it out.
    const twin = recipients[header.slots.slice(0, at).findIndex(isSameKey)];
    if (twin)
      throw new AcsError('invalid_argument', `${quote(spec)} is the same key as ${quote(twin.spec)}. List it once.`);
  }
}

/** Never repeats the spec, since a URL's password or query may be a secret. */
function listable(spec: string): string {
  if (/^(file|age):(-$|\/dev\/|\/proc\/)/.test(spec))
    throw usageError(
      'A recipient must be there for the next change, so it cannot be a pipe. Use env:NAME or file:PATH.',
    );
  if (spec !== printable(spec).trim() || /^azure-kv:.*[@?#]/.test(spec))
    throw usageError('A recipient is listed in the clear: give one line, with no final space, password or query.');
  return spec;
}

function headerOf(stored: string): Promise<ParsedHeader> {
  const { sealed } = parseSecretsFile(stored);
  return readHeader(async (length) => sealed.subarray(0, length));
}
