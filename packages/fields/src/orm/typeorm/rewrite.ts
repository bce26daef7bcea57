import type { ObjectLiteral } from 'typeorm';
import { guard } from '../guard/guard.js';
import type { Parameter } from '../guard/operand.js';
import { tokenize } from '../guard/tokens.js';
import type { Mapping } from '../mapping.js';
import { fromComparable } from './comparable.js';
import type { Catalog } from './tables.js';

/** What has been encrypted for each column while a statement was built. */
export type Written = Map<Mapping, Set<unknown>>;

const PARAMETER = /:(?:\.\.\.)?([\w.]+)/y;

/** Passes a query builder's SQL through the guard, while its parameters still have names. No earlier hook sees all. */
export function rewrite(
  sql: string,
  given: ObjectLiteral,
  catalog: Catalog,
  written: Written,
): [string, ObjectLiteral] {
  const lowered = sql.toLowerCase();
  if (!catalog.encrypted.some((name) => lowered.includes(name))) return [sql, given];
  const parameters = { ...given };
  const sensitive = new Set<string>();
  let added = 0;
  const isEncodedFor = (mapping: Mapping, { value }: Parameter): boolean => written.get(mapping)?.has(value) === true;

  const result = guard({
    sql,
    dialect: catalog.dialect,
    defaultSchema: catalog.defaultSchema,
    tablesNamed: catalog.tablesNamed,
    parameterAt: (at) => parameterAt(sql, at, parameters)?.[0],
    parametersOf(text) {
      const identity = text.replace(/^:(\.\.\.)?/, '');
      const parameterOf = (value: unknown): Parameter => ({ value: unwrap(value), identity, isValue: 'when compared' });
      const value: unknown = parameters[identity];
      return text.startsWith(':...') && Array.isArray(value) ? value.map(parameterOf) : parameterOf(value);
    },
    isEncodedFor,
    valueFor(mapping, parameter) {
      sensitive.add(parameter.identity as string);
      return isEncodedFor(mapping, parameter)
        ? mapping.read(parameter.value)
        : fromComparable(mapping, parameter.value);
    },
    bind(stored) {
      const name = `acs_value_${added++}`;
      parameters[name] = stored;
      return `:${name}`;
    },
  });
  dropUnused(result, sensitive, parameters, catalog);
  return [result, parameters];
}

function parameterAt(sql: string, at: number, parameters: ObjectLiteral): RegExpExecArray | undefined {
  PARAMETER.lastIndex = at;
  const match = sql[at] === ':' ? PARAMETER.exec(sql) : undefined;
  return match && Object.hasOwn(parameters, match[1] ?? '') ? match : undefined;
}

/** On SQL Server, a value comes with its type. */
function unwrap(value: unknown): unknown {
  const { '@instanceof': kind, value: inner } = Object(value);
  return kind === Symbol.for('MssqlParameter') ? inner : value;
}

/** Removes plaintext parameters that are now named only in a comment or a string, since TypeORM would still send them. */
function dropUnused(sql: string, names: Set<string>, parameters: ObjectLiteral, { dialect }: Catalog): void {
  const named = new Set(Array.from(sql.matchAll(new RegExp(PARAMETER.source, 'g')), ([, name]) => name));
  const unused = new Set([...names].filter((name) => named.has(name)));
  if (unused.size === 0) return;
  tokenize(sql, dialect, (at) => {
    const match = parameterAt(sql, at, parameters);
    unused.delete(match?.[1] ?? '');
    return match?.[0];
  });
  for (const name of unused) delete parameters[name];
}
