// No subscriber sees what an upsert overwrites, or a row that is moved from the other side of a relation. So before such a
// statement changes a column that a value is tied to, its rows are read, and it is refused if one would no longer decrypt.

import type { DataSource, EntityMetadata, ObjectLiteral, QueryBuilder } from 'typeorm';
import { isAbsent } from '../../checks.js';
import { Accessor } from '../../record/accessor.js';
import type { Row } from '../../record/field.js';
import { type EntityPart, entityParts, isReadable, isSame, joinsOf, mergeRows, recordIn, refuse } from './entity.js';

/** A query builder of any kind. */
export type Builder = QueryBuilder<ObjectLiteral>;

/** SQLite limits the depth of a condition. */
const ROWS_AT_ONCE = 100;

/** What a statement sets in one row. `where` is `undefined` if the row cannot be identified. */
export interface RowUpdate {
  values: Row;
  where: Row | undefined;
}

/** New values for some of what an accessor is tied to, and the rows that get them. */
interface Change {
  tiedTo: string[];
  set: Row;
  rows: Row[];
}

/** Reads the rows that a statement will update, and throws if a value in one would no longer decrypt. */
export async function checkTiedValues(source: DataSource, builder: Builder, updates: RowUpdate[]): Promise<void> {
  const metadata = builder.expressionMap.mainAlias?.metadata as EntityMetadata;
  function load(where: Row[], { tiedTo }: Change): Promise<unknown[]> {
    const joined = metadata.relationsWithJoinColumns.filter(({ propertyName }) => tiedTo.includes(propertyName));
    return source
      .createQueryBuilder(metadata.target, 'acs_row', Reflect.get(builder, 'queryRunner'))
      .loadAllRelationIds({ relations: joined.map(({ propertyPath }) => propertyPath), disableMixedMap: true })
      .withDeleted()
      .callListeners(false)
      .where(where)
      .getMany();
  }
  for (const part of entityParts.get(metadata) ?? []) {
    for (const accessor of Accessor.allOf(part.prototype)) {
      for (const change of changesOf(updates, part, accessor)) {
        for (let at = 0; at < change.rows.length; at += ROWS_AT_ONCE) {
          const entities = await load(change.rows.slice(at, at + ROWS_AT_ONCE), change);
          for (const entity of entities) checkRow(entity, change, part, accessor);
        }
      }
    }
  }
}

/** Finds the updates that set a column that the value is tied to, but not the value. Equal updates are grouped. */
function changesOf(updates: RowUpdate[], part: EntityPart, accessor: Accessor): Change[] {
  const { field } = accessor;
  const changes = new Map<unknown, Change>();
  for (const { values, where } of updates) {
    const record = recordIn(values, part.path);
    if (!record || record[field.stored] !== undefined) continue;
    const given = mergeRows(part.prototype, record, joinsOf(part, record));
    const tiedTo = field.dependencies(given);
    const matched = recordIn(where, part.path) ?? {};
    const changed = tiedTo.filter((name) => Object.hasOwn(given, name) && matched[name] === undefined);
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

function checkRow(entity: unknown, { set }: Change, { path, prototype }: EntityPart, accessor: Accessor): void {
  const before = recordIn(entity, path) ?? {};
  const changed = Object.keys(set).filter((name) => !isSame(set[name], before[name]));
  const isLoaded = before[accessor.field.stored] !== undefined;
  if (changed.length === 0 || (isLoaded && isReadable(accessor, mergeRows(prototype, before, set)))) return;
  refuse(accessor, `It is tied to ${changed.join(' and ')}. Change that on the entity itself, and save it.`);
}

/**
 * Refuses an insert of a value that is tied to a generated column which the statement leaves out. On PostgreSQL, TypeORM
 * omits an auto-increment id even when the entity has one, so the value would be stored under another id.
 */
export function checkGeneratedAreSent(insert: Builder): void {
  const { mainAlias, valuesSet = [] } = insert.expressionMap;
  if (!mainAlias?.hasMetadata) return;
  for (const { path, prototype, columns, ownAccessors } of entityParts.get(mainAlias.metadata) ?? []) {
    const accessors = [...Accessor.allOf(prototype), ...ownAccessors.values()];
    if (accessors.length === 0) continue;
    const sent: EntityMetadata['columns'] = Reflect.get(insert, 'getInsertedColumns').call(insert);
    const dropped = columns.filter((one) => one.isGenerated && !sent.includes(one)).map((one) => one.propertyName);
    for (const values of [valuesSet].flat()) {
      const record = recordIn(values, path);
      if (!record || dropped.every((name) => record[name] === undefined)) continue;
      for (const accessor of accessors) {
        const stored = sent.find((one) => columns.includes(one) && one.propertyName === accessor.field.stored);
        if (isAbsent(stored?.getEntityValue(values))) continue;
        const dependencies = accessor.field.dependencies(mergeRows(prototype, record));
        const tiedTo = dependencies.filter((name) => dropped.includes(name));
        if (tiedTo.length === 0) continue;
        refuse(accessor, `It is tied to ${tiedTo.join(' and ')}, which the database makes. Save the row first.`);
      }
    }
  }
}
