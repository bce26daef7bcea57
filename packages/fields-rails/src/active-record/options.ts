// The options of an Active Record attribute, and the keys that they name.

import { sameBytes } from '@acs/format/bytes';
import { invalid } from '../codec.js';
import type { HexOptions, Material } from '../options.js';
import { count, flag, flagOrNames, oneOf, oneOrMore, type Rule, secret, text } from '../rules.js';
import { ACTIVE_RECORD_TYPES, type ActiveRecordType } from '../values/value-types.js';
import { type ActiveRecordKeyProvider, isProvider, providedKeys } from './key-provider.js';
import { derivedKey, type KeySource, keysOf, type LazyKey } from './keys.js';

type Digest = 'SHA1' | 'SHA256';

/** Options of `activeRecord`. Keys and the salt are text as the credentials have it, and are never decoded. */
export interface ActiveRecordOptions extends HexOptions<'key' | 'deterministicKey' | 'keyDerivationSalt'> {
  /** The last encrypts, and all decrypt. */
  primaryKeys?: Material | readonly Material[];
  /** In a list, the last encrypts, and all decrypt and are searched. */
  deterministicKey?: Material | readonly Material[];
  /** The attribute's own key or keys, in the place of the others. */
  key?: Material | readonly Material[];
  keyDerivationSalt?: Material;
  /** The last encrypts, and all decrypt. By default SHA1 encrypts and both decrypt; Rails 7.1's defaults have SHA256. */
  hashDigest?: Digest | readonly Digest[];
  deterministic?: boolean;
  /** `envelope` gives each value a key of its own. An object is the application's own provider, in the place of all keys. */
  keyProvider?: 'envelope' | ActiveRecordKeyProvider;
  storeKeyReferences?: boolean;
  downcase?: boolean;
  /** As `downcase`, and keeps the spelling in a field's part `original`. */
  ignoreCase?: boolean;
  /** `true` by default. */
  compress?: boolean;
  /** The largest compressed value, once it is inflated: 16 MiB by default. */
  maxInflatedSize?: number;
  /** Ruby's name for the encoding of what is written. It does not affect reading. */
  encoding?: string;
  /** `string` by default. */
  type?: ActiveRecordType;
  /** Writes the new keys of a hash, or those listed, as symbols in YAML. */
  symbolKeys?: boolean | readonly string[];
  /** Escapes `<`, `>` and `&` in JSON, as Rails did before 8.1. `true` by default. */
  escapeJson?: boolean;
  /** The column's default in the schema. A row that holds just this text is read as it is. */
  default?: string;
  /** Reads a value that is not a message as plaintext. A message that does not decrypt is still an error. */
  supportUnencryptedData?: boolean;
}

const keys: Rule = { ...oneOrMore(secret), hasHexName: true };

/** What each option may hold. */
export const RULES: Record<string, Rule> = {
  primaryKeys: oneOrMore(secret),
  deterministicKey: keys,
  key: keys,
  keyDerivationSalt: secret,
  hashDigest: oneOrMore(oneOf('SHA1', 'SHA256')),
  deterministic: flag,
  keyProvider: {
    expected: 'envelope, or an object that has encryptionKey and decryptionKeys',
    allows: (value) => value === 'envelope' || isProvider(value),
  },
  storeKeyReferences: flag,
  downcase: flag,
  ignoreCase: flag,
  compress: flag,
  maxInflatedSize: count,
  encoding: text,
  type: oneOf(...Object.keys(ACTIVE_RECORD_TYPES)),
  symbolKeys: flagOrNames,
  escapeJson: flag,
  default: { expected: 'text', allows: (value) => typeof value === 'string' },
  supportUnencryptedData: flag,
};

/** `own` are the keys to write and search with, the newest first. `others` only decrypt. */
function listedKeys(own: LazyKey[], others: LazyKey[], knowsDigest: boolean): KeySource | undefined {
  const [writing] = own;
  if (!writing) return undefined;
  const reading = [...new Set([...own, ...others])];
  // Without `hashDigest`, either digest may be the application's, so the newest key of each one is current.
  const newest = knowsDigest ? [writing] : [writing, own[own.length / 2] as LazyKey];
  return {
    forWriting: () => writing,
    forReading: () => reading,
    forSearching: () => own,
    isNewest: (key) => newest.some((one) => sameBytes(one().bytes, key().bytes)),
  };
}

/** The attribute's keys, and the primary keys, under which `ignoreCase` keeps the original. */
export function keysFor(options: ActiveRecordOptions): { own: KeySource; primary?: KeySource } {
  const { deterministic, keyProvider, keyDerivationSalt: salt, hashDigest } = options;
  if (isProvider(keyProvider)) {
    const replaced = ['primaryKeys', 'deterministicKey', 'key', 'storeKeyReferences', 'ignoreCase'] as const;
    const conflict = replaced.find((name) => options[name]);
    if (conflict) throw invalid(`activeRecord: A custom keyProvider cannot have ${conflict} beside it.`);
    const derive = (password: Material): LazyKey => {
      if (salt && typeof hashDigest === 'string') return derivedKey(password, salt, hashDigest);
      throw invalid("activeRecord: A key provider's password needs keyDerivationSalt and one hashDigest.");
    };
    return { own: providedKeys(keyProvider, derive) };
  }
  if (!salt) throw invalid('activeRecord: Give keyDerivationSalt.');
  const derived = (passwords: Material | readonly Material[] = []): LazyKey[] =>
    keysOf([passwords].flat(), salt, [hashDigest ?? ['SHA256', 'SHA1']].flat());
  const primaryKeys = derived(options.primaryKeys);
  const ownKeys = options.key || deterministic ? derived(options.key ?? options.deterministicKey) : primaryKeys;
  const own = listedKeys(ownKeys, primaryKeys, Boolean(hashDigest));
  if (!own) throw invalid(`activeRecord: Give ${deterministic ? 'deterministicKey' : 'primaryKeys'}, or key.`);
  return { own, primary: listedKeys(primaryKeys, [], Boolean(hashDigest)) };
}
