import { AcsError } from '@acs/crypto';
import { type HiddenState, hiddenState } from '@acs/crypto/internal';
import { printable } from '@acs/format/errors';
import { errorInColumn, invalid, isAbsent, unsupported } from '../checks.js';
import type { Keyring } from '../keyset/keyring.js';
import type { Tenancy } from '../keyset/tenancy.js';
import { ForeignIndexes, type IndexCache } from './foreign-indexes.js';
import { checkParts, chooseLikeliest, type OtherScheme, type ReadResult, readForeign } from './foreign-schemes.js';
import { checkStored, ValueTooLarge } from './limits.js';
import { parseValue, printValue } from './plaintext.js';
import { earlierScheme, Scheme } from './scheme.js';
import { hasAcsPrefix, inspectValue } from './stored.js';
import type { CallOptions, Column, ColumnOptions, ColumnType } from './types.js';

/** The state that all the columns of one `createFields` have in common. */
export interface Shared {
  /** Returns the current keyring, or throws if the keyset has not been loaded. */
  keys(): Keyring;
  /** Present if `createFields` was given tenants. */
  tenancy: Tenancy | undefined;
  isProtected: boolean;
  /** Every name under which a value may show in a log. */
  names: Set<string>;
}

/** The texts that a column and its blind index may hold for one value. */
export type SearchTexts = { stored: unknown[]; index: string[] };

/** Finds the `ColumnCore` of a public `Column`. */
export const columnCore: HiddenState<ColumnCore> = hiddenState('column');

/** The message for a search of a column that allows none. */
export const NOT_SEARCHABLE = 'It cannot be searched. Make it deterministic, or give it a blind index.';

/** The inside of a column: the scheme that it writes with, and all those that it reads with. */
export class ColumnCore {
  readonly name: string;
  readonly shared: Shared;
  readonly scheme: Scheme;
  /** Plaintext and other libraries' schemes, in the order in which they are tried. */
  readonly otherSchemes: readonly OtherScheme[];
  /** The scheme that it writes with, or `undefined` for our own. */
  readonly writeAs: OtherScheme | undefined;
  readonly foreignIndexes: ForeignIndexes;
  /** Present if any of its schemes uses tenant keys. */
  readonly tenancy: Tenancy | undefined;
  /** Set once a field is declared that stores plaintext in some of its rows. */
  isConditional = false;
  readonly #ownSchemes: readonly Scheme[];

