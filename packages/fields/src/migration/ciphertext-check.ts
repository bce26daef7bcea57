import { invalid, isName } from '../checks.js';
import { type Database, quoteName } from '../sql-names.js';

/** The shortest value has an IV, a type byte and a tag after its label. */
const SHORTEST = 54;
const LABEL = '^acs1[.]([rd][0123456789abcdef]{8}|w)[.]';
const HEX = '[0-9a-f]'.repeat(8);

/**
 * The SQL expression of a `CHECK` constraint under which a text column accepts only null and what has the form of our
 * ciphertext. It needs no key, so it stops mistakes and not forgeries.
 *
 * @example
 * ```ts
 * const sql = `alter table users add constraint email_encrypted check (${ciphertextCheck('email', 'postgres')})`;
 * ```
 */
export function ciphertextCheck(columnName: string, database: Database): string {
  if (!isName(columnName) || columnName.includes('\0')) throw invalid('ciphertextCheck needs the name of a column.');
  const name = quoteName(columnName, database);
  const isLong = `length(${name}) >= ${SHORTEST}`;
  const notBase64Url = "'[^A-Za-z0-9_-]'";
  if (database === 'postgres') return `(${isLong} and ${name}::text collate "C" ~ '${LABEL}[A-Za-z0-9_-]+$')`;
  // Two steps, because MySQL limits the work of one match, and its $ also matches before a last newline.
  if (database === 'mysql')
    return `(${isLong} and regexp_like(left(${name}, 15), '${LABEL}', 'c') and not regexp_like(substr(${name}, 16), ${notBase64Url}, 'c'))`;
  if (database !== 'sqlite') throw invalid("database must be 'postgres', 'mysql' or 'sqlite'.");
  const hasLabel = `(${name} glob 'acs1.[rd]${HEX}.*' or ${name} glob 'acs1.w.*')`;
  const hasNoNul = `length(${name}) = length(cast(${name} as blob))`;
  return `(${isLong} and ${hasNoNul} and ${hasLabel} and substr(${name}, 16) not glob '*[^A-Za-z0-9_-]*')`;
}
