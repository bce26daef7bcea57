// On PostgreSQL, TypeORM leaves an auto-increment id out of an insert even when the entity has one. A value that was
// encrypted for that id would be stored under another.

import type { ObjectLiteral, QueryBuilder } from 'typeorm';
import { Accessor } from '../../accessor.js';
import { isAbsent } from '../../column.js';
import { type ColumnMetadata, holders, merged, recordIn, refuse } from './holders.js';

/** Refuses an insert of a value that is tied to a generated column which the statement leaves to the database. */
export function checkGeneratedAreSent(insert: QueryBuilder<ObjectLiteral>): void {
  const { mainAlias, valuesSet = [] } = insert.expressionMap;
  if (!mainAlias?.hasMetadata) return;
  for (const { path, prototype, columns, ownAccessors } of holders.get(mainAlias.metadata) ?? []) {
    const accessors = [...Accessor.on(prototype), ...ownAccessors.values()];
    if (accessors.length === 0) continue;
    const sent: ColumnMetadata[] = Reflect.get(insert, 'getInsertedColumns').call(insert);
    const dropped = columns.filter((one) => one.isGenerated && !sent.includes(one)).map((one) => one.propertyName);
    for (const values of [valuesSet].flat()) {
      const record = recordIn(values, path);
      if (!record || dropped.every((name) => record[name] === undefined)) continue;
      for (const accessor of accessors) {
        const stored = sent.find((one) => columns.includes(one) && one.propertyName === accessor.field.stored);
        if (isAbsent(stored?.getEntityValue(values))) continue;
        const tiedTo = accessor.field.dependencies(merged(prototype, record)).filter((name) => dropped.includes(name));
        if (tiedTo.length === 0) continue;
        refuse(accessor, `It is tied to ${tiedTo.join(' and ')}, which the database makes. Save the row first.`);
      }
    }
  }
}
