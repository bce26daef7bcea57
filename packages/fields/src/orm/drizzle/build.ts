// Turns a query into text through the guard. Drizzle writes the text, with a marker for each parameter and for each value of
// an encrypted column. The guard changes it, and then the markers give way to numbers and to ciphertext.

import { quote, randomId } from '@acs/crypto/internal';
import { type Column, entityKind, is, Param, Placeholder, type SQL } from 'drizzle-orm';
import { guard } from '../guard/guard.js';
import { LATER, type Parameter, type Table } from '../guard/operand.js';
import type { Statement } from '../guard/rewriter.js';
import { type Dialect as DialectName, foldName } from '../guard/tokens.js';
import type { Mapping } from '../mapping.js';
import { type Survey, survey } from './survey.js';
import { declaredIn, mappingOf, type NameOf } from './tables.js';

/** What we use of Drizzle's dialects. */
export interface Dialect {
  sqlToQuery(query: SQL, source?: unknown): Query;
  escapeParam(index: number, value: unknown): string;
  escapeString(text: string): string;
  casing?: { getColumnCasing(column: Column): string };
}

/** A statement as Drizzle sends it. */
export interface Query {
  sql: string;
  params: unknown[];
  typings?: unknown[];
}

/** The values of a statement's placeholders. */
export type Values = Record<string, unknown>;

/** A statement that has been through the guard. */
export interface Built {
  query: Query;
  /** Whether it must be built again to run now: it needs its placeholders' values, or the keys have changed. */
  isStale(): boolean;
}

/** What a custom type and `matches` ask of the build that is under way. Building is synchronous, so there is only one. */
interface Context {
  encode(mapping: Mapping, value: unknown): unknown;
  placeholderValue(mapping: Mapping, name: string): unknown;
}

let context: Context | undefined;

/** Stands where Drizzle encodes a value for an encrypted column. */
export function encode(mapping: Mapping, value: unknown): unknown {
  return context ? context.encode(mapping, value) : mapping.refuseUnguarded();
}

/** A placeholder's value, or `LATER`. */
export function placeholderValue(mapping: Mapping, { name }: Placeholder): unknown {
  return context ? context.placeholderValue(mapping, name) : mapping.refuseUnguarded();
}

function within<T>(inner: Context, work: () => T): T {
  const outer = context;
  context = inner;
  try {
    return work();
  } finally {
    context = outer;
  }
}

/** `render` is the dialect's own way to text. A query with no encrypted table in it gives `undefined`. */
export function build(
  dialect: Dialect,
  query: SQL,
  render: (dialect: Dialect) => Query,
  values?: Values,
): Built | { query: Query; isStale?: undefined } {
  const name = dialectName(dialect);
  const nameOf: NameOf = (named) =>
    foldName(typeof named === 'string' ? named : (dialect.casing?.getColumnCasing(named) ?? named.name), name);
  const found = survey(query, nameOf);
  const withDeclared = (sql: string): Table[] => {
    const isNew = ({ path }: Table): boolean => !found.tables.some((table) => table.path.at(-1) === path.at(-1));
    // SQL that has none of Drizzle's tables in it bypasses the ORM.
    return found.tables.length === 0 ? [] : [...found.tables, ...declaredIn(sql, nameOf).filter(isNew)];
  };
  if (mappingsIn(found.tables).length === 0) {
    const plain = render(dialect);
    if (mappingsIn(withDeclared(plain.sql)).length === 0) return { query: plain };
  }

  const draft = new Draft(dialect, found, values);
  const { sql, params, typings } = within(draft, () =>
    render(Object.create(dialect, { escapeParam: { value: (index: number) => draft.markerOf(index) } })),
  );
  const tables = withDeclared(sql);
  const guarded = guard(draft.statement(sql, params, name, tables));
  const keys = mappingsIn(tables).map((mapping) => [mapping, mapping.keys] as const);
  return {
    query: draft.finish(guarded, typings),
    isStale: () => draft.needsValues || keys.some(([mapping, used]) => mapping.keys !== used),
  };
}

function dialectName(dialect: Dialect): DialectName {
  const kind: string = Reflect.get(dialect.constructor, entityKind) ?? '';
  if (/^(Pg|Cockroach|Gel|AwsPg|Xata)/.test(kind) || dialect.escapeParam(0, null) === '$1') return 'postgres';
  return /^(MySql|SingleStore)/.test(kind) ? 'mysql' : 'sqlite';
}

function mappingsIn(tables: Table[]): Mapping[] {
  return tables.flatMap(({ columns }) => [...columns.values()].flatMap(({ mapping }) => mapping ?? []));
}

/** A parameter, with the column that Drizzle encodes it for. */
type Encoded = Parameter & { mapping?: Mapping; placeholder?: string };

/** A statement while it has markers in it. */
class Draft implements Context {
  needsValues = false;
  readonly #dialect: Dialect;
  readonly #survey: Survey;
  readonly #values: Values | undefined;
  /** Nobody can type it in. */
  readonly #id = randomId();
  readonly #valueMarkers = new RegExp(`("?)${this.#id}-(\\d+)-`, 'g');
  readonly #encoded: { mapping: Mapping; value: unknown }[] = [];
  #params: unknown[] = [];

