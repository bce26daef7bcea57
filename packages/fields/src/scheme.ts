// Our own way to store a column's values, under one set of options.

import { AcsError, encodeContext } from '@acs/crypto';
import { randomIv } from '@acs/crypto/internal';
import { concat, sameBytes, toBase64Url, utf8 } from '@acs/format/bytes';
import { encodeUint } from '@acs/format/internal';
import { downcase } from './downcase.js';
import type { KeyNames, Keyring } from './keyring.js';
import { checkPadding } from './limits.js';
import { decodeValue, encodeValue, isColumnType, pad } from './plaintext.js';
import { IV_LENGTH } from './primitives.js';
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

export const invalid = (message: string): AcsError => new AcsError('invalid_argument', message);
export const isName = (name: unknown): name is string => typeof name === 'string' && name !== '';
export const isForeignIndex = (one: unknown): one is ForeignIndex => typeof Object(one).index === 'function';

export class Scheme {
  readonly type: ColumnType;
  readonly deterministic: boolean;
  readonly blindIndex: boolean;
  /** What computes the blind index, unless `index` does. */
  readonly foreignIndex: ForeignIndex | undefined;
  /** Whether it takes a scope or context from the row, or fills a second column. */
  readonly needsRow: boolean;
  /** Whether the scope that a call gives chooses its key. */
  readonly followsScope: boolean;
  readonly #options: ColumnOptions<ColumnType>;
  readonly #names: KeyNames;
  readonly #steps: Step[];
  /** Nearly every value has the same label, and encoding it costs a tenth of the call. */
  #lastLabel = { text: '', bytes: utf8('') };

  constructor(options: ColumnOptions<ColumnType>) {
    const { type = 'string', deterministic = false, blindIndex = false, scope, padding } = options;
    this.#options = options;
    this.#names = { table: options.pinned?.table ?? options.table, column: options.pinned?.column ?? options.column };
    this.#steps = [options.normalize ?? []].flat().map((step) => stepOf(step, type));
    this.type = type;
    this.deterministic = deterministic;
    this.blindIndex = Boolean(blindIndex);
    this.foreignIndex = isForeignIndex(blindIndex) ? blindIndex : undefined;
    this.needsRow = this.blindIndex || scope === true || Boolean(options.context);
    this.followsScope = scope === true || scope === undefined;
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
    checkPadding(padding);
  }

  /** Whether each of the two stores a value as the other does. */
  isLike(other: Scheme): boolean {
    const describe = (scheme: Scheme): string =>
      JSON.stringify([scheme.#names, scheme.#options.scope || false, scheme.deterministic]);
    return describe(this) === describe(other);
  }

  /** A value as searches see it. */
  normalize(value: unknown): unknown {
    if (this.#steps.length > 0) encodeValue(this.type, value, false);
    return this.#steps.reduce((result, step) => step(result as never), value);
  }

  encrypt(keys: Keyring, value: unknown, call: CallOptions, id = keys.primary): string {
    const mode = this.deterministic ? 'deterministic' : 'random';
    const [label, scope, plaintext] = [`${PREFIX}${mode[0]}${id}`, this.#scopeFor(call), this.#plaintextOf(value)];
    const data = this.#associatedData(label, call);
    const iv = this.deterministic
      ? keys.primitives.hmac(
          keys.subkey(id, 'iv', this.#names, scope),
          concat([encodeUint(data.length, 4), data, plaintext]),
        )
      : randomIv();
    return `${label}.${keys.primitives.seal(keys.subkey(id, mode, this.#names, scope), iv.subarray(0, IV_LENGTH), data, plaintext)}`;
  }

  /** Opens a text in either mode, or gives `undefined`. `isCurrent` tells whether it would be written the same way now. */
  open(keys: Keyring, stored: string, call: CallOptions): { value: unknown; isCurrent(): boolean } | undefined {
    const { mode, keyId } = inspectValue(stored) ?? {};
    if (!keyId || (mode !== 'random' && mode !== 'deterministic')) {
      throw new AcsError(
        'invalid_format',
        'The text starts with "acs1." but is no value of this column: it is damaged, an index or write-only.',
      );
    }
    const key = keys.subkey(keyId, mode, this.#names, this.#scopeFor(call));
    const plaintext = keys.primitives.open(
      key,
      this.#associatedData(stored.slice(0, LABEL_LENGTH), call),
      stored.slice(LABEL_LENGTH + 1),
    );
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
    return pad(
      encodeValue(this.type, this.deterministic ? this.normalize(value) : value, this.deterministic),
      this.#options.padding,
    );
  }

  #scopeFor(call: CallOptions): string | undefined {
    const { scope } = this.#options;
    if (scope === false) return undefined;
    if (call.scope === undefined ? scope === true : !isName(call.scope))
      throw invalid('It needs a scope, as text that is not empty.');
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
  const found = typeof step === 'function' ? step : type === 'string' && NORMALIZERS.get(step);
  if (found) return found;
  throw invalid('normalize takes functions, and for a string also lowercase, downcase, trim, NFC and NFKC.');
}
