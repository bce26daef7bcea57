// The content of a keyset, and the life cycle of its keys. The keyset of columns and each tenant's record hold one.

import { AcsError } from '@acs/format';
import { fromBase64Url, toBase64Url, toHex } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import { randomBytes } from '../engine/random.js';
import { KEY_LENGTH } from '../engine/types.js';

/** A keyset's plaintext. It is never changed in place. */
export interface Keyset {
  revision: number;
  primary: string;
  keys: { id: string; key: string; retired: boolean }[];
}

/** A keyset without its secrets. */
export interface KeysetInfo {
  /** Rises with every change. */
  revision: number;
  /** The id of the key that new values are written with. */
  primary: string;
  /** Oldest first. A retired key still decrypts, but is left out of lookups. */
  keys: { id: string; retired: boolean }[];
}

/** Parses and checks a keyset's JSON, and zeroes `plaintext`. Members that it does not know are kept. */
export function parseKeyset(plaintext: Uint8Array): Keyset {
  try {
    const keyset: Keyset = JSON.parse(new TextDecoder().decode(plaintext));
    const hasValidKeys = keyset.keys.every(
      ({ id, key }) => /^[\da-f]{8}$/.test(id) && fromBase64Url(key)?.length === KEY_LENGTH,
    );
    if (hasValidKeys && Number.isSafeInteger(keyset.revision) && keyset.keys.some(({ id }) => id === keyset.primary))
      return keyset;
  } catch {
    // A parser's error would quote the keys.
  } finally {
    plaintext.fill(0);
  }
  throw new AcsError('invalid_format', 'The keyset decrypts, but its content is not a list of keys.');
}

/** Makes a keyset with one key. */
export function newKeyset(): Keyset {
  const key = newKey([]);
  return { revision: 1, primary: key.id, keys: [key] };
}

/** Lists a keyset's keys without their secrets. */
export function keysetInfo({ revision, primary, keys }: Keyset): KeysetInfo {
  return { revision, primary, keys: keys.map(({ id, retired }) => ({ id, retired })) };
}

/** The next revision of a keyset, with these changes. */
export function revised<Current extends Keyset>(keyset: Current, changes: Partial<Current>): Current {
  return { ...keyset, ...changes, revision: keyset.revision + 1 };
}

/** The steps in a key's life. Each returns what changes in the keyset, or throws if the step is out of order. */
export const keySteps = {
  /** The new key comes last. */
  add: ({ keys }: Keyset): Partial<Keyset> => ({ keys: [...keys, newKey(keys)] }),
  promote(keyset: Keyset, id: string): Partial<Keyset> {
    if (findKey(keyset, id).retired)
      throw invalid('That key is retired, so lookups would miss its rows. Add a new one.');
    return { primary: id };
  },
  retire(keyset: Keyset, id: string): Partial<Keyset> {
    const retiring = findKey(keyset, id);
    if (id === keyset.primary) throw invalid('That is the primary key. Promote another first.');
    return { keys: keyset.keys.map((key) => (key === retiring ? { ...key, retired: true } : key)) };
  },
  destroy(keyset: Keyset, id: string): Partial<Keyset> {
    if (!findKey(keyset, id).retired) throw invalid('That key is still in use. Retire it first.');
    return { keys: keyset.keys.filter((key) => key.id !== id) };
  },
};

/** The id of the key that was added last. */
export function newestKeyId({ keys, primary }: Keyset): string {
  return keys.at(-1)?.id ?? primary;
}

function newKey(taken: Keyset['keys']): Keyset['keys'][number] {
  const id = toHex(randomBytes(4));
  if (taken.some((key) => key.id === id)) return newKey(taken);
  return { id, key: toBase64Url(randomBytes(KEY_LENGTH)), retired: false };
}

function findKey({ keys }: Keyset, id: string): Keyset['keys'][number] {
  const key = keys.find((candidate) => candidate.id === id);
  if (key) return key;
  throw new AcsError(
    'not_found',
    `The keyset has no key ${quote(String(id).slice(0, 8))}. Its keys are ${keys.map((one) => one.id).join(', ')}.`,
  );
}

function invalid(message: string): AcsError {
  return new AcsError('invalid_argument', message);
}
