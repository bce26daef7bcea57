// Values that other tools read differently: references to other variables, and a # in the middle of a word.

import { badLine, checkTextSize, type Entry, quotings, readsAs, scan, unquote } from './env-text.js';

/** An escaped dollar sign, `$NAME`, `${NAME}` with or without a default, or another form that a shell would replace. */
const REFERENCE = /\\\$|\$(?:([A-Za-z_]\w*)|\{([\w.]+)(?:(:?-)([^${}]*))?\}|[{(])/g;

/** A value that may not be what its author meant. */
export interface Surprise {
  name: string;
  line: number;
  kind: 'reference' | 'comment';
}

/** Finds the values that hold a reference, which is kept as it is written, or that a `#` cuts short. */
export function surprisesIn(text: string): Surprise[] {
  const found: Surprise[] = [];
  let line = 1;
  let counted = 0;
  for (const entry of scan(text)) {
    const { name, start, end, lineStart } = entry;
    line += text.slice(counted, lineStart).match(/\r\n?|\n/g)?.length ?? 0;
    counted = lineStart;
    if (hasReference(text, entry)) found.push({ name, line, kind: 'reference' });
    if (text[end] === '#' && !/['"`]/.test(text.charAt(start))) found.push({ name, line, kind: 'comment' });
  }
  return found;
}

/** As in a shell, single quotes keep a dollar sign as it is. */
function hasReference(text: string, { start, end }: Entry): boolean {
  return text[start] !== "'" && text.slice(start, end).search(REFERENCE) >= 0;
}

/** Replaces each reference with the value that an earlier line gave that variable. The rest stays as it is written. */
export function expandReferences(text: string): string {
  const values = new Map<string, string>();
  let expanded = '';
  let copied = 0;
  for (const entry of scan(text)) {
    const { name, start, end } = entry;
    const written = unquote(text.slice(start, end));
    if (!hasReference(text, entry)) {
      values.set(name, written);
      continue;
    }
    const refuse = (problem: string): never => {
      throw badLine(text, start, problem);
    };
    const value = expand(written, values, refuse);
    const isSafe = (quoting: string): boolean => readsAs(`V=${quoting}`, new Map([['V', value]]));
    const quoting = quotings(value).find(isSafe) ?? refuse('expands to a value that no quoting can hold.');
    expanded += text.slice(copied, start) + quoting;
    copied = end;
    checkTextSize(expanded.length);
    values.set(name, value);
  }
  expanded += text.slice(copied);
  if (readsAs(expanded, values)) return expanded;
  throw badLine(text, 0, 'or a later one expands to a value whose quotes cannot be written.');
}

function expand(written: string, values: Map<string, string>, refuse: (problem: string) => never): string {
  let size = written.length;
  return written.replace(REFERENCE, (found, bare?: string, braced?: string, operator?: string, fallback?: string) => {
    if (found === '\\$') return '$';
    const name =
      bare ?? braced ?? refuse('has a command or a kind of reference that cannot be expanded. Write its result.');
    const known = values.get(name);
    const value = known === undefined || (known === '' && operator === ':-') ? fallback : known;
    // The name is not shown, since it may be the end of a password.
    if (value === undefined)
      return refuse('refers to a variable that no earlier line sets. To keep a $, use single quotes.');
    size += value.length;
    checkTextSize(size);
    return value;
  });
}
