// TypeORM sees only the stored properties. These hooks update them from their accessors before it reads them.

import type { DataSource } from 'typeorm';
import { Accessor } from '../../record/accessor.js';
import type { Row } from '../../record/field.js';
import { type EntityPart, entityParts, hasOwnValue, mergeRows, partsOf, recordIn, refuse } from './entity.js';
import { subscriber } from './subscriber.js';
import { mappingOf } from './tables.js';

/** Makes a data source store every write to an accessor, or throw. Call it whenever its metadata has been built. */
export function watchAccessors(source: DataSource): void {
  for (const entity of source.entityMetadatas.filter((one) => !entityParts.has(one))) {
    const classes = partsOf(entity);
    entityParts.set(entity, classes);
    for (const part of classes) {
      for (const accessor of Accessor.allOf(part.prototype)) watch(part, accessor);
      watchOwnAccessors(part);
    }
  }
  if (!source.subscribers.includes(subscriber)) source.subscribers.push(subscriber);
}

/** A constructor may define an accessor on its object, where the metadata cannot see it. */
function watchOwnAccessors({ path, columns, ownAccessors }: EntityPart): void {
  for (const column of columns.filter((one) => mappingOf(one)?.holds === 'ciphertext')) {
    const { getEntityValue } = column;
    column.getEntityValue = (entity, ...rest) => {
      const record = recordIn(entity, path) ?? {};
      for (const accessor of Accessor.ownOf(record)) {
        ownAccessors.set(accessor.name, accessor);
        accessor.flush(record);
      }
      return getEntityValue.call(column, entity, ...rest);
    };
  }
}

function watch({ path, prototype, metadata }: EntityPart, accessor: Accessor): void {
  const { name, field } = accessor;
  /** The stored properties made for each plain object. The object is the caller's, so it is not changed. */
  const encrypted = new WeakMap<Row, Row>();

  function storedOf(record: Row): Row {
    if (Object.prototype.isPrototypeOf.call(prototype, record) && hasOwnValue(record, accessor)) {
      accessor.set(record, record[name]);
      delete record[name];
    }
    if (!hasOwnValue(record, accessor) || record[name] === undefined) {
      accessor.flush(record);
      return record;
    }
    const copy = mergeRows(prototype, record, encrypted.get(record));
    accessor.set(copy, record[name]);
    encrypted.set(record, Object.fromEntries(field.properties.map((property) => [property, copy[property]])));
    return copy;
  }

  for (const column of metadata.columns.filter(({ propertyName }) => field.properties.includes(propertyName))) {
    const { getEntityValue } = column;
    column.getEntityValue = (entity, ...rest) => {
      const record = recordIn(entity, path);
      if (!record) return getEntityValue.call(column, entity, ...rest);
      const stored = path.reduceRight((inner: Row, outer) => ({ [outer]: inner }), storedOf(record));
      return getEntityValue.call(column, stored, ...rest);
    };
  }

  const create = metadata.create as (...given: unknown[]) => Row;
  Reflect.set(metadata, 'create', (...given: unknown[]): Row => {
    const record = create.apply(metadata, given);
    if (!hasOwnValue(record, accessor)) return record;
    if (record[name] !== undefined) refuse(accessor, `A class field hides its accessor. Write "declare ${name}".`);
    delete record[name];
    return record;
  });
}
