// TypeORM knows only the stored properties. This brings them up to date with their accessors before it reads them.

import type { DataSource, EntitySubscriberInterface, InsertEvent, UpdateEvent } from 'typeorm';
import { Accessor } from '../../accessor.js';
import { isAbsent } from '../../column.js';
import type { Row } from '../../field.js';
import {
  type ColumnMetadata,
  type Holder,
  holders,
  holdersIn,
  isReadable,
  isSame,
  joinsOf,
  merged,
  NOT_YET_MADE,
  recordIn,
  refuse,
} from './holders.js';
import { mappingOf } from './tables.js';

/** Makes a data source store every write to an accessor, or throw. Call it whenever its metadata has been built. */
export function watchAccessors(source: DataSource): void {
  for (const entity of source.entityMetadatas.filter((one) => !holders.has(one))) {
    const classes = holdersIn(entity);
    holders.set(entity, classes);
    for (const holder of classes) {
      for (const accessor of Accessor.on(holder.prototype)) watch(holder, accessor);
      watchOwnAccessors(holder);
    }
  }
  if (!source.subscribers.includes(subscriber)) source.subscribers.push(subscriber);
}

/** A constructor may define an accessor on its object, where the metadata cannot see it. */
function watchOwnAccessors({ path, columns, ownAccessors }: Holder): void {
  for (const column of columns.filter((one) => mappingOf(one)?.holds === 'ciphertext')) {
    const { getEntityValue } = column;
    column.getEntityValue = (entity, ...rest) => {
      const record = recordIn(entity, path);
      if (!record) return getEntityValue.call(column, entity, ...rest);
      for (const accessor of Accessor.own(record)) {
        ownAccessors.set(accessor.name, accessor);
        accessor.flush(record);
      }
      return getEntityValue.call(column, entity, ...rest);
    };
  }
}

/** Whether the record has a value of its own under the accessor's name, as a class field or a plain object does. */
const hasOwnValue = (record: Row, { name }: Accessor): boolean =>
  'value' in (Object.getOwnPropertyDescriptor(record, name) ?? {});

function watch({ path, prototype, metadata }: Holder, accessor: Accessor): void {
  const { name, field } = accessor;
  /** What was encrypted for each plain object, which is the caller's and is left as it is. */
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
    const copy = merged(prototype, record, encrypted.get(record));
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

function eachAccessor(
  { metadata, entity }: InsertEvent<unknown> | UpdateEvent<unknown>,
  work: (accessor: Accessor, record: Row, holder: Holder) => void,
): void {
  for (const holder of holders.get(metadata) ?? []) {
    const record = recordIn(entity, holder.path);
    if (!record) continue;
    for (const accessor of [...Accessor.on(holder.prototype), ...Accessor.own(record)]) work(accessor, record, holder);
  }
}

/** The record with the text that will be sent for it. A plain object does not hold that itself. */
function asSent(accessor: Accessor, record: Row, prototype: object): Row {
  accessor.flush(record);
  const copy = merged(prototype, record);
  if (hasOwnValue(record, accessor)) accessor.set(copy, record[accessor.name]);
  return copy;
}

/** The columns that were undefined when the value was encrypted, although its scope, context or condition read them. */
function encryptedWithout(accessor: Accessor, sent: Row, { columns }: Holder): ColumnMetadata[] {
  const missing = accessor.field.dependencies(sent).filter((name) => sent[name] === undefined);
  const found = columns.filter(({ propertyName }) => missing.includes(propertyName));
  return found.length > 0 && isReadable(accessor, sent) ? found : [];
}

function refuseMissing(accessor: Accessor, names: string[]): never {
  refuse(accessor, `It is tied to ${names.join(' and ')}. Set that before the value.`);
}

/** The scope may have changed since the value was assigned, and what the row leaves out, the database fills in. */
function checkNewRecord(accessor: Accessor, record: Row, holder: Holder): void {
  const { field } = accessor;
  const tiedTo = field.dependencies(record);
  if (tiedTo.length === 0) return;
  const sent = asSent(accessor, record, holder.prototype);
  if (isAbsent(sent[field.stored])) return;
  const row = merged(holder.prototype, sent, joinsOf(holder, record));
  for (const column of encryptedWithout(accessor, sent, holder)) {
    const isMade = column.isGenerated || column.isCreateDate || typeof column.default === 'function';
    row[column.propertyName] ??= isMade ? NOT_YET_MADE : (column.default ?? null);
  }
  const names = field.dependencies(row);
  const unknown = names.filter((name) => row[name] === NOT_YET_MADE);
  if (unknown.length > 0) refuseMissing(accessor, unknown);
  if (names.every((name) => row[name] !== undefined)) field.read(row);
}

/** Keeps a value readable when its scope, context or condition changes. `before` is the row, if `save` has loaded it. */
function followRecord(accessor: Accessor, record: Row, holder: Holder, before: Row | undefined): void {
  const { field } = accessor;
  const sent = asSent(accessor, record, holder.prototype);
  const joins = joinsOf(holder, record, before);
  const after = merged(holder.prototype, before, sent, joins);
  const tiedTo = field.dependencies(after);
  const stored = after[field.stored];
  if (tiedTo.length === 0 || stored === null) return;
  const given = (name: string): unknown => (name in joins ? joins[name] : record[name]);
  const changed = tiedTo.filter((name) => given(name) !== undefined && !(before && isSame(given(name), before[name])));
  if (stored === undefined) {
    if (changed.length === 0) return;
    refuse(accessor, `It is tied to ${changed.join(' and ')}. Give its value too, or load the entity and save it.`);
  }
  const unknown = changed.filter((name) => given(name) === NOT_YET_MADE);
  if (unknown.length > 0) refuseMissing(accessor, unknown);
  if (!before || stored !== before[field.stored]) {
    const missing = encryptedWithout(accessor, sent, holder).map(({ propertyName }) => propertyName);
    if (!before && missing.length > 0) refuseMissing(accessor, missing);
    if (changed.length > 0 || missing.length > 0 || tiedTo.every((name) => sent[name] !== undefined)) field.read(after);
    return;
  }
  if (changed.length === 0) return;
  // `before` has only the ids of its relations, which may be too little for the scope.
  const { value } = field.read(isReadable(accessor, before) ? before : after);
  if (field.holds(after, value) && field.read(after).isCurrent()) return;
  // The record must itself stay readable, so it takes the id of the relation that it moves to.
  for (const name of changed) if (record[name] !== undefined && name in joins) record[name] = joins[name];
  accessor.store(record, field.write(value, after));
}

const subscriber: EntitySubscriberInterface = {
  beforeInsert: (event) => eachAccessor(event, checkNewRecord),
  beforeUpdate: (event) =>
    eachAccessor(event, (accessor, record, holder) =>
      followRecord(accessor, record, holder, recordIn(event.databaseEntity, holder.path)),
    ),
};
