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
import { acrossCopies } from './across-copies.js';
import { invalid } from './checks.js';
import type { IndexCache } from './column/foreign-indexes.js';
import type { Column } from './column/types.js';
import { STORED_MARK } from './orm/guard/tokens.js';
import { Mapping, type MatchOptions, search } from './orm/mapping.js';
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

/**
 * Makes a data source, initialised or not, encrypt each value for an encrypted column, and refuse any query that would
 * send plaintext or work on ciphertext. Returns it.
 */
export function withEncryption(source: DataSource): DataSource {
  if (!source?.driver) throw invalid('withEncryption needs a DataSource.');
  if (guarded.has(source)) return source;
  guarded.add(source);
  hookExecute(source);
  let catalog = enableColumns(source);
  const buildMetadatas: () => Promise<void> = Reflect.get(source, 'buildMetadatas');
  Reflect.set(source, 'buildMetadatas', async () => {
    await buildMetadatas.call(source);
    catalog = enableColumns(source);
  });
  guardDriver(source.driver, () => catalog);
  return source;
}

/** Replaces the transformers that refuse every value. The metadata is this data source's own, so others still refuse. */
function enableColumns(source: DataSource): Catalog {
  for (const column of source.entityMetadatas.flatMap(({ columns }) => columns)) {
    const mapping = mappingOf(column);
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