  constructor(options: ColumnOptions<ColumnType>, shared: Shared) {
    const { writeAs, previous = [] } = options;
    const isOther = (one: unknown): one is OtherScheme =>
      one === 'plaintext' || typeof Object(one).decrypt === 'function';
    if (!Array.isArray(previous) || previous.some((one) => !isOther(one) && (typeof one !== 'object' || !one))) {
      throw invalid("previous must list 'plaintext', objects that have decrypt, or earlier options.");
    }
    const canWrite = writeAs === 'plaintext' || (isOther(writeAs) && typeof writeAs.encrypt === 'function');
    if (writeAs !== undefined && !canWrite)
      throw invalid("writeAs must be 'plaintext', or an object that has encrypt and decrypt.");
    this.name = printable(`${options.table}.${options.column}`);
    this.shared = shared;
    this.scheme = new Scheme(options);
    this.writeAs = writeAs;
    const earlier = previous.filter((one) => !isOther(one));
    this.#ownSchemes = [this.scheme, ...earlier.map((one) => earlierScheme(options, one))];
    const usesTenant = this.#ownSchemes.some(({ tenant }) => tenant);
    if (usesTenant && !shared.tenancy) throw invalid(`${this.name}: A tenant column needs tenants in createFields.`);
    this.tenancy = usesTenant ? shared.tenancy : undefined;
    this.foreignIndexes = new ForeignIndexes(this.#ownSchemes);
    // Any text can be read as plaintext, so that is tried last.
    const others = [...new Set([writeAs, ...previous].filter(isOther))];
    const foreign = others.filter((one) => one !== 'plaintext');
    this.otherSchemes = others.includes('plaintext') ? [...foreign, 'plaintext'] : foreign;
  }

  /** Whether it takes a scope or context from the row, or fills a second column. */
  get needsRow(): boolean {
    return this.#ownSchemes.some(({ needsCall, blindIndex }) => needsCall || blindIndex);
  }

  /** Whether any of its schemes takes a scope or context from each call. */
  get needsCall(): boolean {
    return this.#ownSchemes.some(({ needsCall }) => needsCall);
  }

  /** Whether equal values that are written now get equal texts. */
  get isDeterministic(): boolean {
    if (!this.writeAs) return this.scheme.deterministic;
    return this.writeAs === 'plaintext' || this.writeAs.lookup !== undefined;
  }

  /** Whether a row may have a value in another form than the one that would be written now. */
  get hasSeveralForms(): boolean {
    return this.#ownSchemes.length + this.otherSchemes.length > 1 || this.keysOf(this.scheme).searchedIds.length > 1;
  }

  /** Whether a search in one scope can also find rows of another, in a form that has no scope. */
  get findsOtherScopes(): boolean {
    const hasForeignForm = this.otherSchemes.length + this.foreignIndexes.all.length > 0;
    return this.scheme.usesCallScope && (hasForeignForm || this.#ownSchemes.some((one) => !one.usesCallScope));
  }

  /** Whether a search for one tenant can also find rows of another, in a form that has no tenant. */
  get findsOtherTenants(): boolean {
    const hasForeignForm = this.otherSchemes.length + this.foreignIndexes.all.length > 0;
    return this.scheme.tenant && (hasForeignForm || this.#ownSchemes.some((one) => !one.tenant));
  }

  /** Whether any of its values may be under the keyset. */
  get usesKeyset(): boolean {
    return this.#ownSchemes.some(({ tenant }) => !tenant);
  }

  /** The keys that one of its schemes uses now. */
  keysOf({ tenant }: Scheme): Keyring {
    return tenant && this.tenancy ? this.tenancy.keys() : this.shared.keys();
  }

  /** Its schemes whose keys include the one that a stored text names. */
  schemesWithKeyOf(stored: unknown): Scheme[] {
    const { keyId = '' } = inspectValue(stored) ?? {};
    return this.#ownSchemes.filter((scheme) => this.keysOf(scheme).has(keyId));
  }

  /** Runs `work` so that its errors name the column. */
  withColumnName<T>(work: () => T): T {
    try {
      return work();
    } catch (cause) {
      throw this.namedError(cause);
    }
  }

  namedError(cause: unknown): AcsError {
    if (cause instanceof AcsError) return errorInColumn(this.name, cause);
    // Another library's error, or a normaliser's, may quote the value.
    return invalid(`${this.name}: A function that it was given threw ${Object(cause).name}.`);
  }

  /** Returns what to store: text, or whatever another library's scheme writes. */
  write(value: unknown, call: CallOptions, as: OtherScheme | undefined = this.writeAs): unknown {
    checkWritable(this.shared);
    this.#checkTenant();
    if (as && as !== 'plaintext') return checkParts(as.encrypt?.(value as never, call), call);
    const text = as === 'plaintext' ? printValue(this.scheme.type, value) : undefined;
    // Always encrypt what looks like ciphertext, or someone could type in stolen ciphertext and have it decrypted.
    return text === undefined || this.#isCiphertext(text)
      ? this.scheme.encrypt(this.keysOf(this.scheme), value, call)
      : text;
  }

  /** Reads a stored value. For a scheme of several columns it is `{ value, …parts }`, and our schemes use only `value`. */
  read(stored: unknown, call: CallOptions, as: OtherScheme | undefined = this.writeAs): ReadResult {
    const main = mainPartOf(stored);
    if (this.shared.isProtected) return { value: main, isCurrent: () => true };
    this.#checkTenant();
    checkStored(main);
    if (hasAcsPrefix(main)) return this.#readOwn(main, call, as);
    const others = as && !this.otherSchemes.includes(as) ? [...this.otherSchemes, as] : this.otherSchemes;
    const { type } = this.scheme;
    const errors: unknown[] = [];
    const guesses: ReadResult[] = [];
    for (const other of others) {
      // Never read ciphertext as plaintext: with a wrong key, a backfill would encrypt it again as if it were the value.
      if (other === 'plaintext' && (guesses.length > 0 || this.#isCiphertext(stored))) continue;
      try {
        const reading: ReadResult =
          other === 'plaintext'
            ? { value: parseValue(type, main), other, isCurrent: () => as === 'plaintext' }
            : readForeign(other, stored as never, call, other === as);
        if (reading.value === undefined) continue;
        // A library that has one kind of integer returns a small one as a number.
        if (type === 'bigint' && Number.isSafeInteger(reading.value)) reading.value = BigInt(reading.value as number);
        if (other === 'plaintext' || other.isAuthenticated !== false) return reading;
        guesses.push(reading);
      } catch (error) {
        if (error instanceof ValueTooLarge) throw error;
        errors.push(error);
      }
    }
    if (guesses.length > 0) return chooseLikeliest(guesses, type);
    if (others.length === 0)
      throw new AcsError(
        'not_encrypted',
        "The stored value is not encrypted. To read such values, add 'plaintext' to previous.",
      );
    const reasons = errors.map((error) => (error instanceof AcsError ? ` ${error.message}` : '')).join('');
    throw new AcsError('authentication_failed', `None of the column's schemes reads the stored value.${reasons}`);
  }

  search(value: unknown, call: CallOptions, last?: IndexCache): SearchTexts {
    this.#checkTenant();
    const underEachKey = (schemes: Scheme[], method: 'encrypt' | 'index'): string[] =>
      schemes.flatMap((scheme) =>
        this.keysOf(scheme).searchedIds.map((id) => scheme[method](this.keysOf(scheme), value, call, id)),
      );
    const foreign = this.otherSchemes.flatMap((other) => {
      if (other !== 'plaintext') return other.lookup?.(value as never, call) ?? [];
      return [value, this.scheme.normalize(value)]
        .map((one) => printValue(this.scheme.type, one))
        .filter((text) => !this.#isCiphertext(text));
    });
    const deterministic = this.#ownSchemes.filter((scheme) => scheme.deterministic);
    const indexed = this.#ownSchemes.filter(({ blindIndex, foreignIndex }) => blindIndex && !foreignIndex);
    const stored = underEachKey(deterministic, 'encrypt');
    const index = [...underEachKey(indexed, 'index'), ...this.foreignIndexes.lookup(value, last)];
    // A search under earlier schemes alone would find the old rows and silently miss the new ones.
    const findsNewRows = this.isDeterministic && (!this.writeAs || foreign.length > 0);
    if (!findsNewRows && !this.scheme.blindIndex) throw unsupported(NOT_SEARCHABLE);
    return { stored: [...new Set([...stored, ...foreign])], index: [...new Set(index)] };
  }

  index(value: unknown, call: CallOptions): string | null {
    if (!this.scheme.blindIndex) throw unsupported('It has no blind index. Set blindIndex.');
    this.#checkTenant();
    if (this.scheme.foreignIndex) return this.foreignIndexes.index(value);
    return this.scheme.index(this.keysOf(this.scheme), value, call);
  }

  /** A tenant column works only for a tenant whose keys can be used, even in a form that does not need them. */
  #checkTenant(): void {
    this.tenancy?.keys();
  }

  #isCiphertext(stored: unknown): boolean {
    return hasAcsPrefix(stored) || this.otherSchemes.some((one) => one !== 'plaintext' && one.recognizes?.(stored));
  }

  #readOwn(stored: string, call: CallOptions, as: OtherScheme | undefined): ReadResult {
    // If no scheme has the key, the first one says so.
    const withKey = this.tenancy ? this.schemesWithKeyOf(stored) : [];
    for (const scheme of withKey.length > 0 ? withKey : this.#ownSchemes) {
      const opened = scheme.open(this.keysOf(scheme), stored, call);
      if (!opened) continue;
      const { value } = opened;
      const staysOurs = (): boolean => !as || (as === 'plaintext' && this.#isCiphertext(value));
      return { value, isCurrent: () => scheme === this.scheme && staysOurs() && opened.isCurrent() };
    }
    throw new AcsError(
      'authentication_failed',
      'The value does not decrypt: it is damaged, or is from another column, scope or row.',
    );
  }
}

function mainPartOf(stored: unknown): unknown {
  return typeof stored === 'object' && stored !== null && 'value' in stored && 'iv' in stored ? stored.value : stored;
}

/** Throws in protected mode. */
export function checkWritable({ isProtected }: Shared): void {
  if (isProtected) throw unsupported('It is open in protected mode, which refuses writes.');
}

/** Makes the public object of a column. */
export function createColumn(options: ColumnOptions<ColumnType>, shared: Shared): Column {
  const core = new ColumnCore(options, shared);
  shared.names.add(options.column);
  /** `null` and `undefined` pass through. The cast stands for `Nullable`, which TypeScript cannot infer. */
  const unlessAbsent = (given: unknown, work: () => unknown): never =>
    (isAbsent(given) ? given : core.withColumnName(work)) as never;
  return columnCore.attach<Column>(core, {
    table: options.table,
    column: options.column,
    encrypt: (value, call = {}) => unlessAbsent(value, () => core.write(value, call)),
    decrypt: (stored, call = {}) => unlessAbsent(mainPartOf(stored), () => core.read(stored, call).value),
    index: (value, call = {}) => unlessAbsent(value, () => core.index(value, call)),
    lookup(value, call = {}) {
      if (isAbsent(value)) return [];
      const { stored, index } = core.withColumnName(() => core.search(value, call));
      return [...stored, ...index] as string[];
    },
  });
}
