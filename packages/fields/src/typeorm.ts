/**
 * Encrypted columns for TypeORM.
 *
 * @module
 */

import {
  type ColumnOptions,
  type ColumnType,
  type DataSource,
  type Driver,
  type EntitySchemaColumnOptions,
  type EntityTarget,
  type FindOperator,
  Column as OrmColumn,
  Raw,
  type ValueTransformer,
} from 'typeorm';
import { acrossCopies } from './across-copies.js';
import { invalid } from './checks.js';
import type { IndexCache } from './column/foreign-indexes.js';
import type { Column, ValueOf } from './column/types.js';
import type { Fields } from './fields.js';
import { type ColumnKeys, hasKeys, openKeys } from './orm/column-keys.js';
import { STORED_MARK } from './orm/guard/tokens.js';
import { Mapping, type MatchOptions, search } from './orm/mapping.js';
import type { OptionsOf } from './orm/named-columns.js';
import { watchAccessors } from './orm/typeorm/accessors.js';
import { toComparable } from './orm/typeorm/comparable.js';
import { hookExecute } from './orm/typeorm/execute-hook.js';
import { rewrite, type Written } from './orm/typeorm/rewrite.js';
import { type Catalog, catalogOf, mappingOf, mappings } from './orm/typeorm/tables.js';

export type { MatchOptions };

/** TypeORM's column options, except those that cannot work with ciphertext. */
export type EncryptedOptions = Omit<
  ColumnOptions & Partial<EntitySchemaColumnOptions>,
  'transformer' | 'default' | 'array' | 'primary'
>;

type Declared = EncryptedOptions & { type: ColumnType; transformer: ValueTransformer };

const guarded = acrossCopies('typeorm.guarded', new WeakSet<DataSource>());
/** Numbers the parameters of `matches`, so that no two conditions in one query have the same name. */
const conditions = acrossCopies('typeorm.conditions', { count: 0 });

/**
 * The options of an encrypted column, for an `EntitySchema`. Its key is derived from `name`, so **keep the name as it is
 * when you rename the table or the column**. `withEncryption` gives it its keys. `ormOptions` are TypeORM's own.
 */
export function encrypted<const Type = 'string'>(
  name: string,
  options?: OptionsOf<Type>,
  ormOptions?: EncryptedOptions,
): Declared;
/** The same for a column from `fields.column`, which has its keys already. It is `text` unless the options say otherwise. */
export function encrypted(column: Column, options?: EncryptedOptions): Declared;
export function encrypted(column: Column | string, second?: object, third?: EncryptedOptions): Declared {
  if (typeof column === 'string') return declare(Mapping.named(column, second), third);
  return declare(new Mapping(column, 'values'), second);
}

/** Like `encrypted`, for the text that an accessor or `rowFunctions` makes. Search it with `matches`. */
export function ciphertext(column: Column, options?: EncryptedOptions): Declared {
  return declare(new Mapping(column, 'ciphertext'), options);
}

/**
 * `@Column(encrypted(name, options, ormOptions))`, which also checks the property's type.
 *
 * @example
 * ```ts
 * class User {
 *   \@EncryptedColumn('users.email', { deterministic: true }, { unique: true }) email!: string;
 * }
 * ```
 */
