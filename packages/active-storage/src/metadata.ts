// A row's metadata is changed member by member, as text. Parsing and printing it would turn Ruby's 5.0 into an integer,
// and round large numbers.

import { checkAtMost } from '@acs/format/errors';
import { attempt, walkJson } from '@acs/format/internal';
import { invalid } from './settings.js';

const MAX_LENGTH = 1024 * 1024;

/** The JSON text of each member's value, by name. */
export type Members = ReadonlyMap<string, string>;

/** Reads the column, as text or as an object. */
export function readMetadata(column: unknown): Members {
  const text = jsonOf(column);
  const members = new Map<string, string>();
  let start = 0;
  let colon = -1;
  const endMember = (end: number): void => {
    if (colon > start) members.set(JSON.parse(text.slice(start + 1, colon)), text.slice(colon + 1, end).trim());
    start = end;
  };
  walkJson(text, (mark, depth, at) => {
    if (depth === 1 && mark === ':') colon = at;
    else if (depth === 1) endMember(at);
  });
  endMember(text.lastIndexOf('}'));
  return members;
}

/** The column's text after these changes. `undefined` removes a member. */
export function writeMetadata(members: Members, changes: Record<string, unknown> = {}): string {
  const changed = new Map(members);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) changed.delete(name);
    else changed.set(name, JSON.stringify(value));
  }
  return `{${Array.from(changed, ([name, value]) => `${JSON.stringify(name)}:${value}`).join(',')}}`;
}

/** Returns the column as the text of a JSON object. The error quotes none of it, since it may hold users' data. */
function jsonOf(column: unknown): string {
  if (column === null || column === '' || column === 'null') return '{}';
  const isObject = Object.prototype.toString.call(column) === '[object Object]';
  const text = isObject ? attempt(() => JSON.stringify(column)) : column;
  if (typeof text === 'string') {
    checkAtMost(text.length, MAX_LENGTH, "A blob's metadata", 'characters');
    if (text.trimStart().startsWith('{') && attempt(() => JSON.parse(text))) return text;
  }
  throw invalid("A blob's metadata must be a JSON object, as text or parsed, or null.");
}
