// Finds the query in a statement that holds one, such as EXPLAIN or CREATE TABLE … AS.

import { type Clause, isBracket, isOneOf, isQuery, nameOf, splitterAt } from './items.js';
import type { Statement } from './rewriter.js';
import { type Item, tokenize } from './tokens.js';

const WRITING_VERBS = ['insert', 'replace', 'upsert', 'update', 'delete', 'merge'];
/** The words that start a query or a write. */
export const VERBS: string[] = ['select', 'values', 'table', ...WRITING_VERBS];

/** Splits SQL into its statements. */
export const splitStatements: (items: Item[]) => [Clause, ...Clause[]] = splitterAt(';');

const splitAtOptions = splitterAt('with data', 'with no data', 'with check', 'with local check', 'with cascaded check');

/** The query or the write that a statement is or holds. */
export function queryIn(statement: Item[]): Item[] | undefined {
  const [first, second] = statement;
  const starts = (item: Item | undefined): boolean =>
    isOneOf(item, ['with', ...VERBS]) || (isBracket(item) && isQuery(item.items));
  const after = (word: string): number =>
    statement.findIndex((one, at) => statement[at - 1]?.word === word && starts(one));
  const from = (at: number): Item[] | undefined => (at < 0 ? undefined : statement.slice(at));

  if (isBracket(first) || starts(first)) return statement;
  switch (first?.word) {
    case 'explain': {
      const at = statement.findIndex((one) => starts(one) || isOneOf(one, ['create', 'declare']));
      return at < 0 ? undefined : queryIn(statement.slice(at));
    }
    case 'declare':
      return from(after('for'));
    case 'prepare':
      return from(after('as'));
    case 'copy':
      return starts(second) ? statement.slice(1, 2) : undefined;
    case 'create': {
      // MySQL's CREATE TABLE needs no AS.
      const isTable = statement.slice(1, 3).some(({ word }) => word === 'table');
      const query =
        from(after('as')) ?? (isTable ? from(statement.findIndex(({ word }) => word === 'select')) : undefined);
      return query && splitAtOptions(query)[0].items;
    }
    default:
      return undefined;
  }
}

/** Refuses a PostgreSQL DO block that may use an encrypted column, since its program cannot be checked. */
export function checkBlocks(items: Item[], { dialect, tablesNamed }: Statement): void {
  if (dialect !== 'postgres') return;
  const blocks = splitStatements(items).flatMap(({ items }) => (items[0]?.word === 'do' ? items : []));
  for (const block of blocks) {
    if (block.kind !== 'string') continue;
    const names = new Set(namesWithin(block.text.replace(/^\$[^$]*\$|\$[^$]*\$$/g, '')));
    for (const [name, { mapping }] of [...names].flatMap(tablesNamed).flatMap(({ columns }) => [...columns])) {
      if (names.has(name) || names.has('insert')) mapping?.refuse('A DO block may use it, and cannot be checked.');
    }
  }
}

function namesWithin(program: string): string[] {
  const namesOf = (items: Item[]): string[] =>
    items.flatMap((item) => (item.kind === 'group' ? namesOf(item.items) : (nameOf(item) ?? [])));
  // A program's CASE ends in END CASE, which would open another.
  return namesOf(tokenize(program.replace(/\bcase\b/gi, ' '), 'postgres', () => undefined));
}
