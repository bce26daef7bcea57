import { AcsError, type KeyProvider, type KeySlot } from '@acs/crypto';
import { abortable } from '@acs/crypto/internal';

/** Tells whether a slot is one key's, in any of its versions. */
export type KeyTest = (slot: KeySlot, signal: AbortSignal) => Promise<boolean>;

export function keyTest(key: KeyProvider | string): KeyTest {
  if (typeof key === 'string') return idTest(key.trim().toLowerCase());
  if (!key?.match)
    throw new AcsError('invalid_argument', "dependsOn must be a key's id, or a provider that has match.");
  return async ({ provider, keyId, wrapped }, signal) =>
    provider === key.id &&
    (await abortable(Promise.resolve(key.match?.(keyId, { signal, wrapped })), signal)) !== 'other';
}

/** A wrong "no" can cost someone their files, so an id also stands for its versions, its replicas and its longer forms. */
function idTest(given: string): KeyTest {
  if (given === '' || /(^|:)alias\//.test(given)) {
    throw new AcsError(
      'invalid_argument',
      "Headers hold a key's own id, never an alias. Give that id, or the key itself.",
    );
  }
  if (/[\s=]/.test(given) || /^(0x)?[\da-f]{64}$|^age(1|-secret)/.test(given)) {
    throw new AcsError('invalid_argument', "dependsOn takes a key's id as a header shows it, never the text of a key.");
  }
  const segments = (id: string): string => `/${id.replaceAll(':', '/').replace(/\/$/, '')}/`;
  const wanted = segments(/\/(mrk-\w+)$/.exec(given)?.[1] ?? given);
  return async ({ keyId }) => segments(keyId.toLowerCase()).includes(wanted);
}
