// A column: the scheme that it writes with, and all those that it reads with.

import { AcsError } from '@acs/crypto';
import { type HiddenState, hiddenState } from '@acs/crypto/internal';
import { printable } from '@acs/format/errors';
import { type Computed, ForeignIndexes } from './foreign-indexes.js';
import type { Keyring } from './keyring.js';
import { checkStored, OverLimit } from './limits.js';
import { parseValue, printValue } from './plaintext.js';
import { fitted, likeliest, type Other, type Reading, readForeign } from './reading.js';
import { isForeignIndex, Scheme } from './scheme.js';
import { isOurs } from './stored.js';
import type { CallOptions, Column, ColumnOptions, ColumnType } from './types.js';

/** What all the columns of one `createFields` share. */
export interface Shared {
  /** The keys as they are now. It throws before they are loaded. */
  keys(): Keyring;
  isProtected: boolean;
  /** Every name under which a value may show in a log. */
  names: Set<string>;
}

/** What adapters reach behind a column. */
export const columnCore: HiddenState<ColumnCore> = hiddenState('column');

export const NOT_SEARCHABLE = 'It cannot be searched. Make it deterministic, or give it a blind index.';

export class ColumnCore {
  readonly name: string;
  readonly shared: Shared;
  readonly scheme: Scheme;
  /** Plaintext and other libraries' schemes, in the order in which they are tried. */
  readonly others: readonly Other[];
  /** What it writes with, unless that is our own scheme. */
  readonly writeAs: Other | undefined;
  readonly foreignIndexes: ForeignIndexes;
  /** Set once a field is declared that stores plaintext in some of its rows. */
  isConditional = false;
  readonly #ours: readonly Scheme[];

  constructor(options: ColumnOptions<ColumnType>, shared: Shared) {
    const { writeAs, previous = [] } = options;
    const isOther = (one: unknown): one is Other => one === 'plaintext' || typeof Object(one).decrypt === 'function';
    if (!Array.isArray(previous) || previous.some((one) => !isOther(one) && (typeof one !== 'object' || !one))) {
      throw new AcsError(
        'invalid_argument',
        "previous must list 'plaintext', objects that have decrypt, or earlier options.",
      );
    }
    if (
      writeAs !== undefined &&
      writeAs !== 'plaintext' &&
      !(isOther(writeAs) && typeof writeAs.encrypt === 'function')
    ) {
      throw new AcsError('invalid_argument', "writeAs must be 'plaintext', or an object that has encrypt and decrypt.");
    }
    this.name = printable(`${options.table}.${options.column}`);
    this.shared = shared;
    this.scheme = new Scheme(options);
    this.writeAs = writeAs;
    this.#ours = [
      this.scheme,
      ...previous
        .filter((one) => !isOther(one))
        .map((one) => earlierScheme(options, isForeignIndex(one) ? { blindIndex: one } : one)),
    ];
    this.foreignIndexes = new ForeignIndexes(this.#ours);
    // Anything passes for plaintext, so it comes last.
    const others = [...new Set([writeAs, ...previous].filter(isOther))];
    this.others = [...others.filter((one) => one !== 'plaintext'), ...others.filter((one) => one === 'plaintext')];
  }

  get needsRow(): boolean {
    return this.#ours.some(({ needsRow }) => needsRow);
  }

  /** Whether equal values that are written now get equal texts. */
  get isDeterministic(): boolean {
    const as = this.writeAs;
    return as ? as === 'plaintext' || as.lookup !== undefined : this.scheme.deterministic;
  }

  /** Whether a row may have a value in another form than the one that would be written now. */
  get hasSeveralForms(): boolean {
    return this.#ours.length + this.others.length > 1 || this.shared.keys().searched.length > 1;
  }

