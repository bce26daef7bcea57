// The short way to declare a column: by a name and its options, with the keys given later to `withEncryption`.

import { quote } from '@acs/format/errors';
import { isPlainObject } from '@acs/format/internal';
import { invalid } from '../checks.js';
import { createColumn, type Shared } from '../column/column.js';
import type { Column, ColumnOptions, ColumnType } from '../column/types.js';
import type { Tenancy } from '../keyset/tenancy.js';

/** The options of `fields.column`, without the two that a column's name stands for. */
export type NamedColumnOptions<Type extends ColumnType = 'string'> = Omit<ColumnOptions<Type>, 'table' | 'column'>;

/** The same, for a function whose other overload takes any type argument, so that its own can have no constraint. */
export type OptionsOf<Type> = { type?: Type } & NamedColumnOptions<Extract<NoInfer<Type>, ColumnType>>;

const OPTIONS: Record<keyof NamedColumnOptions, true> = {
  type: true,
  deterministic: true,
  blindIndex: true,
  normalize: true,
  padding: true,
  scope: true,
  tenant: true,
  context: true,
  pinned: true,
  previous: true,
  writeAs: true,
};

/** The full options of the column that is named `table.column`. A misspelt option would change what is stored, so it is refused. */
export function optionsOfNamed(name: string, options: unknown = {}): ColumnOptions<ColumnType> {
  const [, table, column] = /^(\S.*)\.([^.]*[^.\s])$/.exec(name) ?? [];
  if (!table || !column) throw invalid(`A column's name has the form "users.email", which ${quote(name)} does not.`);
  if (!isPlainObject(options)) throw invalid(`The options of ${quote(name)} must be an object.`);
  const unknown = Object.keys(options).find((option) => !Object.hasOwn(OPTIONS, option));
  if (unknown !== undefined)
    throw invalid(`${quote(name)} has no option ${quote(unknown)}. It takes ${Object.keys(OPTIONS).join(', ')}.`);
  const notBoolean = ['deterministic', 'context'].find((option) => typeof (options[option] ?? false) !== 'boolean');
  if (notBoolean) throw invalid(`${quote(name)}: ${notBoolean} must be true or false.`);
  return { ...options, table, column };
}

/** A column whose options are checked, and which refuses all work because it has no keys. */
export function keylessColumn(options: ColumnOptions<ColumnType>): Column {
  function keys(): never {
    throw invalid(
      "It has no keys. Give them to withEncryption(), and with Drizzle put its table in drizzle()'s schema.",
    );
  }
  const shared: Shared = { keys, tenancy: { keys } as unknown as Tenancy, isProtected: false, names: new Set() };
  return createColumn(options, shared);
}
