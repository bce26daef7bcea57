// Credentials as a flat list of variables, for the command's import.

import { isBytes } from '@acs/format/internal';
import { malformed } from '../codec.js';
import { RubyValue } from '../values/ruby-values.js';
import { type Document, type Entry, type Leaf, readDocument } from './document.js';
import { openCredentials } from './file.js';
import { differsFromText, leafValue } from './read-credentials.js';

/** One value of the credentials. */
export interface Variable {
  name: string;
  /** `undefined` for nil, and for an empty list or section. */
  value: string | undefined;
  /** Where it is written. */
  line: number;
  /** Whether Rails reads something other than this text, such as a number with other digits. */
  differs: boolean;
}

/** Credentials, ready to import. */
export interface FlatCredentials extends Pick<Document, 'comments' | 'shadowed'> {
  /** Generated lazily, since aliases let a short file expand to very many long names. */
  variables: Iterable<Variable>;
}

function variablePart(name: string, line: number): string {
  if (/^[ -~]+$/.test(name)) return name.toUpperCase().replace(/\W/g, '_');
  throw malformed(
    `Line ${line} of the credentials has a name that is empty or not ASCII, so it fits no variable. Rename it.`,
  );
}

function textOf(leaf: Leaf, name: string): Pick<Variable, 'value' | 'differs'> {
  const { text, value } = leaf;
  if (value === null) return { value: undefined, differs: false };
  if (typeof value === 'boolean') return { value: String(value), differs: false };
  if (value instanceof RubyValue && leafValue(leaf, name) !== text)
    return { value: String(value.value), differs: false };
  const isSameFloat = /^-?(0|[1-9]\d*)\.0$/.test(text);
  return { value: text, differs: isBytes(value) || (differsFromText(leaf) && !isSameFloat) };
}

/** `name` is the variable's name so far, and `lastName` the last name in its path as it was typed. */
function* variablesIn({ line, content }: Entry, name: string, lastName: string): Generator<Variable> {
  if ('value' in content) yield { name, line, ...textOf(content, lastName) };
  else if (content.keys().next().done) yield { name, line, value: undefined, differs: false };
  else if (Array.isArray(content))
    for (const [at, item] of content.entries()) yield* variablesIn(item, `${name}_${at}`, lastName);
  else
    for (const [inner, entry] of content)
      yield* variablesIn(entry, `${name}_${variablePart(inner, entry.line)}`, inner);
}

/** Decrypts credentials, and names each value by its path. `keyName` says where the key came from. */
export function flattenCredentials(stored: string, key: string, keyName: string): FlatCredentials {
  const { top, comments, shadowed } = readDocument(openCredentials(stored, key, keyName));
  function* variables(): Generator<Variable> {
    for (const [name, entry] of top) yield* variablesIn(entry, variablePart(name, entry.line), name);
  }
  return { variables: variables(), comments, shadowed };
}
