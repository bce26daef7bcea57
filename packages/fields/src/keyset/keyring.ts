import { AcsError, encodeContext } from '@acs/crypto';
import type { Keyset } from '@acs/crypto/internal';
import { fromBase64Url } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import type { Primitives } from './primitives.js';

/** The most derived keys that one column caches. With a scope for each record, their number would be unbounded. */
const MAX_SUBKEYS = 4096;

type KeyUse = 'random' | 'deterministic' | 'iv' | 'index';

/** The names that a column's keys are derived from. */
export interface KeyNames {
  table: string;
  column: string;
}

/** A keyset that has been loaded. It never changes: a new revision is a new keyring. */
export class Keyring {
  readonly primitives: Primitives;
  readonly revision: number;
  readonly primary: string;
  /** The ids of the keys that lookups cover, the primary first. */
  readonly searchedIds: readonly string[];
  readonly #keys: Map<string, Uint8Array | undefined>;
  readonly #subkeys = new WeakMap<KeyNames, Map<string, Uint8Array>>();
  readonly #tenant: string | undefined;

  constructor({ revision, primary, keys }: Keyset, primitives: Primitives, tenant?: string) {
    this.#tenant = tenant;
    this.primitives = primitives;
    this.revision = revision;
    this.primary = primary;
    this.searchedIds = [primary, ...keys.filter(({ id, retired }) => !retired && id !== primary).map(({ id }) => id)];
    this.#keys = new Map(keys.map(({ id, key }) => [id, fromBase64Url(key)]));
  }

  /** Whether the two have a key in common, as any two revisions close in time do. */
  sharesKeyWith(other: Keyring): boolean {
    return [...this.#keys.keys()].some((id) => other.#keys.has(id));
  }

  has(id: string): boolean {
    return this.#keys.has(id);
  }

  /** Derives the key for one use of one column in one scope, from the keyset's key `id`. */
  subkey(id: string, use: KeyUse, names: KeyNames, scope: string | undefined): Uint8Array {
    const cache = this.#subkeys.get(names) ?? new Map<string, Uint8Array>();
    const name = `${id} ${use} ${scope ?? ''}`;
    const found = cache.get(name);
    if (found) return found;

    const key = this.#keys.get(id);
    if (!key) throw this.#missing(id);
    const subkey = this.primitives.subkey(key, encodeContext({ use, ...names, ...(scope !== undefined && { scope }) }));
    if (cache.size === MAX_SUBKEYS) cache.clear();
    this.#subkeys.set(names, cache.set(name, subkey));
    return subkey;
  }

  #missing(id: string): AcsError {
    const reason =
      this.#tenant === undefined
        ? `revision ${this.revision} of the keyset lacks. Load the newest.`
        : `the tenant ${quote(this.#tenant)} lacks. It is another tenant's, or from before the column had tenant keys.`;
    return new AcsError('no_matching_key', `The value is under the key ${id}, which ${reason}`);
  }
}
