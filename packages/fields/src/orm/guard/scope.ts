import type { Mapping } from '../mapping.js';
import { encryptedIn, keylessTable, type Operand, type Output, PLAIN, type Table, type TableUse } from './operand.js';
import type { Rewriter } from './rewriter.js';
import type { Item } from './tokens.js';

/** Something that a query selects from. */
export interface Source {
  /** Its alias, or else its table's name. */
  name: string | undefined;
  outputs: Output[];
  /** Whether nothing is known of its columns, as with a function or a table that the ORM does not have. */
  isUnknown?: boolean;
  /** Whether its columns must be named with it, as those of `excluded` must. */
  needsName?: boolean;
}

/** SQL's grammar is recursive. A reader of a small part calls the readers of larger parts through this, not by import. */
export interface Readers {
  statement(items: Item[], scope: Scope): Output[];
  expression(items: Item[], scope: Scope): Operand;
  condition(items: Item[], scope: Scope): void;
  otherSql(items: Item[], scope: Scope): Operand;
}

/** Resolves names by the rules of SQL: the nearest query that has such a column wins. */
export class Scope {
  readonly rewriter: Rewriter;
  readonly read: Readers;
  readonly sources: Source[] = [];
  /** The queries of WITH. */
  readonly withQueries: Map<string, Output[]> = new Map();
  /** The names that the select list defines, where a clause can use those. */
  outputs: Output[] = [];
  /** The row that an upsert proposes, within its condition. */
  proposed: TableUse | undefined;
  readonly #outer: Scope | undefined;

  constructor(rewriter: Rewriter, read: Readers, outer?: Scope) {
    this.rewriter = rewriter;
    this.read = read;
    this.#outer = outer;
  }

  /** The scope of a query within this one. */
  inner(): Scope {
    return new Scope(this.rewriter, this.read, this);
  }

  /** The outputs of the nearest WITH query that has this name. */
  queryNamed(name: string): Output[] | undefined {
    return this.withQueries.get(name) ?? this.#outer?.queryNamed(name);
  }

  /** The table at a path. If that depends on the connection's settings, its encrypted columns are ambiguous. */
  tableAt(path: string[]): Table | undefined {
    const { statement } = this.rewriter;
    const schemaOf = (path: string[]): string | undefined => path.at(-2) ?? statement.defaultSchema;
    const tables = statement.tablesNamed(path.at(-1) ?? '');
    const exact = tables.find((table) => schemaOf(table.path) === schemaOf(path));
    const possible = tables.filter((table) => path.length === 1 || schemaOf(table.path) === undefined);
    return exact ?? (possible.length > 0 ? ambiguousTable(path, possible) : undefined);
  }

  /** The nearest source that has this name. */
  sourceNamed(name: string | undefined): Source | undefined {
    return this.sources.findLast((source) => source.name === name) ?? this.#outer?.sourceNamed(name);
  }

  /** Resolves a name. A keyword matches nothing, and is a plain operand. */
  resolve(parts: string[]): Operand {
    const name = parts.at(-1) ?? '';
    const found = parts.length > 1 ? this.#qualified(parts.at(-2), name) : this.#bare(name, false);
    if (found) this.rewriter.columnsRead++;
    else refuseAmbiguous(this.rewriter.encryptedColumns.get(name));
    return found ?? PLAIN;
  }

  #qualified(sourceName: string | undefined, name: string): Operand | undefined {
    const source = this.sourceNamed(sourceName);
    if (!source) return undefined;
    if (name === '*') return wholeRow(source);
    // The database makes up a name for an output that has none, and this may be that name.
    const unnamed = (): Output | undefined => source.outputs.find((one) => !one.name && encryptedIn(one.operand));
    return outputNamed(source.outputs, name) ?? unnamed()?.operand ?? PLAIN;
  }

  #bare(name: string, mayBeInner: boolean): Operand | undefined {
    const sources = this.sources.filter(({ needsName }) => !needsName);
    const matches = sources.flatMap(({ outputs }) => outputNamed(outputs, name) ?? []);
    const found = matches.find(encryptedIn) ?? matches[0] ?? outputNamed(this.outputs, name);
    if (found && mayBeInner) refuseAmbiguous(encryptedIn(found));
    if (found) return found;

    const hasUnknown = sources.some(({ isUnknown }) => isUnknown);
    const outer = this.#outer ? this.#outer.#bare(name, mayBeInner || hasUnknown) : undefined;
    const row = this.sources.find((source) => source.name === name);
    return outer ?? (row && wholeRow(row)) ?? (hasUnknown ? PLAIN : undefined);
  }
}

function ambiguousTable(path: string[], tables: Table[]): Table {
  const reason = 'The query names a table that may be its own. Give the schema as the declaration does.';
  const columns: Table['columns'] = new Map();
  for (const [name, { mapping }] of tables.flatMap((table) => [...table.columns]))
    columns.set(name, { mapping: mapping?.asAmbiguous(reason) ?? columns.get(name)?.mapping });
  return keylessTable(path, columns);
}

/** One use of a table, under a name. */
export function sourceOf(table: Table, name: string | undefined, row: TableUse = { table }): Source {
  const outputs = Array.from(table.columns, ([name, { mapping }]): Output => {
    return { name, operand: { kind: 'column', name, row, mapping, isBare: true }, isUnordered: true };
  });
  return { name, outputs };
}

/** The operand of the output that has this name. If several have, an encrypted one comes first. */
export function outputNamed(outputs: Output[], name: string): Operand | undefined {
  let found: Operand | undefined;
  for (const output of outputs) if (output.name === name && !(found && encryptedIn(found))) found = output.operand;
  return found;
}

function wholeRow({ outputs }: Source): Operand {
  return { kind: 'bundle', parts: outputs.map(({ operand }) => operand), names: outputs.map(({ name }) => name) };
}

function refuseAmbiguous(mapping: Mapping | undefined): void {
  mapping?.refuse("The query has a name that may mean this column. Put its table's alias before it.");
}
