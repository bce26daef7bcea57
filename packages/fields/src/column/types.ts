import type { Context } from '@acs/crypto';

/** Turns values of your own type into bytes and back. For a searchable column, equal values must have equal bytes. */
export interface Codec<Value> {
  encode(value: Value): Uint8Array;
  decode(bytes: Uint8Array): Value;
}

/** What `JSON.parse` can return, except `null`, which is never encrypted. */
export type Json = string | number | boolean | readonly unknown[] | object;

interface NamedTypes {
  string: string;
  bytes: Uint8Array;
  number: number;
  bigint: bigint;
  boolean: boolean;
  date: Date;
  json: Json;
}

/** A column's type: a name, or a codec. */
export type ColumnType = keyof NamedTypes | Codec<unknown>;

/** The values of a column type. */
export type ValueOf<Type> = Type extends keyof NamedTypes
  ? NamedTypes[Type]
  : Type extends Codec<infer Value>
    ? Value
    : never;

/** What a call can say about its row. */
export interface CallOptions {
  /** A tenant or a record, which then has a key of its own. */
  scope?: string;
  /** Pairs that the value is tied to, such as its row's id. They are not stored: give the same to decrypt. */
  context?: Context;
  /** The row, for another library's scheme whose key depends on it. */
  record?: object;
  /** The further columns that the field has, for another library's scheme that can fill them. */
  parts?: readonly string[];
}

/** Another library's way of storing values. */
export interface ForeignScheme {
  /** What a census calls it. */
  readonly name?: string;
  /** `false` if a wrong key can yield garbage instead of an error. A value that two such schemes read is ambiguous. */
  readonly isAuthenticated?: boolean;
  /** Returns the value, or throws. */
  decrypt(stored: never, call: CallOptions): unknown;
  /** Whether this is clearly in the scheme's format, whatever the key. If so, it is never read as plaintext. */
  recognizes?(stored: unknown): boolean;
  /** `false` if it cannot have written this. An ORM's `ciphertext` column then refuses to store it. */
  mayHaveWritten?(stored: unknown): boolean;
  /** `false` if `decrypt` rounds this value, as a `Date` does microseconds. A backfill then leaves the row alone. */
  isExact?(stored: never, call: CallOptions): boolean;
  /** `false` if it would now write this value in another form, such as under a newer key. A backfill then rewrites it. */
  isCurrent?(stored: never, call: CallOptions): boolean;
  /** Encrypts a stored value's plaintext again, as it writes now. A backfill prefers this, since it rounds nothing. */
  renew?(stored: never, call: CallOptions): unknown;
  /** Throws if a backfill must not replace this stored value with one that this scheme writes. */
  checkRewrite?(stored: unknown): void;
  /** Needed only to write with it. Several columns are `{ value, …parts }`. */
  encrypt?(value: never, call: CallOptions): unknown;
  /** Every stored form that a value may have, if the scheme can be searched. */
  lookup?(value: never, call: CallOptions): readonly unknown[];
}

/** Another library's blind index. It is the same in every scope. */
export interface ForeignIndex {
  /** What a census calls it. */
  readonly name?: string;
  /** Returns the text to store beside a value, or `null` for a value that is not indexed. */
  index(value: never): string | null;
  /** Like `index`, but does not block. `withBlindIndexes` and migrations use it. */
  indexAsync?(value: never): Promise<string | null>;
}

/** A step that makes different spellings of a value equal. `downcase` is Ruby's `lowercase`, which has no final sigma. */
export type Normalizer<Value> = 'lowercase' | 'downcase' | 'trim' | 'NFC' | 'NFKC' | ((value: Value) => Value);

/** How values are encrypted. */
export interface SchemeOptions<Type extends ColumnType> {
  /** `string` by default. */
  type?: Type;
  /** The names that go into the key, if they are not `table` and `column`. Pin the old ones when you rename either. */
  pinned?: { table?: string; column?: string };
  /** Stores equal values as equal text, which can be searched and be unique. It reveals which rows are equal. */
  deterministic?: boolean;
  /** Allows search through `index`, kept in a second column: ours, or another library's. That too shows which rows are equal. */
  blindIndex?: boolean | ForeignIndex;
  /** Is applied before a search. A deterministic column stores the result; a blind index keeps the spelling. */
  normalize?: Normalizer<ValueOf<Type>> | readonly Normalizer<ValueOf<Type>>[];
  /** Pads values to a multiple of this many bytes, to hide their length. */
  padding?: number;
  /** A fixed scope; `true` to require one on every call; or in `previous`, `false` for values written with none. */
  scope?: string | boolean;
  /** Uses the keys of the tenant in `forTenant`, which can be erased. In `previous`, `false` is for values under the keyset. */
  tenant?: boolean;
  /** `true` requires a context on every call. In `previous`, `false` is for values written with none. */
  context?: boolean;
}

/** Options of `column`. */
export interface ColumnOptions<Type extends ColumnType> extends SchemeOptions<Type> {
  table: string;
  column: string;
  /** Writes plaintext or another library's format instead of ours, which is still read. */
  writeAs?: 'plaintext' | ForeignScheme;
  /** Earlier ways to read with, in order: plaintext, another library's scheme or index, or the options of ours that were different. */
  previous?: readonly (
    | 'plaintext'
    | ForeignScheme
    | ForeignIndex
    | (SchemeOptions<ColumnType> & { table?: string; column?: string })
  )[];
}

/** `null` and `undefined` pass through, and anything else becomes `Result`. */
export type Nullable<Given, Result> = Given extends null | undefined ? Given : Result;

/** One encrypted column. Every call is synchronous. */
export interface Column<Value = unknown> {
  readonly table: string;
  readonly column: string;
  /** Returns the text to store. */
  encrypt<Given extends Value | null | undefined>(value: Given, call?: CallOptions): Nullable<Given, string>;
  /** Returns the value, or throws an error that names the table and column. */
  decrypt<Given>(stored: Given, call?: CallOptions): Nullable<Given, Value>;
  /** Returns the blind index to store beside the value. Another library's index may return `null` for a value that it leaves out. */
  index<Given extends Value | null | undefined>(value: Given, call?: CallOptions): Nullable<Given, string>;
  /** Every text that a row with this value may hold, under any key that is not retired and any earlier scheme. */
  lookup(value: Value, call?: CallOptions): string[];
}
