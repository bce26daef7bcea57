import { AcsError, encodeContext } from '@acs/crypto';
import { randomIv } from '@acs/crypto/internal';
import { concat, sameBytes, toBase64Url, utf8 } from '@acs/format/bytes';
import { encodeUint } from '@acs/format/internal';
import { invalid, isName } from '../checks.js';
import type { KeyNames, Keyring } from '../keyset/keyring.js';
import { IV_LENGTH } from '../keyset/primitives.js';
import { downcase } from './downcase.js';
import { checkPadding } from './limits.js';
import { decodeValue, encodeValue, isColumnType, pad } from './plaintext.js';
import { inspectValue, LABEL_LENGTH, PREFIX } from './stored.js';
import type { CallOptions, ColumnOptions, ColumnType, ForeignIndex, Normalizer } from './types.js';

type Step = (value: never) => unknown;

const NORMALIZERS = new Map<unknown, (text: string) => string>([
  ['lowercase', (text) => text.toLowerCase()],
  ['downcase', downcase],
  ['trim', (text) => text.trim()],
  ['NFC', (text) => text.normalize('NFC')],
  ['NFKC', (text) => text.normalize('NFKC')],
]);

const isForeignIndex = (one: unknown): one is ForeignIndex => typeof Object(one).index === 'function';

/** Our own way to store a column's values, under one set of options. */
export class Scheme {
  readonly type: ColumnType;
  readonly deterministic: boolean;
  readonly blindIndex: boolean;
  /** Whether its keys are the current tenant's, and not the keyset's. */
  readonly tenant: boolean;
  /** Another library's blind index, if it is used instead of ours. */
  readonly foreignIndex: ForeignIndex | undefined;
  /** Whether each call must give a scope or a context. */
  readonly needsCall: boolean;
  /** Whether its key depends on the scope that the caller passes. */
  readonly usesCallScope: boolean;
  readonly #options: ColumnOptions<ColumnType>;
  readonly #names: KeyNames;
  readonly #steps: Step[];
  /** Nearly every value has the same label, and encoding it costs a tenth of the call. */
  #lastLabel = { text: '', bytes: new Uint8Array(0) };

