// The guard that both ORMs share. A value may meet an encrypted column only where we encrypt it, and all else is refused.
// It reads the SQL that would be sent, since an ORM's own tree does not show what a fragment of text means.

import { isAbsent } from '../../column.js';
import type { Mapping } from '../mapping.js';
import { readChange, readInsert, readMerge } from './changes.js';
import { isBracket, isOneOf, nameOf, namesIn, skipWords, splitList } from './items.js';
import { columnIn, type Output, type Parameter, secretIn } from './operand.js';
import { Rewriter, type Statement } from './rewriter.js';
import { Scope } from './scope.js';
import { readQuery } from './select.js';
import { renamed } from './sources.js';
import { atStatementEnds, checkBlocks, queryIn, VERBS } from './statements.js';
import { type Item, tokenize, tooDeep, unreadable } from './tokens.js';

/** Gives the SQL with every value that meets an encrypted column encrypted, or throws. */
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
    noteSuspects(items, rewriter);
    if (rewriter.suspects.size === 0) return found;
    for (const { name, operand } of analyse(atStatementEnds(items)[0].items, new Scope(rewriter, analyse))) {
      const mapping = columnIn(operand) ?? secretIn(operand)?.inDoubt(reason);
      if (name && mapping) found.set(name, mapping);
    }
  } catch {
    // The view exists whatever its query does, and its other columns can still be used.
    for (const [name, mapping] of rewriter.suspects) found.set(name, mapping.inDoubt(reason));
  }
  return found;
}

function rewrite(statement: Statement): string {
  const items = tokenize(statement.sql, statement.dialect, statement.parameterAt);
  let rewriter = pass(items, new Rewriter(statement));
  // A parameter may be tested before it is seen to be a secret.
  if (looseSecrets(rewriter).length > 0) rewriter = pass(items, new Rewriter(statement, rewriter.secrets));
  for (const { identity, value } of looseSecrets(rewriter)) {
    if (isAbsent(value)) continue;
    rewriter.secrets
      .get(identity)
      ?.refuse('One of its values is also tested by itself, and would be sent as plaintext.');
  }
  return rewriter.render({ start: 0, end: statement.sql.length });
}

function looseSecrets({ loose, secrets }: Rewriter): Parameter[] {
  return loose.filter(({ identity }) => secrets.has(identity));
}

function pass(items: Item[], rewriter: Rewriter): Rewriter {
  checkBlocks(items, rewriter.statement);
  noteSuspects(items, rewriter);
  if (rewriter.suspects.size === 0) return rewriter;
  for (const { items: statement } of atStatementEnds(items)) {
    const query = queryIn(statement);
    if (query) analyse(query, new Scope(rewriter, analyse));
    // Statements about the schema carry no values.
    else if (hasParameter(statement)) {
      const [mapping] = rewriter.suspects.values();
      mapping?.refuse('Its table is in a statement of an unknown kind, whose parameters cannot be checked.');
    }
  }
  return rewriter;
}

function noteSuspects(items: Item[], rewriter: Rewriter): void {
  for (const item of items) {
    if (item.kind === 'group') noteSuspects(item.items, rewriter);
    if (item.kind !== 'name') continue;
    for (const table of rewriter.statement.tablesNamed(nameOf(item) ?? '')) {
      for (const [name, { mapping }] of table.columns) if (mapping) rewriter.suspects.set(name, mapping);
    }
  }
}

function hasParameter(items: Item[]): boolean {
  return items.some((item) => item.kind === 'parameter' || (item.kind === 'group' && hasParameter(item.items)));
}

function analyse(items: Item[], scope: Scope, onFirst?: (outputs: Output[]) => void): Output[] {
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
      return readChange(rest, scope, items[0].word === 'delete');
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
  if (start < 0) throw unreadable('it has a WITH of an unknown form');

  for (const member of splitList(skipWords(items.slice(0, start), ['recursive']))) {
    const [name, list] = [nameOf(member[0]), member[1]];
    const body = member.at(-1);
    if (!name || !isBracket(body)) throw unreadable('it has a WITH of an unknown form');
    const define = (outputs: Output[]): void => {
      scope.named.set(name, isBracket(list) ? renamed(outputs, namesIn(list)) : outputs);
    };
    define(analyse(body.items, scope, isRecursive ? define : undefined));
  }
  return analyse(items.slice(start), scope);
}
