// The guard that both ORMs use. It encrypts each value that is written to or compared with an encrypted column, and refuses
// any other use. It reads the final SQL, since an ORM's own tree does not show what a fragment of text means.

import { isAbsent } from '../../checks.js';
import type { Mapping } from '../mapping.js';
import { readCondition, readExpression } from './expressions.js';
import { isBracket, isOneOf, nameOf, namesIn, skipWords, splitList } from './items.js';
import { columnIn, encryptedIn, type Output, type Parameter } from './operand.js';
import { scanOtherSql } from './primary.js';
import { Rewriter, type Statement } from './rewriter.js';
import { type Readers, Scope } from './scope.js';
import { readQuery } from './select.js';
import { renameOutputs } from './sources.js';
import { checkBlocks, queryIn, splitStatements, VERBS } from './statements.js';
import { cannotCheck, type Item, tokenize, tooDeep } from './tokens.js';
import { readInsert, readMerge, readUpdateOrDelete } from './writes.js';

const READERS: Readers = {
  statement: readStatement,
  expression: readExpression,
  condition: readCondition,
  otherSql: scanOtherSql,
};

/** Returns the SQL with the values for encrypted columns encrypted, or throws if the statement is not safe. */
export function guard(statement: Statement): string {
  try {
    return rewrite(statement);
  } catch (error) {
    // Subqueries within subqueries can use up the stack before they reach the limit on brackets.
    throw error instanceof RangeError ? tooDeep() : error;
  }
}

/** The columns of a view that hold ciphertext, found from the query that defines it. */
export function encryptedOutputs(definition: Statement): Map<string, Mapping> {
  const reason = "A view may show it under this name, and ACS cannot tell how. Select it plainly in the view's query.";
  const rewriter = new Rewriter(definition);
  const found = new Map<string, Mapping>();
  try {
    const items = tokenize(definition.sql, definition.dialect, definition.parameterAt);
    noteEncryptedColumns(items, rewriter);
    if (rewriter.encryptedColumns.size === 0) return found;
    for (const { name, operand } of readStatement(splitStatements(items)[0].items, new Scope(rewriter, READERS))) {
      const mapping = columnIn(operand) ?? encryptedIn(operand)?.asAmbiguous(reason);
      if (name && mapping) found.set(name, mapping);
    }
  } catch {
    // The view exists whatever its query does, and its other columns can still be used.
    for (const [name, mapping] of rewriter.encryptedColumns) found.set(name, mapping.asAmbiguous(reason));
  }
  return found;
}

function rewrite(statement: Statement): string {
  const items = tokenize(statement.sql, statement.dialect, statement.parameterAt);
  let rewriter = runPass(items, new Rewriter(statement));
  // A parameter may be tested before it is found to be sensitive. A second pass knows that from the start.
  if (exposedParameters(rewriter).length > 0) rewriter = runPass(items, new Rewriter(statement, rewriter.sensitive));
  for (const { identity, value } of exposedParameters(rewriter)) {
    if (isAbsent(value)) continue;
    rewriter.sensitive
      .get(identity)
      ?.refuse('One of its values is also tested by itself, and would be sent as plaintext.');
  }
  return rewriter.render({ start: 0, end: statement.sql.length });
}

function exposedParameters({ standalone, sensitive }: Rewriter): Parameter[] {
  return standalone.filter(({ identity }) => sensitive.has(identity));
}

function runPass(items: Item[], rewriter: Rewriter): Rewriter {
  checkBlocks(items, rewriter.statement);
  noteEncryptedColumns(items, rewriter);
  if (rewriter.encryptedColumns.size === 0) return rewriter;
  for (const { items: statement } of splitStatements(items)) {
    const query = queryIn(statement);
    if (query) readStatement(query, new Scope(rewriter, READERS));
    // Statements about the schema carry no values.
    else if (hasParameter(statement)) {
      const [mapping] = rewriter.encryptedColumns.values();
      mapping?.refuse('Its table is in a statement of an unknown kind, whose parameters cannot be checked.');
    }
  }
  return rewriter;
}

function noteEncryptedColumns(items: Item[], rewriter: Rewriter): void {
  for (const item of items) {
    if (item.kind === 'group') noteEncryptedColumns(item.items, rewriter);
    if (item.kind !== 'name') continue;
    for (const table of rewriter.statement.tablesNamed(nameOf(item) ?? '')) {
      for (const [name, { mapping }] of table.columns) if (mapping) rewriter.encryptedColumns.set(name, mapping);
    }
  }
}

function hasParameter(items: Item[]): boolean {
  return items.some((item) => item.kind === 'parameter' || (item.kind === 'group' && hasParameter(item.items)));
}

function readStatement(items: Item[], scope: Scope, onFirst?: (outputs: Output[]) => void): Output[] {
  const rest = items.slice(1);
  switch (items[0]?.word) {
    case 'with':
      return readWith(rest, scope.inner());
    case 'insert':
    case 'replace':
    case 'upsert':
      return readInsert(rest, scope, items[0].word !== 'insert');
    case 'update':
    case 'delete':
      return readUpdateOrDelete(rest, scope, items[0].word === 'delete');
    case 'merge':
      return readMerge(rest, scope);
    default:
      return readQuery(items, scope, onFirst);
  }
}

function readWith(items: Item[], scope: Scope): Output[] {
  const isRecursive = items[0]?.word === 'recursive' || scope.rewriter.statement.dialect === 'sqlite';
  // The statement starts at its verb, or at a bracket that follows the last query's own.
  const start = items.findIndex((item, at) => isBracket(items[at - 1]) && (isOneOf(item, VERBS) || isBracket(item)));
  if (start < 0) throw cannotCheck('it has a WITH of an unknown form');

  for (const member of splitList(skipWords(items.slice(0, start), ['recursive']))) {
    const name = nameOf(member[0]);
    const list = member[1];
    const body = member.at(-1);
    if (!name || !isBracket(body)) throw cannotCheck('it has a WITH of an unknown form');
    const define = (outputs: Output[]): void => {
      scope.withQueries.set(name, isBracket(list) ? renameOutputs(outputs, namesIn(list)) : outputs);
    };
    define(readStatement(body.items, scope, isRecursive ? define : undefined));
  }
  return readStatement(items.slice(start), scope);
}
