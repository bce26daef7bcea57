// Rewrites the SQL of TypeORM's query builders while its parameters still have names. No earlier hook sees them all.

import type { ObjectLiteral } from 'typeorm';
import { equalityAt, type Mapping } from './orm.js';

/** The encrypted columns of each table, by their names in the database. */
export type Tables = Map<string, Map<string, Mapping>>;

const NAME = /(?:"[^"]+"|`[^`]+`|[\p{L}_][\p{L}\d_$]*)/u.source;
const PATH = `${NAME}(?:\\.${NAME})*`;
const KEYWORD = '(?:where|set|on|left|right|inner|cross|full|join|order|group|limit|returning|using|union)\\b';
const TABLE = new RegExp(
  `\\b(?:from|join|update|into)\\s+\\(*(${PATH})(?:\\s+(?:as\\s+)?(?!${KEYWORD})(${NAME}))?`,
  'giu',
);
// Literals, comments and parameters are matched only to be passed over.
const REFERENCE = new RegExp(`'[^']*'|/\\*.*?\\*/|:(?:\\.{3})?[\\w.]+|(${PATH})`, 'gsu');
const OUTPUT_NAME = new RegExp(`^\\s+as\\s+(${NAME})`, 'iu');
const OPERAND = /^(?::[\w.]+|\(\s*:[\w.]+(?:\s*,\s*:[\w.]+)*\s*\))/;
const unquote = (name: string): string => name.replace(/["`]/g, '');

/** Makes equality match every stored form, and refuses what ciphertext cannot answer. */
export function rewrite(
  query: string,
  given: ObjectLiteral,
  tables: Tables,
  toValue: (mapping: Mapping, parameter: unknown) => unknown,
): [string, ObjectLiteral] {
  const names = namesIn(query, tables);
  if (names.size === 0) return [query, given];
  const parameters = { ...given };
  const outputs = new Map<string | undefined, Mapping>();
  let [result, copied] = ['', 0];
  for (const { 1: path, index } of query.matchAll(REFERENCE)) {
    if (!path) continue;
    const parts = unquote(path).split('.');
    const mapping = names.get(path) ?? names.get(`.${parts.slice(-2).join('.')}`) ?? outputs.get(parts.at(-1));
    if (!mapping) continue;
    const end = index + path.length;
    const [before, after] = [query.slice(Math.max(0, index - 40), index), query.slice(end)];
    const output = OUTPUT_NAME.exec(after)?.[1];
    // TypeORM sorts by such names. One that is the column's own may be another table's too.
    if (output && unquote(output) !== parts.at(-1)) outputs.set(unquote(output), mapping);
    const equality = equalityAt(after);
    if (!equality) mapping.checkUse(before, after);
    const isAssignment = parts.length === 1 && /(?:\bset|,|\bkey update)\s*$/i.test(before);
    if (!equality || isAssignment) continue;
    const operand = OPERAND.exec(after.slice(equality.length))?.[0] ?? '';
    const values = valuesOf(operand, given)?.map((parameter) => toValue(mapping, parameter));
    parameters[`acs_lookup_${index}`] = mapping.lookup(values);
    result += `${query.slice(copied, end)} ${equality.isNegated ? 'NOT IN' : 'IN'} (:...acs_lookup_${index})`;
    copied = end + equality.length + operand.length;
  }
  return [result + query.slice(copied), parameters];
}

/** The encrypted columns that a query can name: as `.alias.column`, and bare as it may be written. */
function namesIn(query: string, tables: Tables): Map<string, Mapping> {
  const names = new Map<string, Mapping>();
  const used = [...query.matchAll(TABLE)].map(([, table = '', alias]) => ({ table: unquote(table), alias }));
  for (const { table, alias } of used) {
    const isAlone = used.every((other) => other.table === table);
    for (const [name, mapping] of tables.get(table) ?? []) {
      names.set(`.${unquote(alias ?? table).replace(/.*\./, '')}.${name}`, mapping);
      if (isAlone) names.set(name, mapping);
      if (isAlone || !alias) names.set(`"${name}"`, mapping).set(`\`${name}\``, mapping);
    }
  }
  return names;
}

function valuesOf(operand: string, parameters: ObjectLiteral): unknown[] | undefined {
  const used = [...operand.matchAll(/:(\.{3})?([\w.]+)/g)];
  if (used.length === 0 || used.some(([, , name = '']) => !(name in parameters))) return undefined;
  return used.flatMap(([, isList, name = '']) => (isList ? parameters[name] : [parameters[name]]));
}
