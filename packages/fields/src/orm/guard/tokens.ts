// Splits SQL into tokens as the database would, and nests them by their brackets and by CASE … END.

import { AcsError } from '@acs/crypto';
import { unsupported } from '../../checks.js';
import type { Database } from '../../sql-names.js';

/** The database whose syntax the SQL follows. Any other database is read as SQLite. */
export type Dialect = Database;

/** An SQL comment that marks the bracket after it as stored text. The database ignores it. */
export const STORED_MARK = '/*acs:stored*/';

/** A range of positions in the SQL. */
export interface Span {
  start: number;
  end: number;
}

/** A token, or a bracket with all that it holds. `word` is a symbol's text, or an unquoted name in lower case. */
export type Item = Span & { word?: string } & (
    | { kind: 'name'; parts: string[] }
    | { kind: 'string' | 'parameter'; text: string }
    | { kind: 'symbol' | 'constant' }
    | { kind: 'group'; opener: string; items: Item[]; isStored: boolean }
  );

/** A bracket, or a CASE expression. */
export type Group = Item & { kind: 'group' };

const MAX_DEPTH = 500;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', case: 'end' };

type Rule = 'space' | 'string' | 'quoted' | 'word' | 'constant' | 'symbol' | 'unclosed';

const STRING = /[nxb]?'[^']*(?:''[^']*)*'/iy;
const DOUBLE_QUOTED = /"[^"]*(?:""[^"]*)*"/y;
const BACKTICKED = /`[^`]*(?:``[^`]*)*`/y;
const SHARED_RULES: [Rule, RegExp][] = [
  ['unclosed', /['"`]/y],
  ['constant', /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[\w$]*|\$\d+/iy],
  ['word', /[a-z_\x80-\uffff][\w$\x80-\uffff]*/iy],
  ['symbol', /::|:=|->>?|[<>=!~@#%^&|?]+|./sy],
];
const RULES: Record<Dialect, [Rule, RegExp][]> = {
  postgres: [
    ['space', /[ \t-\r]+|--[^\n\r]*/y],
    ['string', /e'[^'\\]*(?:(?:\\.|'')[^'\\]*)*'/isy],
    ['string', STRING],
    ['string', /\$([a-zA-Z_\x80-\uffff][\w\x80-\uffff]*|)\$.*?\$\1\$/sy],
    ['unclosed', /\$(?:[a-zA-Z_\x80-\uffff][\w\x80-\uffff]*)?\$/y],
    ['quoted', DOUBLE_QUOTED],
    ...SHARED_RULES,
  ],
  mysql: [
    // MySQL runs what stands in a comment that starts with an exclamation mark.
    ['space', /[ \t-\r]+|(?:--(?=[\0- ]|$)|#)[^\n]*|\/\*!\d*|\*\/(?!\*)/y],
    ['string', /[nxb]?'[^'\\]*(?:(?:\\.|'')[^'\\]*)*'|"[^"\\]*(?:(?:\\.|"")[^"\\]*)*"/isy],
    ['quoted', BACKTICKED],
    ['constant', /@@?[\w.$]+/y],
    ['symbol', /=(?=[@?~!])/y],
    ...SHARED_RULES,
  ],
  sqlite: [
    ['space', /[ \t-\r]+|--[^\n]*/y],
    ['string', STRING],
    ['quoted', DOUBLE_QUOTED],
    ['quoted', BACKTICKED],
    ['quoted', /\[[^\]]*\]/y],
    ...SHARED_RULES,
  ],
};

/** A name as the database compares it. Only PostgreSQL is case-sensitive, and only for a name in quotes. */
export function foldName(name: string, dialect: Dialect): string {
  return dialect === 'postgres' ? name : name.toLowerCase();
}

/** Splits SQL into nested tokens. `parameterAt` returns the text of the parameter at a position, if there is one. */
export function tokenize(sql: string, dialect: Dialect, parameterAt: (at: number) => string | undefined): Item[] {
  const outermost: Item[] = [];
  const open: Group[] = [];
  let isMarked = false;
  for (const token of tokensOf(sql, dialect, parameterAt)) {
    const group = open.at(-1);
    const items = group?.items ?? outermost;
    const { word = '', start, end } = token;
    if (extendsPath(items, token)) continue;
    if (Object.hasOwn(CLOSERS, word)) {
      const callee = items.at(-1);
      // Inside a bracket, MySQL has functions of these names, and no such statements.
      if (dialect === 'mysql' && group && (callee?.word === 'values' || callee?.word === 'insert'))
        callee.word = undefined;
      const inner: Group = { kind: 'group', opener: word, items: [], isStored: isMarked, start, end };
      items.push(inner);
      open.push(inner);
      if (open.length > MAX_DEPTH) throw tooDeep();
    } else if (group && word === CLOSERS[group.opener]) {
      group.end = end;
      open.pop();
    } else if (word === ')' || word === ']') throw cannotCheck('a bracket is closed that is not open');
    else if (word !== STORED_MARK) items.push(token);
    isMarked = word === STORED_MARK;
  }
  if (open.length > 0) throw cannotCheck('a bracket or a CASE is left open');
  return outermost;
}

/** Joins a name to the name and the dot before it. */
function extendsPath(items: Item[], token: Item): boolean {
  const path = items.at(-2);
  if (items.at(-1)?.word !== '.' || path?.kind !== 'name' || (token.kind !== 'name' && token.word !== '*'))
    return false;
  items.pop();
  path.parts.push(...(token.kind === 'name' ? token.parts : ['*']));
  path.word = undefined;
  path.end = token.end;
  return true;
}

function* tokensOf(sql: string, dialect: Dialect, parameterAt: (at: number) => string | undefined): Generator<Item> {
  for (let start = 0, end = 0; start < sql.length; start = end) {
    const parameter = parameterAt(start);
    if (parameter) {
      end = start + parameter.length;
      yield { kind: 'parameter', text: parameter, start, end };
    } else if (sql.startsWith('/*', start) && !(dialect === 'mysql' && sql[start + 2] === '!')) {
      end = endOfComment(sql, start, dialect);
      if (sql.startsWith(STORED_MARK, start)) yield { kind: 'symbol', word: STORED_MARK, start, end };
    } else {
      const [rule, text] = matchAt(sql, start, dialect);
      end = start + text.length;
      if (rule !== 'space') yield tokenOf(rule, text, { start, end }, dialect);
    }
  }
}

function matchAt(sql: string, at: number, dialect: Dialect): [Rule, string] {
  for (const [rule, pattern] of RULES[dialect]) {
    pattern.lastIndex = at;
    if (pattern.test(sql)) return [rule, sql.slice(at, pattern.lastIndex)];
  }
  throw cannotCheck('it has a character that SQL has not');
}

function tokenOf(rule: Exclude<Rule, 'space'>, text: string, { start, end }: Span, dialect: Dialect): Item {
  switch (rule) {
    case 'unclosed':
      throw cannotCheck('a quote is left open');
    case 'string':
      return { kind: 'string', text: /^['"]/.test(text) ? unquote(text) : text, start, end };
    case 'quoted':
      return { kind: 'name', parts: [foldName(unquote(text), dialect)], start, end };
    case 'word':
      return { kind: 'name', parts: [text.toLowerCase()], word: text.toLowerCase(), start, end };
    default:
      return { kind: rule, word: text, start, end };
  }
}

function unquote(text: string): string {
  const quote = text.slice(-1);
  return text.slice(1, -1).replaceAll(quote + quote, quote);
}

/** PostgreSQL's comments nest. */
function endOfComment(sql: string, start: number, dialect: Dialect): number {
  const edges = dialect === 'postgres' ? /\/\*|\*\//g : /\*\//g;
  edges.lastIndex = start + 2;
  for (let depth = 1; depth > 0; ) {
    const edge = edges.exec(sql);
    if (!edge) throw cannotCheck('a comment is left open');
    depth += edge[0] === '/*' ? 1 : -1;
  }
  return edges.lastIndex;
}

/** The error for SQL that the guard cannot parse, and so cannot show to be safe. It never quotes the SQL. */
export function cannotCheck(reason: string): AcsError {
  return unsupported(`The query uses a table with encrypted columns, and could not be checked: ${reason}.`);
}

/** The error for SQL that nests more deeply than the guard can follow. */
export function tooDeep(): AcsError {
  return new AcsError('limit_exceeded', 'The query nests too deeply to be checked. Flatten its conditions.');
}
