// The parts of a TypeORM entity that can have accessors, and helpers that predict what their rows will hold.

import { attempt, isDate } from '@acs/format/internal';
import type { EntityMetadata } from 'typeorm';
import { invalid } from '../../checks.js';
import type { Accessor } from '../../record/accessor.js';
import type { Row } from '../../record/field.js';

/** TypeORM's description of a column. */
export type ColumnMetadata = EntityMetadata['columns'][number];

/** An entity, or an object that is embedded in it. */
export interface EntityPart {
  path: string[];
  prototype: object;
  metadata: EntityMetadata | EntityMetadata['embeddeds'][number];
  /** Its own columns, without those of the objects that are embedded in it. */
  columns: ColumnMetadata[];
  /** The accessors that were found on its objects and not on its class, by name. */
  ownAccessors: Map<string, Accessor>;
}

/** The parts of each entity in a guarded data source. */
export const entityParts: WeakMap<EntityMetadata, EntityPart[]> = new WeakMap();

/** Lists an entity and its embedded objects, where they have a class. */
export function partsOf(entity: EntityMetadata): EntityPart[] {
  const all = [
    { path: [], type: entity.target, metadata: entity },
    ...entity.allEmbeddeds.map((one) => ({ path: one.parentPropertyNames, type: one.type, metadata: one })),
  ];
  return all.flatMap(({ type, path, metadata }) => {
    const columns = entity.columns.filter(({ embeddedMetadata }) => (embeddedMetadata ?? entity) === metadata);
    return typeof type === 'function'
      ? [{ path, metadata, columns, prototype: type.prototype, ownAccessors: new Map() }]
      : [];
  });
}

/** The object at a path in an entity, if there is one. */
export function recordIn(entity: unknown, path: string[]): Row | undefined {
  const record = path.reduce((outer, name) => Object(outer)[name], entity);
  return typeof record === 'object' && record !== null ? (record as Row) : undefined;
}

/** Throws an error that names the accessor's column. */
export function refuse({ field }: Accessor, reason: string): never {
  throw invalid(`${field.core.name}: ${reason}`);
}

/** Merges records into a copy that has the entity's prototype, so that its getters work. `undefined` is skipped. */
export function mergeRows(prototype: object, ...records: (Row | undefined)[]): Row {
  const entries = records.flatMap((one) => Object.entries(one ?? {})).filter(([, value]) => value !== undefined);
  return Object.setPrototypeOf(Object.fromEntries(entries), prototype);
}

/** Compares two column values. It looks one level into plain objects, since TypeORM returns a relation's id as one. */
export function isSame(a: unknown, b: unknown): boolean {
  if (isDate(a) && isDate(b)) return a.getTime() === b.getTime();
  if (!isPlain(a) || !isPlain(b)) return a === b;
  return [...Object.keys(a), ...Object.keys(b)].every((name) => a[name] === b[name]);
}

/** Whether a value is an object with no class. */
export const isPlain = (value: unknown): value is Row =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Whether the accessor's value in a record decrypts. */
export function isReadable({ field }: Accessor, record: Row): boolean {
  return attempt(() => field.read(record)) !== undefined;
}

/** Stands for a value that the database has yet to make, such as the id of a new entity. */
export const NOT_YET_GENERATED: unique symbol = Symbol('not yet generated');

/**
 * A relation and the property of its join column are one column. If the record changes either, this returns the other.
 * If they disagree the relation wins, as in TypeORM.
 */
export function joinsOf({ columns }: EntityPart, record: Row, before?: Row): Row {
  const joins: Row = {};
  for (const { propertyName, relationMetadata: relation, referencedColumn } of columns) {
    if (!relation || !referencedColumn || relation.propertyName === propertyName) continue;
    // Reading a lazy relation would load it.
    const related = record[relation.isLazy ? `__${relation.propertyName}__` : relation.propertyName];
    const id = record[propertyName];
    if (typeof related === 'object' && related !== null)
      joins[propertyName] = referencedColumn.getEntityValue(related) ?? NOT_YET_GENERATED;
    else if (id !== undefined && !isSame(id, before?.[propertyName]))
      joins[relation.propertyName] = id === null ? null : referencedColumn.createValueMap(id);
    else if (related !== undefined) joins[propertyName] = related;
  }
  return joins;
}

/** Whether the record has a value of its own under the accessor's name, as a class field or a plain object does. */
export const hasOwnValue = (record: Row, { name }: Accessor): boolean =>
  'value' in (Object.getOwnPropertyDescriptor(record, name) ?? {});
