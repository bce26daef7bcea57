// Helpers that search and split a list of tokens. They treat a bracket as one item.

import type { Group, Item, Span } from './tokens.js';

/** A keyword and what follows it, up to the next. The first has the empty keyword. */
export interface Clause {
  keyword: string;
  items: Item[];
}

/** Whether these words stand at a position, in this order. */
export function hasWords(items: Item[], at: number, words: readonly string[]): boolean {
  return words.every((word, offset) => items[at + offset]?.word === word);
}

/** Whether an item is one of these words. */
export function isOneOf(item: Item | undefined, words: readonly string[]): boolean {
  return item?.word !== undefined && words.includes(item.word);
}

/** Makes a function that splits before each keyword, which may have several words. List the longer ones first. */
export function splitterAt(...keywords: string[]): (items: Item[]) => [Clause, ...Clause[]] {
  const phrases = keywords.map((keyword) => keyword.split(' '));
  return (items) => {
    const clauses: [Clause, ...Clause[]] = [{ keyword: '', items: [] }];
    for (let at = 0; at < items.length; at++) {
      const item = items[at] as Item;
      const mayStartClause = item.word !== undefined && !isPartOfExpression(items, at);
      const phrase = mayStartClause ? phrases.find((one) => hasWords(items, at, one)) : undefined;
      if (phrase) {
        clauses.push({ keyword: phrase.join(' '), items: [] });
        at += phrase.length - 1;
      } else clauses.at(-1)?.items.push(item);
    }
    return clauses;
  };
}

/** The FROM of IS DISTINCT FROM starts no clause, and neither does a name after AS. */
function isPartOfExpression(items: Item[], at: number): boolean {
  if (items[at - 1]?.word === 'as') return true;
  return hasWords(items, at - 1, ['distinct', 'from']) && isOneOf(items[at - 2], ['is', 'not']);
}

const splitAtCommas = splitterAt(',');

/** The members of a list. An empty list has none. */
export function splitList(items: Item[]): Item[][] {
  return items.length === 0 ? [] : splitAtCommas(items).map((member) => member.items);
}

/** The items without those of these words that stand at their start. */
export function skipWords(items: Item[], words: readonly string[]): Item[] {
  const at = items.findIndex((item) => !isOneOf(item, words));
  return at < 0 ? [] : items.slice(at);
}

/** Whether an item is in round brackets. */
export function isBracket(item: Item | undefined): item is Group {
  return item?.kind === 'group' && item.opener === '(';
}

const QUERY_WORDS = ['select', 'with', 'values', 'table', 'insert', 'update', 'delete'];
const AFTER_QUERY = ['union', 'intersect', 'except', 'order', 'limit', 'offset'];

/** Whether the items are a query, and not an expression or a list of tables. */
export function isQuery(items: Item[]): boolean {
  const [first, second] = items;
  if (!isBracket(first)) return isOneOf(first, QUERY_WORDS);
  return (second === undefined || isOneOf(second, AFTER_QUERY)) && isQuery(first.items);
}

/** The last part of a name, or `undefined` for anything else. */
export function nameOf(item: Item | undefined): string | undefined {
  return item?.kind === 'name' ? item.parts.at(-1) : undefined;
}

/** The names in a bracket, as in a list of columns. */
export function namesIn(group: Group): string[] {
  return splitList(group.items).map(([first]) => nameOf(first) ?? '');
}

/** The span that the items cover. */
export function spanOf(items: Item[]): Span {
  return { start: items[0]?.start ?? 0, end: items.at(-1)?.end ?? 0 };
}
