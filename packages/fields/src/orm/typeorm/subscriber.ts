// Keeps a value readable when an insert or update sets the columns that its scope, context or condition depends on.

import type { EntitySubscriberInterface, InsertEvent, UpdateEvent } from 'typeorm';
import { isAbsent } from '../../checks.js';
import { Accessor } from '../../record/accessor.js';
import type { Row } from '../../record/field.js';
import {
  type ColumnMetadata,
  type EntityPart,
  entityParts,
  hasOwnValue,
  isReadable,
  isSame,
  joinsOf,
  mergeRows,
  NOT_YET_GENERATED,
  recordIn,
  refuse,
} from './entity.js';

function eachAccessor(
  { metadata, entity }: InsertEvent<unknown> | UpdateEvent<unknown>,
  work: (accessor: Accessor, record: Row, part: EntityPart) => void,
): void {
  for (const part of entityParts.get(metadata) ?? []) {
    const record = recordIn(entity, part.path);
    if (!record) continue;
    for (const accessor of [...Accessor.allOf(part.prototype), ...Accessor.ownOf(record)]) work(accessor, record, part);
  }
}

/** The record with the text that will be sent for it. A plain object does not hold that itself. */
function asSent(accessor: Accessor, record: Row, prototype: object): Row {
  accessor.flush(record);
  const copy = mergeRows(prototype, record);
  if (hasOwnValue(record, accessor)) accessor.set(copy, record[accessor.name]);
  return copy;
}

/** The columns that were undefined when the value was encrypted, although its scope, context or condition read them. */
function encryptedWithout(accessor: Accessor, sent: Row, { columns }: EntityPart): ColumnMetadata[] {
  const missing = accessor.field.dependencies(sent).filter((name) => sent[name] === undefined);
  const found = columns.filter(({ propertyName }) => missing.includes(propertyName));
  return found.length > 0 && isReadable(accessor, sent) ? found : [];
}

function refuseMissing(accessor: Accessor, names: string[]): never {
  refuse(accessor, `It is tied to ${names.join(' and ')}. Set that before the value.`);
}

/** Checks that a new row will decrypt. Its scope may have changed since the assignment, or come from a default. */
function checkNewRecord(accessor: Accessor, record: Row, part: EntityPart): void {
  const { field } = accessor;
  const tiedTo = field.dependencies(record);
  if (tiedTo.length === 0) return;
  const sent = asSent(accessor, record, part.prototype);
  if (isAbsent(sent[field.stored])) return;
  const row = mergeRows(part.prototype, sent, joinsOf(part, record));
  for (const column of encryptedWithout(accessor, sent, part)) {
    const isGenerated = column.isGenerated || column.isCreateDate || typeof column.default === 'function';
    row[column.propertyName] ??= isGenerated ? NOT_YET_GENERATED : (column.default ?? null);
  }
  const names = field.dependencies(row);
  const unknown = names.filter((name) => row[name] === NOT_YET_GENERATED);
  if (unknown.length > 0) refuseMissing(accessor, unknown);
  if (names.every((name) => row[name] !== undefined)) field.read(row);
}

/** Keeps a value readable when its scope, context or condition changes. `before` is the row, if `save` has loaded it. */
function reencryptIfNeeded(accessor: Accessor, record: Row, part: EntityPart, before: Row | undefined): void {
  const { field } = accessor;
  const sent = asSent(accessor, record, part.prototype);
  const joins = joinsOf(part, record, before);
  const after = mergeRows(part.prototype, before, sent, joins);
  const tiedTo = field.dependencies(after);
  const stored = after[field.stored];
  if (tiedTo.length === 0 || stored === null) return;
  const given = (name: string): unknown => (name in joins ? joins[name] : record[name]);
  const changed = tiedTo.filter((name) => given(name) !== undefined && !(before && isSame(given(name), before[name])));
  if (stored === undefined) {
    if (changed.length === 0) return;
    refuse(accessor, `It is tied to ${changed.join(' and ')}. Give its value too, or load the entity and save it.`);
  }
  const unknown = changed.filter((name) => given(name) === NOT_YET_GENERATED);
  if (unknown.length > 0) refuseMissing(accessor, unknown);
  if (!before || stored !== before[field.stored]) {
    const missing = encryptedWithout(accessor, sent, part).map(({ propertyName }) => propertyName);
    if (!before && missing.length > 0) refuseMissing(accessor, missing);
    if (changed.length > 0 || missing.length > 0 || tiedTo.every((name) => sent[name] !== undefined)) field.read(after);
    return;
  }
  if (changed.length === 0) return;
  // `before` has only the ids of its relations, which may be too little for the scope.
  const { value } = field.read(isReadable(accessor, before) ? before : after);
  if (field.hasValue(after, value) && field.read(after).isCurrent()) return;
  // The record must itself stay readable, so it takes the id of the relation that it moves to.
  for (const name of changed) if (record[name] !== undefined && name in joins) record[name] = joins[name];
  accessor.store(record, field.write(value, after));
}

/** Checks each entity before TypeORM writes it. */
export const subscriber: EntitySubscriberInterface = {
  beforeInsert: (event) => eachAccessor(event, checkNewRecord),
  beforeUpdate: (event) =>
    eachAccessor(event, (accessor, record, part) =>
      reencryptIfNeeded(accessor, record, part, recordIn(event.databaseEntity, part.path)),
    ),
};
