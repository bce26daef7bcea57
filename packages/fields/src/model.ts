import { AcsError } from '@acs/crypto';
import { Accessor } from './accessor.js';
import { isAbsent } from './column.js';
import { Field, type FieldOptions, type Row } from './field.js';
import { inspectValue } from './stored.js';
import type { Column } from './types.js';

/** The encrypted properties of a row, by the name that holds the value. */
export type Model<Owner = never> = Readonly<Record<string, Column | FieldOptions<unknown, Owner>>>;

type ValueIn<Given> =
  Given extends Column<infer Value> ? Value : Given extends { column: Column<infer Value> } ? Value : never;

/** A row with its values in the place of what was stored. */
export type Decrypted<Stored, Fields> = Omit<Stored, keyof Fields> & {
  [Name in keyof Fields]: ValueIn<Fields[Name]> | null;
};

/**
 * Gives a class's prototype, or one object, a property that encrypts what is assigned to it and decrypts on reading.
 * The stored text is in `stored`, by default the name and `Ciphertext`. Assigning the value that it has changes nothing.
 * The property is not enumerable, so `JSON.stringify` and loggers see only ciphertext.
 *
 * @example
 * ```ts
 * defineEncrypted(User.prototype, 'email', { column: email, scope: (user) => user.tenantId });
 * ```
 */
export function defineEncrypted<Owner extends object>(
  target: Owner,
  name: string,
  options: Column | FieldOptions<unknown, Owner>,
): void {
  const field = new Field(name, options, `${name}Ciphertext`);
  if (field.properties.includes(name))
    throw new AcsError('invalid_argument', `${field.core.name}: stored must differ from the property's name.`);
  new Accessor(name, field).define(target);
}

/** Each field of a model, with the name of its value. It is stored under that same name unless it says otherwise. */
export function fieldsOf(model: Model): [string, Field][] {
  return Object.entries(model).map(([name, options]) => [name, new Field(name, options, name)]);
}

/**
 * Encrypting it again would hide the value. Passing it on would decrypt stolen ciphertext for whoever typed it in.
 * `written` is what `encryptRow` put in this very row, which tells even a form that cannot be recognised.
 */
function refuseCiphertext({ core }: Field, value: unknown, written: unknown): void {
  const isTheirs = typeof value === 'string' && typeof core.writeAs === 'object' && core.writeAs.recognizes?.(value);
  if (isTheirs || inspectValue(value) || (!isAbsent(value) && value === written))
    throw new AcsError('invalid_argument', `${core.name}: The row is already encrypted. Call encryptRow only once.`);
}

/**
 * Makes the two functions that encrypt and decrypt whole rows, for a query builder or raw SQL. Both leave out a field
 * that the row does not have, so they suit partial updates and selects, and both return a new object.
 *
 * @example
 * ```ts
 * const { encryptRow, decryptRow } = rowFunctions({ email: { column: email, index: 'email_index' } });
 * await db.insertInto('users').values(encryptRow({ id, email: 'ada@example.com' })).execute();
 * ```
 */
export function rowFunctions<Fields extends Model>(
  model: Fields,
): { encryptRow(row: object): Row; decryptRow<Stored extends object>(row: Stored): Decrypted<Stored, Fields> } {
  const fields = fieldsOf(model);
  const made = new WeakMap<object, Row>();
  return {
    encryptRow(row) {
      const result: Row = { ...row };
      const written: Row = {};
      for (const [name, field] of fields) {
        const value = (row as Row)[name];
        refuseCiphertext(
          field,
          value === undefined ? (row as Row)[field.stored] : value,
          made.get(row)?.[field.stored],
        );
        delete result[name];
        if (value === undefined) continue;
        Object.assign(result, field.write(value, row));
        written[field.stored] = result[field.stored];
      }
      made.set(result, written);
      return result;
    },
    decryptRow(row) {
      const result = { ...row } as Row;
      for (const [name, field] of fields.filter(([, { stored }]) => stored in row)) {
        for (const property of field.properties) delete result[property];
        result[name] = field.read(row).value;
      }
      return result as never;
    },
  };
}
