// Adapts an application's own key provider, which has the same methods as one in Rails.

import { AcsError } from '@acs/crypto';
import type { CallOptions } from '@acs/fields';
import { sameBytes } from '@acs/format/bytes';
import { checkAtMost } from '@acs/format/errors';
import { KEY_LENGTH } from '../ciphers.js';
import { invalid } from '../codec.js';
import type { Material } from '../options.js';
import { secret } from '../rules.js';
import { isTextOrBytes } from '../text.js';
import type { KeySource, LazyKey } from './keys.js';
import type { Tags } from './message.js';

/** As `ActiveRecord::Encryption::Key`: a `secret` of 32 bytes, or a `password` to derive it from, and its `public_tags`. */
export type ActiveRecordKey = ({ secret: Material } | { password: Material }) & { tags?: Tags };

/** A custom key provider of Active Record Encryption. `record` is the row, if the call has one. */
export interface ActiveRecordKeyProvider {
  /** The key to write with. */
  encryptionKey(record: never): ActiveRecordKey;
  /** The keys to try on a message with these tags. A search passes no tags, and needs every key. */
  decryptionKeys(tags: Tags, record: never): readonly ActiveRecordKey[];
  /** Whether a message with these tags can stay. By default, only one that is under `encryptionKey` can. */
  isCurrent?(tags: Tags, record: never): boolean;
}

const MAX_KEYS = 1000;
const MAX_TAGS = 100;

/** Whether a value has the methods of a key provider. */
export const isProvider = (value: unknown): value is ActiveRecordKeyProvider =>
  typeof Object(value).encryptionKey === 'function' && typeof Object(value).decryptionKeys === 'function';

function callProvider<T>(method: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof AcsError) throw error;
    // Its message might quote a key.
    throw invalid(`The key provider's ${method} threw. Check that the record has what it reads.`);
  }
}

function checkTags(tags: Tags): Tags {
  checkAtMost(Object.keys(tags).length, MAX_TAGS, 'A key', 'tags');
  const isPlain = (tag: unknown): boolean =>
    isTextOrBytes(tag) || tag === null || typeof tag === 'boolean' || Number.isSafeInteger(tag);
  if (Object.entries(tags).every(([name, tag]) => !/^(iv|at|e|c|\d+)$/.test(name) && isPlain(tag))) return tags;
  throw invalid(
    "A key's tags are text, bytes, integers, booleans or null, and none is named iv, at, e, c or a number.",
  );
}

/** The keys of a custom provider. `derive` turns one of its passwords into a key. */
export function providedKeys(provider: ActiveRecordKeyProvider, derive: (password: Material) => LazyKey): KeySource {
  function keyOf(given: ActiveRecordKey): LazyKey {
    const { secret: own, password, tags: unchecked = {} } = Object(given);
    const tags = checkTags(Object(unchecked));
    if (own === undefined && secret.allows(password)) return () => ({ bytes: derive(password)().bytes, tags });
    if (isTextOrBytes(own) && Buffer.byteLength(own) === KEY_LENGTH) return () => ({ bytes: Buffer.from(own), tags });
    throw invalid(
      'A key provider gives { secret } of 32 bytes, or { password }, and does so at once, with no promise.',
    );
  }

  const forWriting = (call?: CallOptions): LazyKey =>
    keyOf(callProvider('encryptionKey', () => provider.encryptionKey(call?.record as never)));

  function reading(tags: Tags, call?: CallOptions): LazyKey[] {
    const keys = callProvider('decryptionKeys', () => provider.decryptionKeys(tags, call?.record as never));
    if (!Array.isArray(keys)) throw invalid("The key provider's decryptionKeys must give a list, with no promise.");
    checkAtMost(keys.length, MAX_KEYS, "The key provider's list", 'keys');
    return keys.map(keyOf);
  }

  return {
    forWriting,
    forReading: ({ tags = {} }, call) => reading(tags, call),
    forSearching: (call) => [forWriting(call), ...reading({}, call)],
    isNewest: (key, { tags = {} }, call) =>
      provider.isCurrent
        ? callProvider('isCurrent', () => provider.isCurrent?.(tags, call?.record as never)) === true
        : sameBytes(key().bytes, forWriting(call)().bytes),
  };
}
