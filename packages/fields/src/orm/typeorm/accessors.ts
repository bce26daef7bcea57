// TypeORM knows only the stored properties. This brings them up to date with their accessors before it reads them.

import { AcsError } from '@acs/crypto';
import type { DataSource, EntityMetadata, EntitySubscriberInterface, InsertEvent, UpdateEvent } from 'typeorm';
import { Accessor } from '../../accessor.js';
import type { Row } from '../../field.js';

/** An entity, or an object that is embedded in it. */
interface Holder {
  path: string[];
  prototype: object;
  metadata: EntityMetadata | EntityMetadata['embeddeds'][number];
}

const holders = new WeakMap<EntityMetadata, Holder[]>();

/** Makes a data source store every write to an accessor, or throw. Call it whenever its metadata has been built. */
export function watchAccessors(source: DataSource): void {
  for (const entity of source.entityMetadatas.filter((one) => !holders.has(one))) {
    const all = [
      { path: [], type: entity.target, metadata: entity },
      ...entity.allEmbeddeds.map((one) => ({ path: one.parentPropertyNames, type: one.type, metadata: one })),
    ];
    const classes = all.flatMap(({ type, ...rest }) =>
      typeof type === 'function' ? [{ ...rest, prototype: type.prototype }] : [],
    );
    holders.set(entity, classes);
    for (const holder of classes) for (const accessor of Accessor.on(holder.prototype)) watch(holder, accessor);
  }
  if (!source.subscribers.includes(subscriber)) source.subscribers.push(subscriber);
}

function recordIn(entity: unknown, path: string[]): Row | undefined {
  const record = path.reduce((outer, name) => Object(outer)[name], entity);
  return typeof record === 'object' && record !== null ? (record as Row) : undefined;
}

function refuse({ field }: Accessor, reason: string): never {
  throw new AcsError('invalid_argument', `${field.core.name}: ${reason}`);
}

/** Whether the record has a value of its own under the accessor's name, as a class field or a plain object does. */
const hasOwnValue = (record: Row, { name }: Accessor): boolean =>
  'value' in (Object.getOwnPropertyDescriptor(record, name) ?? {});

/** A copy on which the getters of the entity's class work. */
function merged(prototype: object, ...records: (Row | undefined)[]): Row {
  const entries = records.flatMap((one) => Object.entries(one ?? {})).filter(([, value]) => value !== undefined);
  return Object.setPrototypeOf(Object.fromEntries(entries), prototype);
}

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
    if (record) for (const accessor of Accessor.on(holder.prototype)) work(accessor, record, holder);
  }
}

/** Keeps a value readable when its scope, context or condition changes. `before` is the row, if `save` has loaded it. */
function followRecord(accessor: Accessor, record: Row, prototype: object, before: Row | undefined): void {
  const { name, field } = accessor;
  const after = merged(prototype, before, record);
  const changed = field
    .dependencies(after)
    .filter((one) => record[one] !== undefined && !(before && isSame(record[one], before[one])));
  if (changed.length === 0 || (hasOwnValue(record, accessor) && record[name] !== undefined)) return;
  if (after[field.stored] === undefined) {
    refuse(accessor, `It is tied to ${changed.join(' and ')}. Give its value too, or load the entity and save it.`);
  }
  if (!before || after[field.stored] !== before[field.stored]) {
    field.read(after);
    return;
  }
  const { value } = field.read(before);
  if (!field.holds(after, value) || !field.read(after).isCurrent()) Object.assign(record, field.write(value, after));
}

const isSame = (a: unknown, b: unknown): boolean =>
  a instanceof Date && b instanceof Date ? a.getTime() === b.getTime() : a === b;

const subscriber: EntitySubscriberInterface = {
  beforeInsert: (event) =>
    eachAccessor(event, (accessor, record, { prototype }) => {
      const { name, field } = accessor;
      if (hasOwnValue(record, accessor) && record[name] !== undefined) return;
      const row = merged(prototype, record);
      const tiedTo = field.dependencies(row);
      // The scope may have changed since the value was assigned. What the row leaves out, the database fills in.
      if (tiedTo.length > 0 && tiedTo.every((one) => row[one] !== undefined)) field.read(row);
    }),
  beforeUpdate: (event) =>
    eachAccessor(event, (accessor, record, { path, prototype }) =>
      followRecord(accessor, record, prototype, recordIn(event.databaseEntity, path)),
    ),
};