  constructor(options: ColumnOptions<ColumnType>) {
    const { type = 'string', deterministic = false, blindIndex = false, tenant = false, padding } = options;
    // While a column moves to tenant keys, callers pass a scope for the old values. The new ones must not depend on it.
    const { scope = tenant ? false : undefined } = options;
    this.#options = { ...options, scope };
    this.tenant = tenant;
    this.#names = { table: options.pinned?.table ?? options.table, column: options.pinned?.column ?? options.column };
    this.#steps = [options.normalize ?? []].flat().map((step) => stepOf(step, type));
    this.type = type;
    this.deterministic = deterministic;
    this.blindIndex = Boolean(blindIndex);
    this.foreignIndex = isForeignIndex(blindIndex) ? blindIndex : undefined;
    this.needsCall = scope === true || Boolean(options.context);
    this.usesCallScope = scope === true || scope === undefined;
    if (!Object.values(this.#names).every(isName))
      throw invalid('A column needs the names of its table and of itself.');
    if (!isColumnType(type))
      throw invalid('type must be string, bytes, number, bigint, boolean, date, json or a codec.');
    if (blindIndex && typeof blindIndex !== 'boolean' && !this.foreignIndex)
      throw invalid('blindIndex must be true, or an object that has index.');
    if (deterministic && (blindIndex || options.context))
      throw invalid('A deterministic column takes no blind index and no context.');
    if (this.#steps.length > 0 && !deterministic && !blindIndex)
      throw invalid('normalize is for a column that can be searched.');
    if (scope !== undefined && typeof scope !== 'boolean' && !isName(scope))
      throw invalid('scope must be text or true.');
    if (typeof tenant !== 'boolean') throw invalid('tenant must be true or false. The name goes to forTenant.');
    checkPadding(padding);
  }

  /** Whether the two schemes use the same keys, key names, scope and mode. */
  hasSameKeysAs(other: Scheme): boolean {
    const describe = (scheme: Scheme): string =>
      JSON.stringify([scheme.#names, scheme.#options.scope || false, scheme.deterministic, scheme.tenant]);
    return describe(this) === describe(other);
  }

  /** A value as searches see it. */
  normalize(value: unknown): unknown {
    if (this.#steps.length > 0) encodeValue(this.type, value, false);
    return this.#steps.reduce((result, step) => step(result as never), value);
  }

  encrypt(keys: Keyring, value: unknown, call: CallOptions, id = keys.primary): string {
    const mode = this.deterministic ? 'deterministic' : 'random';
    const label = `${PREFIX}${mode[0]}${id}`;
    const scope = this.#scopeFor(call);
    const plaintext = this.#plaintextOf(value);
    const data = this.#associatedData(label, call);
    const key = keys.subkey(id, mode, this.#names, scope);
    if (!this.deterministic) return `${label}.${keys.primitives.seal(key, randomIv(), data, plaintext)}`;
    // The IV is a keyed hash of the message, so that only equal messages have the same IV.
    const message = concat([encodeUint(data.length, 4), data, plaintext]);
    const iv = keys.primitives.hmac(keys.subkey(id, 'iv', this.#names, scope), message).subarray(0, IV_LENGTH);
    return `${label}.${keys.primitives.seal(key, iv, data, plaintext)}`;
  }

  /** Decrypts a text of either mode, or returns `undefined`. `isCurrent` says if it would be written the same way now. */
  open(keys: Keyring, stored: string, call: CallOptions): { value: unknown; isCurrent(): boolean } | undefined {
    const { mode, keyId } = inspectValue(stored) ?? {};
    if (!keyId || (mode !== 'random' && mode !== 'deterministic')) {
      throw new AcsError(
        'invalid_format',
        'The text starts with "acs1." but is no value of this column: it is damaged, an index or write-only.',
      );
    }
    const key = keys.subkey(keyId, mode, this.#names, this.#scopeFor(call));
    const data = this.#associatedData(stored.slice(0, LABEL_LENGTH), call);
    const plaintext = keys.primitives.open(key, data, stored.slice(LABEL_LENGTH + 1));
    if (!plaintext) return undefined;
    const value = decodeValue(plaintext, this.type);
    const sameMode = (mode === 'deterministic') === this.deterministic;
    return {
      value,
      isCurrent: () => keyId === keys.primary && sameMode && sameBytes(plaintext, this.#plaintextOf(value)),
    };
  }

  index(keys: Keyring, value: unknown, call: CallOptions, id = keys.primary): string {
    const key = keys.subkey(id, 'index', this.#names, this.#scopeFor(call));
    const digest = keys.primitives.hmac(key, encodeValue(this.type, this.normalize(value), true));
    return `${PREFIX}i${id}.${toBase64Url(digest.subarray(0, 16))}`;
  }

  #plaintextOf(value: unknown): Uint8Array {
    const toStore = this.deterministic ? this.normalize(value) : value;
    return pad(encodeValue(this.type, toStore, this.deterministic), this.#options.padding);
  }

  #scopeFor(call: CallOptions): string | undefined {
    const { scope } = this.#options;
    if (scope === false) return undefined;
    const isMissing = call.scope === undefined ? scope === true : !isName(call.scope);
    if (isMissing) throw invalid('It needs a scope, as text that is not empty.');
    if (isName(scope) && (call.scope ?? scope) !== scope)
      throw invalid('Its scope is fixed, and the call gives another.');
    return isName(scope) ? scope : call.scope;
  }

  #bytesOf(label: string): Uint8Array {
    if (this.#lastLabel.text !== label) this.#lastLabel = { text: label, bytes: utf8(label) };
    return this.#lastLabel.bytes;
  }

  #associatedData(label: string, { context }: CallOptions): Uint8Array {
    const pairs = context === undefined || this.#options.context === false ? undefined : encodeContext(context);
    if (!pairs?.length && this.#options.context) throw invalid('It needs a context.');
    if (!pairs?.length) return this.#bytesOf(label);
    if (this.deterministic)
      throw invalid('A deterministic column takes no context, which would keep equal values from matching.');
    return concat([utf8(label), pairs]);
  }
}

function stepOf(step: Normalizer<never> | Step, type: ColumnType): Step {
  if (typeof step === 'function') return step;
  const found = type === 'string' ? NORMALIZERS.get(step) : undefined;
  if (found) return found;
  throw invalid('normalize takes functions, and for a string also lowercase, downcase, trim, NFC and NFKC.');
}

/** Makes the scheme for an entry of `previous`: the column's options, overridden by those that the entry lists. */
export function earlierScheme(options: ColumnOptions<ColumnType>, entry: object): Scheme {
  const changes = isForeignIndex(entry) ? { blindIndex: entry } : entry;
  const earlier: ColumnOptions<ColumnType> = { ...options, ...changes };
  const renamed = !('pinned' in changes) && ('table' in changes || 'column' in changes);
  const searchable = earlier.deterministic || earlier.blindIndex;
  // Dropping an index that the entry names would hide its rows from searches. It is kept, so that `Scheme` can refuse it.
  const namesIndex = 'blindIndex' in changes && isForeignIndex(changes.blindIndex);
  const context = 'context' in changes ? (earlier.context ?? false) : earlier.context;
  return new Scheme({
    ...earlier,
    pinned: renamed ? undefined : earlier.pinned,
    blindIndex: (namesIndex || !earlier.deterministic) && earlier.blindIndex,
    normalize: searchable ? earlier.normalize : undefined,
    // Callers pass what the current scheme needs. `false` makes an earlier scheme ignore a scope or context that it lacked.
    scope: 'scope' in changes ? (earlier.scope ?? false) : earlier.scope,
    context: earlier.deterministic ? false : context,
  });
}