  /** Whether a search in one scope can also find rows of another, in a form that has no scope. */
  get findsOtherScopes(): boolean {
    const hasForeignForm = this.others.length + this.foreignIndexes.all.length > 0;
    return this.scheme.followsScope && (hasForeignForm || this.#ours.some(({ followsScope }) => !followsScope));
  }

  /** Runs `work` so that its errors name the column. */
  named<T>(work: () => T): T {
    try {
      return work();
    } catch (cause) {
      throw this.namedError(cause);
    }
  }

  namedError(cause: unknown): AcsError {
    if (cause instanceof AcsError) return new AcsError(cause.code, `${this.name}: ${cause.message}`, { cause });
    // Another library's error, or a normaliser's, may quote the value.
    return new AcsError('invalid_argument', `${this.name}: A function that it was given threw ${Object(cause).name}.`);
  }

  /** What to store: text, or whatever another library's scheme gives. */
  write(value: unknown, call: CallOptions, as: Other | undefined = this.writeAs): unknown {
    if (this.shared.isProtected)
      throw new AcsError('unsupported', 'It is open in protected mode, which refuses writes.');
    if (as && as !== 'plaintext') return fitted(as.encrypt?.(value as never, call), call);
    const text = as && printValue(this.scheme.type, value);
    // Stored as it is, ciphertext that someone stole and typed in would be decrypted for them.
    return text === undefined || this.#isCiphertext(text) ? this.scheme.encrypt(this.shared.keys(), value, call) : text;
  }

  /** `stored` may be `{ value, …}` for a scheme of several columns, whose `value` is then the one that ours takes over. */
  read(stored: unknown, call: CallOptions, as: Other | undefined = this.writeAs): Reading {
    const main = mainOf(stored);
    if (this.shared.isProtected) return { value: main, isCurrent: () => true };
    checkStored(main);
    if (isOurs(main)) return this.#readOurs(main, call, as);
    const others = as && !this.others.includes(as) ? [...this.others, as] : this.others;
    const refusals: unknown[] = [];
    const guesses: Reading[] = [];
    for (const other of others) {
      // Under a wrong key, a backfill would otherwise seal their ciphertext as if it were the value.
      if (other === 'plaintext' && (guesses.length > 0 || this.#isCiphertext(stored))) continue;
      try {
        const reading: Reading =
          other === 'plaintext'
            ? { value: parseValue(this.scheme.type, main), other, isCurrent: () => as === 'plaintext' }
            : readForeign(other, stored as never, call, { type: this.scheme.type, isWritten: other === as });
        if (reading.value === undefined) continue;
        if (other === 'plaintext' || other.isAuthenticated !== false) return reading;
        guesses.push(reading);
      } catch (error) {
        if (error instanceof OverLimit) throw error;
        refusals.push(error);
      }
    }
    if (guesses.length > 0) return likeliest(guesses, this.scheme.type);
    if (others.length === 0)
      throw new AcsError(
        'not_encrypted',
        "The stored value is not encrypted. To read such values, add 'plaintext' to previous.",
      );
    const said = refusals.filter((error) => error instanceof AcsError).map(({ message }) => ` ${message}`);
    throw new AcsError('authentication_failed', `None of the column's schemes reads the stored value.${said.join('')}`);
  }

  /** What the column itself and its blind index may hold for a value. */
  search(value: unknown, call: CallOptions, last?: Computed): { stored: unknown[]; index: string[] } {
    const under = (schemes: Scheme[], method: 'encrypt' | 'index'): string[] =>
      schemes.flatMap((scheme) =>
        this.shared.keys().searched.map((id) => scheme[method](this.shared.keys(), value, call, id)),
      );
    const foreign = this.others.flatMap((other) => {
      if (other !== 'plaintext') return other.lookup?.(value as never, call) ?? [];
      return [value, this.scheme.normalize(value)]
        .map((one) => printValue(this.scheme.type, one))
        .filter((text) => !this.#isCiphertext(text));
    });
    const stored = under(
      this.#ours.filter(({ deterministic }) => deterministic),
      'encrypt',
    );
    const index = under(
      this.#ours.filter(({ blindIndex, foreignIndex }) => blindIndex && !foreignIndex),
      'index',
    ).concat(this.foreignIndexes.lookup(value, last));
    // Earlier schemes alone would find the old rows and quietly miss the new.
    const findsNewRows = this.isDeterministic && (!this.writeAs || foreign.length > 0);
    if (!findsNewRows && !this.scheme.blindIndex) throw new AcsError('unsupported', NOT_SEARCHABLE);
    return { stored: [...new Set([...stored, ...foreign])], index: [...new Set(index)] };
  }

  index(value: unknown, call: CallOptions): string | null {
    if (!this.scheme.blindIndex) throw new AcsError('unsupported', 'It has no blind index. Set blindIndex.');
    if (this.scheme.foreignIndex) return this.foreignIndexes.index(value);
    return this.scheme.index(this.shared.keys(), value, call);
  }

  #isCiphertext(stored: unknown): boolean {
    return isOurs(stored) || this.others.some((other) => other !== 'plaintext' && other.recognizes?.(stored));
  }

  #readOurs(stored: string, call: CallOptions, as: Other | undefined): Reading {
    for (const scheme of this.#ours) {
      const opened = scheme.open(this.shared.keys(), stored, call);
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

/** The options of the column, but for those that were different. */
function earlierScheme(options: ColumnOptions<ColumnType>, changes: object): Scheme {
  const earlier: ColumnOptions<ColumnType> = { ...options, ...changes };
  const renamed = !('pinned' in changes) && ('table' in changes || 'column' in changes);
  const searchable = earlier.deterministic || earlier.blindIndex;
  // Dropping an index that was named would hide its rows from searches, so the scheme is left to refuse it.
  const namesIndex = 'blindIndex' in changes && isForeignIndex(changes.blindIndex);
  return new Scheme({
    ...earlier,
    pinned: renamed ? undefined : earlier.pinned,
    blindIndex: (namesIndex || !earlier.deterministic) && earlier.blindIndex,
    normalize: searchable ? earlier.normalize : undefined,
    // A call gives what today's scheme needs. One that had no scope or context must not be handed them.
    scope: 'scope' in changes ? (earlier.scope ?? false) : earlier.scope,
    context: earlier.deterministic ? false : 'context' in changes ? (earlier.context ?? false) : earlier.context,
  });
}

function mainOf(stored: unknown): unknown {
  return typeof stored === 'object' && stored !== null && 'value' in stored && 'iv' in stored ? stored.value : stored;
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function createColumn(options: ColumnOptions<ColumnType>, shared: Shared): Column {
  const core = new ColumnCore(options, shared);
  shared.names.add(options.column);
  const unlessAbsent =
    (work: (given: unknown, call: CallOptions) => unknown, part: (given: unknown) => unknown = (given) => given) =>
    (given: unknown, call: CallOptions = {}): never =>
      (isAbsent(part(given)) ? part(given) : core.named(() => work(given, call))) as never;
  return columnCore.attach<Column>(core, {
    table: options.table,
    column: options.column,
    encrypt: unlessAbsent((value, call) => core.write(value, call)),
    decrypt: unlessAbsent((stored, call) => core.read(stored, call).value, mainOf),
    index: unlessAbsent((value, call) => core.index(value, call)),
    lookup: (value, call = {}) =>
      isAbsent(value) ? [] : (Object.values(core.named(() => core.search(value, call))).flat() as string[]),
  });
}
