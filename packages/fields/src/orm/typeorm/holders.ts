// The objects of a TypeORM entity that can have accessors, and what their rows will hold.

import { AcsError } from '@acs/crypto';
import type { EntityMetadata } from 'typeorm';
import type { Accessor } from '../../accessor.js';
import type { Row } from '../../field.js';

export type ColumnMetadata = EntityMetadata['columns'][number];

/** An entity, or an object that is embedded in it. */
export interface Holder {
  path: string[];
  prototype: object;
  metadata: EntityMetadata | EntityMetadata['embeddeds'][number];
  /** Without those of the objects that are embedded in it. */
  columns: ColumnMetadata[];
  /** The accessors that were found on its objects and not on its class, by name. */
  ownAccessors: Map<string, Accessor>;
}

export const holders: WeakMap<EntityMetadata, Holder[]> = new WeakMap();

export function holdersIn(entity: EntityMetadata): Holder[] {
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

export function recordIn(entity: unknown, path: string[]): Row | undefined {
  const record = path.reduce((outer, name) => Object(outer)[name], entity);
  return typeof record === 'object' && record !== null ? (record as Row) : undefined;
}

export function refuse({ field }: Accessor, reason: string): never {
  throw new AcsError('invalid_argument', `${field.core.name}: ${reason}`);
}

/** A copy on which the getters of the entity's class work. */
export function merged(prototype: object, ...records: (Row | undefined)[]): Row {
  const entries = records.flatMap((one) => Object.entries(one ?? {})).filter(([, value]) => value !== undefined);
  return Object.setPrototypeOf(Object.fromEntries(entries), prototype);
}

/** It looks one level into plain objects, which is how TypeORM gives the id of a relation. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (!isPlain(a) || !isPlain(b)) return a === b;
  return [...Object.keys(a), ...Object.keys(b)].every((name) => a[name] === b[name]);
}

export const isPlain = (value: unknown): value is Row =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

export function isReadable({ field }: Accessor, record: Row): boolean {
  try {
    field.read(record);
    return true;
  } catch {
    return false;
  }
}

/** Stands for a value that the database has yet to make, such as the id of a new entity. */
export const NOT_YET_MADE: unique symbol = Symbol('not yet made');

/**
 * A relation and the property of its join column are one column. Where the record changes either, this gives the other.
 * If they disagree the relation wins, as in TypeORM.
 */
export function joinsOf({ columns }: Holder, record: Row, before?: Row): Row {
  const joins: Row = {};
  for (const { propertyName, relationMetadata: relation, referencedColumn } of columns) {
    if (!relation || !referencedColumn || relation.propertyName === propertyName) continue;
    // Reading a lazy relation would load it.
    const related = record[relation.isLazy ? `__${relation.propertyName}__` : relation.propertyName];
    const id = record[propertyName];
    if (typeof related === 'object' && related !== null)
      joins[propertyName] = referencedColumn.getEntityValue(related) ?? NOT_YET_MADE;
    else if (id !== undefined && !isSame(id, before?.[propertyName]))
      joins[relation.propertyName] = id === null ? null : referencedColumn.createValueMap(id);
    else if (related !== undefined) joins[propertyName] = related;
  }
  return joins;
}