export function EncryptedColumn<const Type = 'string'>(
  name: string,
  options?: OptionsOf<Type>,
  ormOptions?: EncryptedOptions,
): <Name extends string>(entity: { [Key in NoInfer<Name>]?: ValueOf<NoInfer<Type>> | null }, name: Name) => void;
/** The same for a column from `fields.column`. */
export function EncryptedColumn<Value>(
  column: Column<Value>,
  options?: EncryptedOptions,
): <Name extends string>(entity: { [Key in NoInfer<Name>]?: Value | null }, name: Name) => void;
export function EncryptedColumn(column: Column | string, second?: object, third?: EncryptedOptions): PropertyDecorator {
  return OrmColumn(typeof column === 'string' ? encrypted(column, second, third) : encrypted(column, second));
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

/**
 * Guards a data source as below, and has its `initialize` load the keys for the columns that are declared by name.
 *
 * @example
 * ```ts
 * const source = await withEncryption(new DataSource(options), { keys: envKey(), keysetFile: 'acs.keyset' }).initialize();
 * ```
 */
export function withEncryption(source: DataSource, keys: ColumnKeys): DataSource;
/**
 * Makes a data source, initialised or not, encrypt each value for an encrypted column, and refuse any query that would
 * send plaintext or work on ciphertext. Returns it.
 */
export function withEncryption(source: DataSource): DataSource;
export function withEncryption(source: DataSource, keys?: ColumnKeys): DataSource {
  if (!source?.driver) throw invalid('withEncryption needs a DataSource.');
  const fields = hasKeys(keys) ? loadOnInitialize(source, keys) : undefined;
  if (guarded.has(source)) return source;
  guarded.add(source);
  hookExecute(source);
  let catalog = enableColumns(source, fields);
  const buildMetadatas: () => Promise<void> = Reflect.get(source, 'buildMetadatas');
  Reflect.set(source, 'buildMetadatas', async () => {
    await buildMetadatas.call(source);
    catalog = enableColumns(source, fields);
  });
  guardDriver(source.driver, () => catalog);
  return source;
}

function loadOnInitialize(source: DataSource, keys: ColumnKeys): Fields {
  if (source.isInitialized || guarded.has(source))
    throw invalid('Give withEncryption its keys once, and before the data source is initialised.');
  const { fields, load } = openKeys(keys);
  const { initialize } = source;
  source.initialize = () => load().then(() => initialize.call(source));
  return fields;
}

/** The encrypted column behind an entity's property, such as for a backfill. The data source must be initialised. */
export function columnOf(source: DataSource, entity: EntityTarget<object>, property: string): Column {
  const mapping = mappingOf(source.getMetadata(entity).findColumnWithPropertyPath(property));
  if (!mapping) throw invalid('columnOf needs a property made with encrypted or ciphertext.');
  return mapping.column;
}

/** Replaces the transformers that refuse every value. The metadata is this data source's own, so others still refuse. */
function enableColumns(source: DataSource, fields: Fields | undefined): Catalog {
  for (const column of source.entityMetadatas.flatMap(({ columns }) => columns)) {
    const mapping = mappingOf(column)?.under(fields);
    if (mapping) column.transformer = transformerOf(mapping, (value) => toComparable(mapping, value));
  }
  watchAccessors(source);
  return catalogOf(source);
}

function guardDriver(driver: Driver, catalog: () => Catalog): void {
  const { preparePersistentValue, escapeQueryWithParameters, createGeneratedMap } = driver;
  let written: Written = new Map();
  driver.preparePersistentValue = (value, column) => {
    const mapping = mappingOf(column);
    if (!mapping) return preparePersistentValue.call(driver, value, column);
    const stored = mapping.write(value);
    written.set(mapping, (written.get(mapping) ?? new Set()).add(stored));
    return stored;
  };
  driver.escapeQueryWithParameters = (query, parameters, ...rest) => {
    const writtenHere = written;
    written = new Map();
    return escapeQueryWithParameters.call(driver, ...rewrite(query, parameters, catalog(), writtenHere), ...rest);
  };
  // TypeORM merges the result of RETURNING into the entity untransformed. Its next save would encrypt the ciphertext.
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
 * Marks a piece of SQL, such as a column or a parameter, as stored text. Nothing within it is encrypted or checked.
 *
 * @example
 * ```ts
 * await users.createQueryBuilder('u').where(`${storedText('u.email')} LIKE 'acs1.%'`).getCount();
 * ```
 */
export function storedText(sql: string): string {
  return `${STORED_MARK}(${sql})`;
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
  const last: IndexCache = new Map();
  const texts = search(column, value, options, last);
  const used = (['index', 'stored'] as const).filter((kind) => texts[kind].length > 0);
  // Another library's index may skip a value, and `IN ()` is not valid SQL.
  if (used.length === 0) return Raw(() => '1 = 0') as FindOperator<never>;
  const name = `acs_match_${conditions.count++}`;
  const pathOf = (kind: string, stored: string): string =>
    kind === 'index' ? stored.replace(/[^.]+$/, () => `${options.index}`) : stored;
  // The parameters are getters, so that a condition that is reused searches under the keys that are current then.
  const parameters = Object.fromEntries(
    used.map((kind) => [
      `${name}_${kind}`,
      { enumerable: true, get: () => search(column, value, options, last)[kind] },
    ]),
  );
  return Raw(
    (stored) => `(${used.map((kind) => `${storedText(pathOf(kind, stored))} IN (:...${name}_${kind})`).join(' OR ')})`,
    Object.defineProperties({}, parameters),
  ) as FindOperator<never>;
}
