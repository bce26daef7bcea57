import type { KeyProvider } from '@acs/crypto';
import { slotRejected, toHex } from '@acs/crypto/provider';
import { Decrypter, Encrypter, identityToRecipient } from 'age-encryption';
import { holdsIdentity, invalid, parseIdentity, parseRecipient } from './key-text.js';

/** What `ageKey` takes: either half of a key pair, or both. */
export interface AgeKeyOptions {
  /** The public key, `age1…`. Alone, it writes files and opens none. */
  recipient?: string;
  /** The secret key, `AGE-SECRET-KEY-1…`, or the text of the file that `age-keygen` wrote. It reads and writes. */
  identity?: string;
}

/**
 * An age key pair as a master key.
 *
 * @param key - The halves by name, or the text of either.
 */
export function ageKey(key: AgeKeyOptions | string): KeyProvider {
  const given: AgeKeyOptions =
    typeof key === 'string' ? { [holdsIdentity(key) ? 'identity' : 'recipient']: key } : { ...key };
  if (given.identity === undefined && given.recipient === undefined)
    throw invalid('ageKey needs a recipient or an identity. Make a pair with age-keygen.');
  const identity = given.identity === undefined ? undefined : parseIdentity(given.identity);
  const stated = given.recipient === undefined ? '' : parseRecipient(given.recipient);

  // Put off until first use, since some runtimes allow no asynchronous work while a module loads.
  let found: Promise<PublicHalf> | undefined;
  const publicHalf = (): Promise<PublicHalf> => {
    found ??= findPublicHalf(identity, stated);
    return found;
  };

  return {
    id: 'age',
    async wrap(dataKey) {
      const { recipient, keyId } = await publicHalf();
      const encrypter = new Encrypter();
      encrypter.addRecipient(recipient);
      return { keyId, wrapped: await encrypter.encrypt(dataKey) };
    },
    async unwrap(slot) {
      if (!identity || slot.keyId !== (await publicHalf()).keyId) return null;
      const decrypter = new Decrypter();
      decrypter.addIdentity(identity);
      return decrypter.decrypt(slot.wrapped).catch(() => {
        throw slotRejected();
      });
    },
    match: async (keyId) => (keyId === (await publicHalf()).keyId ? 'current' : 'other'),
    mayMatch: async (keyId) => keyId === (await publicHalf()).keyId,
  };
}

interface PublicHalf {
  recipient: string;
  keyId: string;
}

async function findPublicHalf(identity: string | undefined, stated: string): Promise<PublicHalf> {
  const recipient = identity ? await identityToRecipient(identity) : stated;
  if (stated && stated !== recipient)
    throw invalid('The age recipient and identity are not a pair. Give each to an ageKey of its own.');
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(recipient));
  return { recipient, keyId: toHex(new Uint8Array(digest, 0, 8)) };
}
