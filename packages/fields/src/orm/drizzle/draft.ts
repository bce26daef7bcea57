// Drizzle renders a query with a marker for each parameter, and for each value of an encrypted column. The guard rewrites that
// text, and then the markers are replaced with parameter numbers and ciphertext.

import { randomId } from '@acs/crypto/internal';
import { quote } from '@acs/format/errors';
import { is, Param, Placeholder } from 'drizzle-orm';
import { type Parameter, PENDING, type Table } from '../guard/operand.js';
import type { Statement } from '../guard/rewriter.js';
import type { Dialect as DialectName } from '../guard/tokens.js';
import type { Mapping } from '../mapping.js';
import { type BuildContext, withContext } from './context.js';
import { DEFAULT_SCHEMAS, mappingOf } from './tables.js';
import type { TreeInfo } from './tree.js';
import type { Dialect, Query, Values } from './types.js';

/** A parameter, with the column that Drizzle encodes it for. */
type Encoded = Parameter & { mapping?: Mapping; placeholder?: string };

interface Markers {
  /** Random, so that no user input can contain it. */
  id: string;
  values: RegExp;
  parameters: RegExp;
}

let cachedMarkers: Markers | undefined;

/** The markers are made at first use, since a Worker cannot generate random numbers while it loads. */
function markers(): Markers {
  if (cachedMarkers) return cachedMarkers;
  const id = randomId();
  cachedMarkers = { id, values: new RegExp(`("?)${id}-(\\d+)-`, 'g'), parameters: new RegExp(`\0${id}(\\d+)\0`, 'g') };
  return cachedMarkers;
}

/** A statement while it has markers in it. */
export class Draft implements BuildContext {
  needsValues = false;
  readonly #dialect: Dialect;
  readonly #tree: TreeInfo;
  readonly #values: Values | undefined;
  readonly #markers = markers();
  readonly #id = this.#markers.id;
  readonly #encoded: { mapping: Mapping; value: unknown }[] = [];
  #params: unknown[] = [];

  constructor(dialect: Dialect, found: TreeInfo, values: Values | undefined) {
    this.#dialect = dialect;
    this.#tree = found;
    this.#values = values;
  }

  markerOf(index: number): string {
    return `\0${this.#id}${index}\0`;
  }

  encode(mapping: Mapping, value: unknown): string {
    this.#encoded.push({ mapping, value });
    return `${this.#id}-${this.#encoded.length - 1}-`;
  }

  placeholderValue(mapping: Mapping, name: string): unknown {
    this.needsValues = true;
    if (!this.#values) return PENDING;
    return name in this.#values ? this.#values[name] : mapping.refuse(`The placeholder ${quote(name)} has no value.`);
  }

  statement(sql: string, params: unknown[], dialect: DialectName, tables: Table[]): Statement {
    this.#params = [...params];
    return {
      sql,
      dialect,
      defaultSchema: DEFAULT_SCHEMAS[dialect],
      tablesNamed: (name) => tables.filter(({ path }) => path.at(-1) === name),
      parameterAt: (at) =>
        sql.startsWith(`\0${this.#id}`, at) ? sql.slice(at, sql.indexOf('\0', at + 1) + 1) : undefined,
      parametersOf: (text) => this.#parameterOf(params[Number(text.slice(1 + this.#id.length, -1))]),
      inlinedAs: (text) => (text.includes(this.#id) ? { ...this.#parameterOf(text), isInline: true } : undefined),
      isEncodedFor: (mapping, parameter: Encoded) =>
        mapping.isSameAs(parameter.mapping) || (mapping.holds === 'list' && hasOnlyNulls(parameter.value)),
      valueFor: (mapping, { value, placeholder }: Encoded) => {
        if (placeholder !== undefined) this.placeholderValue(mapping, placeholder);
        return value;
      },
      bind: (stored, inPlaceOf) => {
        if (inPlaceOf?.isInline && typeof stored === 'string') return this.#dialect.escapeString(stored);
        this.#params.push(stored === PENDING ? new Placeholder('an encrypted value') : stored);
        return this.markerOf(this.#params.length - 1);
      },
    };
  }

  /** Numbers the parameters that are left, and encrypts those that are still markers. */
  finish(guarded: string, typings: unknown[] | undefined): Query {
    const indexes: number[] = [];
    const params: unknown[] = [];
    const sql = guarded
      .replace(this.#markers.values, (marker) =>
        this.#dialect.escapeString(`${this.#replaceMarkers(marker)}`).slice(1, -1),
      )
      .replace(this.#markers.parameters, (_, index: string) => {
        const param = this.#replaceMarkers(this.#params[Number(index)]);
        indexes.push(Number(index));
        return this.#dialect.escapeParam(params.push(param) - 1, param);
      });
    return { sql, params, ...(typings && { typings: indexes.map((index) => typings[index] ?? 'none') }) };
  }

  #parameterOf(param: unknown): Encoded {
    const placeholder = is(param, Param) ? param.value : param;
    if (is(placeholder, Placeholder)) {
      const mapping = is(param, Param) ? mappingOf(param.encoder) : undefined;
      const value = this.#values && placeholder.name in this.#values ? this.#values[placeholder.name] : PENDING;
      const isValue = mapping !== undefined || this.#tree.compared.has(placeholder);
      return { value, identity: Symbol.for(placeholder.name), isValue, mapping, placeholder: placeholder.name };
    }
    const [first] = typeof param === 'string' || Array.isArray(param) ? `${param}`.matchAll(this.#markers.values) : [];
    const { mapping, value = param } = this.#encoded[Number(first?.[2])] ?? {};
    // The parameters of an `sql` template have no names, so equal values count as one parameter.
    return { value, identity: value, isValue: mapping !== undefined || this.#tree.compared.has(param), mapping };
  }

  #replaceMarkers(param: unknown): unknown {
    if (Array.isArray(param) && this.#encoded.length > 0) return param.map((member) => this.#replaceMarkers(member));
    if (is(param, Param) && mappingOf(param.encoder)) return encryptOnRun(param);
    if (typeof param !== 'string' || !param.includes(this.#id)) return param;
    const write = (index: string | undefined): unknown => {
      const { mapping, value } = this.#encoded[Number(index)] as { mapping: Mapping; value: unknown };
      return mapping.write(value);
    };
    if (param.startsWith(this.#id)) return write(param.slice(this.#id.length + 1, -1));
    // The members of a PostgreSQL array stand in double quotes.
    return param.replace(
      this.#markers.values,
      (_, quote, index) => quote + `${write(index)}`.replace(/["\\]/g, '\\$&'),
    );
  }
}

/** Wraps a placeholder, so that its value is encrypted when its statement runs. */
function encryptOnRun(param: Param): Param {
  const writing: BuildContext = { encode: (mapping, value) => mapping.write(value), placeholderValue: () => PENDING };
  const mapToDriverValue = (value: unknown): unknown =>
    value === null ? null : withContext(writing, () => param.encoder.mapToDriverValue(value));
  return Object.assign(new Param(param.value), param, { encoder: { mapToDriverValue } });
}

/** An array with nothing but null in it has nothing to encrypt. */
function hasOnlyNulls(param: unknown): boolean {
  return param !== PENDING && /^(?:[{}[\],"]|null)+$/i.test(JSON.stringify(param) ?? '');
}