  constructor(dialect: Dialect, found: Survey, values: Values | undefined) {
    this.#dialect = dialect;
    this.#survey = found;
    this.#values = values;
  }

  markerOf(index: number): string {
    return `\0${this.#id}${index}\0`;
  }

  encode(mapping: Mapping, value: unknown): string {
    return `${this.#id}-${this.#encoded.push({ mapping, value }) - 1}-`;
  }

  placeholderValue(mapping: Mapping, name: string): unknown {
    this.needsValues = true;
    if (!this.#values) return LATER;
    return name in this.#values ? this.#values[name] : mapping.refuse(`The placeholder ${quote(name)} has no value.`);
  }

  statement(sql: string, params: unknown[], dialect: DialectName, tables: Table[]): Statement {
    this.#params = [...params];
    return {
      sql,
      dialect,
      tablesNamed: (name) => tables.filter(({ path }) => path.at(-1) === name),
      parameterAt: (at) =>
        sql.startsWith(`\0${this.#id}`, at) ? sql.slice(at, sql.indexOf('\0', at + 1) + 1) : undefined,
      parametersOf: (text) => this.#parameterOf(params[Number(text.slice(1 + this.#id.length, -1))]),
      inlinedAs: (text) => (text.includes(this.#id) ? { ...this.#parameterOf(text), isInline: true } : undefined),
      isEncodedFor: (mapping, parameter: Encoded) =>
        mapping.isSameAs(parameter.mapping) || (mapping.holds === 'list' && isBlankList(parameter.value)),
      valueFor: (mapping, { value, placeholder }: Encoded) => {
        if (placeholder !== undefined) this.placeholderValue(mapping, placeholder);
        return value;
      },
      bind: (stored, inPlaceOf) => {
        if (inPlaceOf?.isInline && typeof stored === 'string') return this.#dialect.escapeString(stored);
        return this.markerOf(this.#params.push(stored === LATER ? new Placeholder('an encrypted value') : stored) - 1);
      },
    };
  }

  /** Numbers the parameters that are left, and encrypts those that are still markers. */
  finish(guarded: string, typings: unknown[] | undefined): Query {
    const indexes: number[] = [];
    const params: unknown[] = [];
    const sql = guarded
      .replace(this.#valueMarkers, (marker) => this.#dialect.escapeString(`${this.#fill(marker)}`).slice(1, -1))
      .replace(new RegExp(`\0${this.#id}(\\d+)\0`, 'g'), (_, index: string) => {
        const param = this.#fill(this.#params[Number(index)]);
        indexes.push(Number(index));
        return this.#dialect.escapeParam(params.push(param) - 1, param);
      });
    return { sql, params, ...(typings && { typings: indexes.map((index) => typings[index] ?? 'none') }) };
  }

  #parameterOf(param: unknown): Encoded {
    const placeholder = is(param, Param) ? param.value : param;
    if (is(placeholder, Placeholder)) {
      const mapping = is(param, Param) ? mappingOf(param.encoder) : undefined;
      const value = this.#values && placeholder.name in this.#values ? this.#values[placeholder.name] : LATER;
      const isValue = mapping !== undefined || this.#survey.compared.has(placeholder);
      return { value, identity: Symbol.for(placeholder.name), isValue, mapping, placeholder: placeholder.name };
    }
    const [first] = typeof param === 'string' || Array.isArray(param) ? `${param}`.matchAll(this.#valueMarkers) : [];
    const { mapping, value = param } = this.#encoded[Number(first?.[2])] ?? {};
    // A template has no names, so equal values count as one parameter.
    return { value, identity: value, isValue: mapping !== undefined || this.#survey.compared.has(param), mapping };
  }

  #fill(param: unknown): unknown {
    if (Array.isArray(param) && this.#encoded.length > 0) return param.map((member) => this.#fill(member));
    if (is(param, Param) && mappingOf(param.encoder)) return writingLater(param);
    if (typeof param !== 'string' || !param.includes(this.#id)) return param;
    const write = (index: string | undefined): unknown => {
      const { mapping, value } = this.#encoded[Number(index)] as { mapping: Mapping; value: unknown };
      return mapping.write(value);
    };
    if (param.startsWith(this.#id)) return write(param.slice(this.#id.length + 1, -1));
    // The members of a PostgreSQL array stand in double quotes.
    return param.replace(this.#valueMarkers, (_, quote, index) => quote + `${write(index)}`.replace(/["\\]/g, '\\$&'));
  }
}

/** A placeholder whose value is encrypted when its statement runs. */
function writingLater(param: Param): Param {
  const writing: Context = { encode: (mapping, value) => mapping.write(value), placeholderValue: () => LATER };
  const mapToDriverValue = (value: unknown): unknown =>
    value === null ? null : within(writing, () => param.encoder.mapToDriverValue(value));
  return Object.assign(new Param(param.value), param, { encoder: { mapToDriverValue } });
}

/** An array with nothing but null in it has nothing to encrypt. */
function isBlankList(param: unknown): boolean {
  return param !== LATER && /^(?:[{}[\],"]|null)+$/i.test(JSON.stringify(param) ?? '');
}
