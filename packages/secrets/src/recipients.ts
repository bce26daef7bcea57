// Encrypts a secrets file for its recipients, and checks that none of them is locked out by accident.

import { AcsError, createCipher, type KeySlot } from '@acs/crypto';
import { cipherSettings, readHeader, unknownKeys, unverified } from '@acs/crypto/internal';
import type { ParsedHeader } from '@acs/format';
import { printable, quote } from '@acs/format/errors';
import { parseSecretsFile } from '@acs/format/internal';
import { decryptSecrets, encryptSecrets } from './secrets-file.js';
import type { CreateSecretsOptions, Recipient, SecretsUpdate } from './types.js';

/** A recipient that stays, with its slot in the file that is being replaced. */
interface KeptRecipient extends Recipient {
  slot: KeySlot;
}

/** Checks the list that was passed as `option`. The errors never show a name, which may be a key pasted by mistake. */
export function checkRecipients(recipients: readonly Recipient[], option: string): void {
  if (!Array.isArray(recipients) || recipients.some((recipient) => typeof recipient?.key?.wrap !== 'function'))
    throw new AcsError('invalid_argument', `${option} must be a list of { name, key }, where key is a key provider.`);
  if (recipients.some(({ name }) => typeof name !== 'string' || name === '' || name !== printable(name).trim()))
    throw new AcsError('invalid_argument', "A recipient's name must be one printable line, with no space around it.");
}

/** Finds the master key and the slot of each recipient that stays. `stored` must have been authenticated. */
export async function keptRecipients(stored: string, { keyFor, remove = [] }: SecretsUpdate): Promise<KeptRecipient[]> {
  const { recipients } = parseSecretsFile(stored);
  // Ignoring a mistyped name would leave that recipient with access.
  if (!Array.isArray(remove) || remove.some((name) => !recipients.includes(name)))
    throw new AcsError('invalid_argument', 'remove must be a list of names that the file has as recipients.');
  const { slots } = await headerOf(stored);
  if (slots.length !== recipients.length)
    throw new AcsError(
      'invalid_format',
      "The file's slots do not match its recipients. Restore it from version control.",
    );

  const listed = recipients.map((name, index) => ({ name, slot: slots[index] as KeySlot }));
  const kept = listed.filter(({ name }) => !remove.includes(name));
  return Promise.all(
    kept.map(async ({ name, slot }) => {
      const key = await keyFor(name);
      if (typeof key?.wrap === 'function') return { name, slot, key };
      throw new AcsError(
        'invalid_argument',
        `A change needs every recipient, and keyFor has no key for ${quote(name)}.`,
      );
    }),
  );
}

/** Returns the stored form of `text`, after checking that the recipients are right and that a key here opens it. */
export async function encryptForRecipients(
  text: string,
  { kept, added }: { kept: KeptRecipient[]; added: readonly Recipient[] },
  { cipher, allowUnverified, signal }: Omit<CreateSecretsOptions, 'recipients'>,
): Promise<string> {
  const own = cipher && cipherSettings.of(cipher);
  const keyTimeout = own?.keyTimeout;
  const recipients = [...kept, ...added];
  const names = recipients.map(({ name }) => name);
  checkNewNames(kept, added);
  const writer = createCipher({ keys: recipients.map(({ key }) => key), keyTimeout });
  const stored = await encryptSecrets(writer, names, text, signal);
  const header = await headerOf(stored);
  await checkNoneLockedOut(kept, header, signal);
  checkNoDuplicates(names, header.slots);

  const addedKeys = added.map(({ key }) => key);
  const reader = own
    ? createCipher({ keys: own.keys, previousKeys: [...own.previousKeys, ...addedKeys], keyTimeout })
    : writer;
  try {
    await decryptSecrets(reader, stored, signal);
  } catch (error) {
    if (!(error instanceof AcsError) || error.code === 'authentication_failed' || error.retryable) throw error;
    if (allowUnverified !== true) throw unverified(header.slots, error.code === 'no_matching_key' ? undefined : error);
  }
  return stored;
}

/** A name such as `env:APP_KEY` can mean another key on each machine. It must still mean the key that had its slot. */
async function checkNoneLockedOut(kept: KeptRecipient[], header: ParsedHeader, signal?: AbortSignal): Promise<void> {
  for (const [index, { name, key, slot }] of kept.entries()) {
    if (haveSameKey(slot, header.slots[index] as KeySlot)) continue;
    // The old slot may have the id of an earlier version of the same key.
    const unknown = await unknownKeys(createCipher({ keys: key }), { ...header, slots: [slot] }, { signal });
    if (unknown.length === 0) continue;
    throw new AcsError(
      'conflict',
      `Here ${quote(name)} is not the key that the file was written for, which this change would lock out.`,
      {
        fix: { option: 'keyFor', advice: 'Return that key from keyFor, or replace the recipient with remove and add.' },
      },
    );
  }
}

/** Adding a key under a name that is taken would look like replacing it, and leave the old key its access. */
function checkNewNames(kept: readonly Recipient[], added: readonly Recipient[]): void {
  const names = new Set(kept.map(({ name }) => name));
  for (const { name } of added) {
    if (names.has(name))
      throw new AcsError(
        'invalid_argument',
        'Two recipients have one name. To replace a key, remove its name as well.',
      );
    names.add(name);
  }
}

/** If a key were listed under two names, removing one would only appear to revoke its access. */
function checkNoDuplicates(names: string[], slots: readonly KeySlot[]): void {
  for (const [index, slot] of slots.entries()) {
    const first = slots.findIndex((other) => haveSameKey(other, slot));
    if (first === index) continue;
    const problem = `${quote(names[index] as string)} is the same key as ${quote(names[first] as string)}.`;
    throw new AcsError('invalid_argument', `${problem} List it once.`);
  }
}

function haveSameKey(a: KeySlot, b: KeySlot): boolean {
  return a.provider === b.provider && a.keyId === b.keyId;
}

function headerOf(stored: string): Promise<ParsedHeader> {
  const { sealed } = parseSecretsFile(stored);
  return readHeader(async (length) => sealed.subarray(0, length));
}
