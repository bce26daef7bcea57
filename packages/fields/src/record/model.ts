import { invalid, isAbsent } from '../checks.js';
import { inspectValue } from '../column/stored.js';
import type { Column } from '../column/types.js';
import { Accessor } from './accessor.js';
import { Field, type FieldOptions, type Row } from './field.js';

/** The encrypted properties of a row, by the name that holds the value. */
export type Model<Owner = never> = Readonly<Record<string, Column | FieldOptions<unknown, Owner>>>;

type ValueIn<Given> =
  Given extends Column<infer Value> ? Value : Given extends { column: Column<infer Value> } ? Value : never;

/** A row with its values instead of what was stored. */
export type Decrypted<Stored, Fields> = Omit<Stored, keyof Fields> & {
  [Name in keyof Fields]: ValueIn<Fields[Name]> | null;
};

/**
 * Adds a property that encrypts on assignment and decrypts on reading, to a class's prototype or to one object.
 * The stored text is in `stored`, which is `<name>Ciphertext` by default. Assigning the current value changes nothing.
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
    throw invalid(`${field.core.name}: stored must differ from the property's name.`);
  new Accessor(name, field).define(target);
}

/** Each field of a model, with the name of its value. It is stored under that same name unless it says otherwise. */
export function fieldsOf(model: Model): [string, Field][] {
  return Object.entries(model).map(([name, options]) => [name, new Field(name, options, name)]);
}

/**
 * Refuses a value that is already ciphertext. Encrypting it again would hide the value, and storing it as it is would let
 * someone have stolen ciphertext decrypted. `written` is what `encryptRow` put in this row, in case its format is
 * unrecognisable.
 */
function refuseCiphertext({ core }: Field, value: unknown, written: unknown): void {
  const isForeign = typeof value === 'string' && typeof core.writeAs === 'object' && core.writeAs.recognizes?.(value);
  if (isForeign || inspectValue(value) || (!isAbsent(value) && value === written))
    throw invalid(`${core.name}: The row is already encrypted. Call encryptRow only once.`);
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
  const writtenByRow = new WeakMap<object, Row>();
  return {
    encryptRow(row) {
      const result: Row = { ...row };
      const written: Row = {};
      for (const [name, field] of fields) {
        const value = (row as Row)[name];
        const given = value === undefined ? (row as Row)[field.stored] : value;
        refuseCiphertext(field, given, writtenByRow.get(row)?.[field.stored]);
        delete result[name];
        if (value === undefined) continue;
        Object.assign(result, field.write(value, row));
        written[field.stored] = result[field.stored];
      }
      writtenByRow.set(result, written);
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
