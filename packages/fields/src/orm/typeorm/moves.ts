// No subscriber sees what an upsert overwrites, nor a row that is moved from the other side of a relation. So before such
// a statement changes what a value is tied to, its rows are read, and it is refused if one would no longer decrypt.

import type { DataSource, EntityMetadata, ObjectLiteral, QueryBuilder, UpdateQueryBuilder } from 'typeorm';
import { Accessor } from '../../accessor.js';
import { isAbsent } from '../../column.js';
import type { Row } from '../../field.js';
import { checkGeneratedAreSent } from './generated.js';
import { type Holder, holders, isPlain, isReadable, isSame, joinsOf, merged, recordIn, refuse } from './holders.js';

type Builder = QueryBuilder<ObjectLiteral>;

/** SQLite limits the depth of a condition. */
const ROWS_AT_ONCE = 100;

/** What a statement sets in a row. Without `where`, the row cannot be told. */
interface Move {
  values: Row;
  where: Row | undefined;
}

/** New values for some of what an accessor is tied to, and the rows that get them. */
interface Change {
  tiedTo: string[];
  set: Row;
  rows: Row[];
}

/** Call it once for each data source. */
export function watchMoves(source: DataSource): void {
  after(source, 'createQueryBuilder', (builder) => {
    after(builder, 'update', (update) => checkFirst(source, update, movesOfSave(update)));
    after(builder, 'insert', (insert) => checkFirst(source, insert, (metadata) => movesOfUpsert(insert, metadata)));
  });
}

function after(owner: object, method: string, work: (result: Builder, first: unknown) => void): void {
  const original: (...given: unknown[]) => Builder = Reflect.get(owner, method);
  Reflect.set(owner, method, (...given: unknown[]): Builder => {
    const result = original.apply(owner, given);
    work(result, given[0]);
    return result;
  });
}

function checkFirst(source: DataSource, builder: Builder, movesOf: (metadata: EntityMetadata) => Move[]): void {
  const { execute } = builder;
  builder.execute = async () => {
    const { mainAlias, queryType } = builder.expressionMap;
    if (queryType === 'insert') checkGeneratedAreSent(builder);
    const metadata = mainAlias?.hasMetadata ? mainAlias.metadata : undefined;
    const watched = (metadata && holders.get(metadata))?.filter(({ prototype }) => Accessor.on(prototype).length > 0);
    if (!metadata || !watched?.length) return execute.call(builder);
    const moves = movesOf(metadata);
    for (const holder of watched) {
      for (const accessor of Accessor.on(holder.prototype)) {
        for (const change of changesOf(moves, holder, accessor))
          await checkRows(change, holder, accessor, (where) => load(source, builder, metadata, where, change.tiedTo));
      }
    }
    return execute.call(builder);
  };
}

/** The moves that set what a value is tied to and not the value, joined where they set the same. */
function changesOf(moves: Move[], holder: Holder, accessor: Accessor): Change[] {
  const { field } = accessor;
  const changes = new Map<unknown, Change>();
  for (const { values, where } of moves) {
    const record = recordIn(values, holder.path);
    if (!record || record[field.stored] !== undefined) continue;
    const given = merged(holder.prototype, record, joinsOf(holder, record));
    const tiedTo = field.dependencies(given);
    const changed = tiedTo.filter(
      (name) => Object.hasOwn(given, name) && recordIn(where, holder.path)?.[name] === undefined,
    );
    if (changed.length === 0) continue;
    if (!where)
      refuse(accessor, `It is tied to ${changed.join(' and ')}. Give its value too, or the conflict's columns.`);
    const entries = changed.map((name): [string, unknown] => [name, given[name]]);
    const isSimple = entries.every(([, value]) => ['string', 'number'].includes(typeof value));
    const id = isSimple ? JSON.stringify(entries) : record;
    const change = changes.get(id) ?? { tiedTo, set: Object.fromEntries(entries), rows: [] };
    changes.set(id, change);
    change.rows.push(where);
  }
  return [...changes.values()];
}

async function checkRows(
  { set, rows }: Change,
  { path, prototype }: Holder,
  accessor: Accessor,
  find: (where: Row[]) => Promise<unknown[]>,
): Promise<void> {
  for (let at = 0; at < rows.length; at += ROWS_AT_ONCE) {
    for (const entity of await find(rows.slice(at, at + ROWS_AT_ONCE))) {
      const before = recordIn(entity, path) ?? {};
      const changed = Object.keys(set).filter((name) => !isSame(set[name], before[name]));
      const isLoaded = before[accessor.field.stored] !== undefined;
      if (changed.length === 0 || (isLoaded && isReadable(accessor, merged(prototype, before, set)))) continue;
      refuse(accessor, `It is tied to ${changed.join(' and ')}. Change that on the entity itself, and save it.`);
    }
  }
}

function load(
  source: DataSource,
  builder: Builder,
  metadata: EntityMetadata,
  where: Row[],
  tiedTo: string[],
): Promise<unknown[]> {
  const relations = metadata.relationsWithJoinColumns
    .filter(({ propertyName }) => tiedTo.includes(propertyName))
    .map(({ propertyPath }) => propertyPath);
  return source
    .createQueryBuilder(metadata.target, 'acs_row', Reflect.get(builder, 'queryRunner'))
    .loadAllRelationIds({ relations, disableMixedMap: true })
    .withDeleted()
    .callListeners(false)
    .where(where)
    .getMany();
}

/** `save` turns listeners off for its updates, and names one row by its key. Other updates reach the subscriber. */
function movesOfSave(builder: Builder): () => Move[] {
  let key: unknown;
  for (const method of ['where', 'whereEntity'] satisfies (keyof UpdateQueryBuilder<Row>)[]) {
    after(builder, method, (_, given) => {
      key = given;
    });
  }
  return () => {
    const { callListeners, valuesSet } = builder.expressionMap;
    return !callListeners && isPlain(key) ? [{ values: valuesSet as Row, where: key }] : [];
  };
}

function movesOfUpsert({ expressionMap }: Builder, metadata: EntityMetadata): Move[] {
  const { onUpdate, valuesSet = [] } = expressionMap;
  if (!Array.isArray(onUpdate?.overwrite)) return [];
  const named = (names: unknown): EntityMetadata['columns'] =>
    metadata.columns.filter(({ databaseName }) => Array.isArray(names) && names.includes(databaseName));
  const [overwritten, target] = [named(onUpdate.overwrite), named(onUpdate.conflict)];
  const pick = (columns: EntityMetadata['columns'], row: ObjectLiteral): Row => {
    const picked: Row = {};
    for (const column of columns) put(picked, column.propertyPath.split('.'), column.getEntityValue(row) ?? null);
    return picked;
  };
  return [valuesSet]
    .flat()
    .filter((row) => target.every((column) => !isAbsent(column.getEntityValue(row))))
    .map((row) => ({ values: pick(overwritten, row), where: target.length > 0 ? pick(target, row) : undefined }));
}

function put(row: Row, [name = '', ...rest]: string[], value: unknown): void {
  row[name] = rest.length === 0 ? value : (row[name] ?? {});
  if (rest.length > 0) put(row[name] as Row, rest, value);
}
