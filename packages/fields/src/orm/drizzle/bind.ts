// Gives keys to the columns that were declared by name.

import { acrossCopies } from '../../across-copies.js';
import { invalid } from '../../checks.js';
import type { Shared } from '../../column/column.js';
import type { Fields } from '../../fields.js';
import type { Mapping } from '../mapping.js';
import { columnsOf, declaredMappingOf, tablesOf } from './tables.js';

const bound = acrossCopies('drizzle.bound', new WeakSet<Mapping>());

/** Drizzle decodes a value without saying which database it came from, so the keys are kept in the columns themselves. */
export function bindColumns(db: object, fields: Fields): void {
  const columns = tablesOf(db).flatMap((table) => columnsOf(table));
  const mappings = columns.flatMap((column) => declaredMappingOf(column) ?? []);
  if (mappings.length === 0)
    throw invalid("The database's schema has no encrypted column. Pass it in, as in drizzle(url, { schema }).");
  const changes = mappings.filter(({ named }) => named).map((mapping) => [mapping, mapping.under(fields)] as const);
  for (const [mapping, { core }] of changes) {
    if (bound.has(mapping) && !isInterchangeable(mapping.core.shared, core.shared))
      mapping.refuse('Another database uses it with other keys. Give each its own tables, or both the same fields.');
  }
  for (const [mapping, { column, core }] of changes) bound.add(Object.assign(mapping, { column, core }));
}

/** A replica, or a module that is reloaded, opens the same keyset again. */
function isInterchangeable(one: Shared, other: Shared): boolean {
  if (one === other) return true;
  const arePlain = [one, other].every(({ tenancy, isProtected }) => !tenancy && !isProtected);
  return arePlain && one.keys().sharesKeyWith(other.keys());
}
