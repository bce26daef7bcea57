import { AcsError } from '@acs/crypto';
import { fromBase64Url, randomBytes, toBase64Url } from '@acs/crypto/internal';
import {
  type ColumnOptions,
  type ColumnType,
  type DataSource,
  type Driver,
  type EntitySchemaColumnOptions,
  type FindOperator,
  Column as OrmColumn,
  Raw,
  type ValueTransformer,
} from 'typeorm';
import { Mapping, type MatchOptions, search } from './orm.js';
import { decodeValue, encodeValue } from './plaintext.js';
import { rewrite, type Tables } from './typeorm-sql.js';
import type { Column } from './types.js';

export type { MatchOptions };

/** TypeORM's column options, but for those that cannot work with ciphertext. */
export type EncryptedOptions = Omit<
  ColumnOptions & Partial<EntitySchemaColumnOptions>,
  'transformer' | 'default' | 'array' | 'primary'
>;

type Declared = EncryptedOptions & { type: ColumnType; transformer: ValueTransformer };

/** By transformer. */
const mappings = new WeakMap<object, Mapping>();
const guarded = new WeakSet<DataSource>();
const mappingOf = (column?: { transformer?: object }): Mapping | undefined => mappings.get(column?.transformer ?? {});
/** Starts the text that stands for an object. Nobody can type it in. */
const OBJECT = toBase64Url(randomBytes(16));
let conditions = 0;

/** The options of an encrypted column, for an `EntitySchema`. It is `text` unless they say otherwise. */
export function encrypted(column: Column, options?: EncryptedOptions): Declared {
  return declare(new Mapping(column, 'values'), options);
}

/** Like `encrypted`, for the text that an accessor or `rowFunctions` makes. Search it with `matches`. */
export function ciphertext(column: Column, options?: EncryptedOptions): Declared {
  return declare(new Mapping(column, 'ciphertext'), options);
}

/**
 * `@Column(encrypted(column))`, which also checks the property's type.
 *
 * @example
 * ```ts
 * class User {
 *   \@EncryptedColumn(email) email!: string;
 * }
 * ```
 */
export function EncryptedColumn<Value>(
  column: Column<Value>,
  options?: EncryptedOptions,
): <Name extends string>(entity: { [Key in NoInfer<Name>]?: Value | null }, name: Name) => void {
  return OrmColumn(encrypted(column, options));
}

function declare(mapping: Mapping, options: EncryptedOptions = {}): Declared {
  const transformer = transformerOf(mapping, (value) => (value === undefined ? value : mapping.refuseUnguarded()));
  return { ...options, type: options.type ?? 'text', transformer };
}

function transformerOf(mapping: Mapping, to: (value: unknown) => unknown): ValueTransformer {
  const transformer: ValueTransformer = { to, from: (stored) => mapping.read(stored) };
  mappings.set(transformer, mapping);
  return transformer;
}

/** TypeORM finds changes by comparing transformed values with `===`. So this does not encrypt, and makes objects text. */
function toComparable({ core }: Mapping, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || core.scheme.type === 'string') return value;
  return OBJECT + toBase64Url(core.named(() => encodeValue(core.scheme.type, value, false)));
}

function fromComparable({ core }: Mapping, value: unknown): unknown {
  if (typeof value !== 'string' || !value.startsWith(OBJECT)) return value;
  return decodeValue(fromBase64Url(value.slice(OBJECT.length)) as Uint8Array, core.scheme.type);
}

/** Makes a data source, initialised or not, write and search encrypted columns, and refuse to sort them. Returns it. */
export function withEncryption(source: DataSource): DataSource {
  if (!source?.driver) throw new AcsError('invalid_argument', 'withEncryption needs a DataSource.');
  if (guarded.has(source)) return source;
  guarded.add(source);
  let tables = adoptColumns(source);
  const buildMetadatas: () => Promise<void> = Reflect.get(source, 'buildMetadatas');
  Reflect.set(source, 'buildMetadatas', async () => {
    await buildMetadatas.call(source);
    tables = adoptColumns(source);
  });
  guardDriver(source.driver, () => tables);
  return source;
}

/** Each data source has its own metadata, so one that was not given to `withEncryption` still refuses. */
function adoptColumns(source: DataSource): Tables {
  const tables: Tables = new Map();
  for (const { tablePath, columns } of source.entityMetadatas) {
    for (const column of columns) {
      const mapping = mappingOf(column);
      if (!mapping) continue;
      column.transformer = transformerOf(mapping, (value) => toComparable(mapping, value));
      tables.set(tablePath, (tables.get(tablePath) ?? new Map()).set(column.databaseName, mapping));
    }
  }
  return tables;
}

function guardDriver(driver: Driver, tables: () => Tables): void {
  const { preparePersistentValue, escapeQueryWithParameters, createGeneratedMap } = driver;
  driver.preparePersistentValue = (value, column) => {
    const mapping = mappingOf(column);
    return mapping ? mapping.write(value) : preparePersistentValue.call(driver, value, column);
  };
  driver.escapeQueryWithParameters = (query, parameters, ...rest) =>
    escapeQueryWithParameters.call(driver, ...rewrite(query, parameters, tables(), fromComparable), ...rest);
  // What RETURNING gave is merged into the entity untransformed, and its next save would encrypt the ciphertext.
  driver.createGeneratedMap = (metadata, ...rest) => {
    const map = createGeneratedMap.call(driver, metadata, ...rest);
    if (!map) return map;
    for (const column of metadata.columns) {
      const mapping = mappingOf(column);
      const stored = mapping && column.getEntityValue(map);
      if (mapping && stored !== undefined) column.setEntityValue(map, mapping.read(stored));
    }
    return map;
  };
}

/**
 * The condition that a stored property has this value, under any key or earlier scheme. `index` names the property with
 * the blind index.
 *
 * @example
 * ```ts
 * await users.findBy({ emailCiphertext: matches(email, 'ada@example.com', { index: 'emailIndex' }) });
 * ```
 */
export function matches<Value>(
  column: Column<Value>,
  value: Value,
  options: MatchOptions<string> = {},
): FindOperator<never> {
  const texts = search(column, value, options);
  const used = (['index', 'stored'] as const).filter((kind) => texts[kind].length > 0);
  const name = `acs_match_${conditions++}`;
  const pathOf = (kind: string, stored: string): string =>
    kind === 'index' ? stored.replace(/[^.]+$/, () => `${options.index}`) : stored;
  // In brackets, the column is not taken for one whose operands are still to be encrypted.
  return Raw(
    (stored) => `(${used.map((kind) => `(${pathOf(kind, stored)}) IN (:...${name}_${kind})`).join(' OR ')})`,
    Object.fromEntries(used.map((kind) => [`${name}_${kind}`, texts[kind]])),
  ) as FindOperator<never>;
}
