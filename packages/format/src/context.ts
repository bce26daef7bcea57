import { concat, encodeUint, lengthOf } from './bytes/arrays.js';
import { AcsError } from './errors/acs-error.js';
import { checkAtMost } from './errors/arguments.js';
import { quote } from './errors/quoting.js';
import { Cursor, damagedHeader, decodeText, encodeText } from './header/fields.js';

/** String pairs that a file stores in the clear and authenticates, such as `{ tenant: 'acme' }`. */
export type Context = Readonly<Record<string, string>>;

const MAX_CONTEXT_LENGTH = 4096;

/**
 * Encodes a context in its one canonical form: each name and value after a 2-byte length, in the order of the names'
 * UTF-8 bytes. Key providers use it as associated data.
 */
export function encodeContext(context: Context): Uint8Array<ArrayBuffer> {
  const entries = entriesOf(context);
  if (entries.length === 0) return new Uint8Array(0);
  const pairs = entries.map(([name, value]): [Uint8Array, Uint8Array] => [
    encodeText(name, 'A context name'),
    encodeText(value, `The context value for ${quote(name)}`),
  ]);
  pairs.sort(([a], [b]) => compareBytes(a, b));
  const fields: Uint8Array[] = [];
  for (const [name, value] of pairs) fields.push(encodeUint(name.length, 2), name, encodeUint(value.length, 2), value);
  checkAtMost(lengthOf(fields), MAX_CONTEXT_LENGTH, 'The context');
  return concat(fields);
}

/** Decodes a context, refusing every spelling but the canonical one. */
export function decodeContext(bytes: Uint8Array): Context {
  if (checkAtMost(bytes.length, MAX_CONTEXT_LENGTH, 'The context') === 0) return {};
  const cursor = new Cursor(bytes);
  const pairs: [string, string][] = [];
  let previous: Uint8Array = new Uint8Array(0);
  while (cursor.remaining > 0) {
    const name = cursor.field(2);
    if (compareBytes(previous, name) >= 0) throw damagedHeader('a context name is empty, repeated or out of order');
    pairs.push([decodeText(name, 'a context name'), decodeText(cursor.field(2), 'a context value')]);
    previous = name;
  }
  return Object.fromEntries(pairs);
}

function entriesOf(context: unknown): [string, string][] {
  // A Map or a promise has no entries of its own, and would pass for an empty context that requires nothing.
  if (Object.prototype.toString.call(context) !== '[object Object]') {
    throw new AcsError('invalid_argument', "A context must be a plain object of strings, such as { tenant: 'acme' }.");
  }
  const entries = Object.entries(context as object);
  // Checked before encoding, which takes far more memory than the pairs themselves.
  checkAtMost(entries.length, MAX_CONTEXT_LENGTH, 'The context', 'names');
  for (const [name, value] of entries) {
    if (name === '') throw new AcsError('invalid_argument', 'A context name must not be empty.');
    if (typeof value !== 'string') {
      throw new AcsError(
        'invalid_argument',
        `The context value for ${quote(name)} must be a string, not ${typeof value}.`,
      );
    }
  }
  return entries;
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const differing = a.findIndex((byte, at) => byte !== b[at]);
  return differing === -1 ? a.length - b.length : (a[differing] ?? 0) - (b[differing] ?? -1);
}

/** The context name that marks the project's own files, such as keysets. */
export const RESERVED_NAME = 'acs';

/** Throws unless a file's context has the `required` pairs. For ACS's own files, those must include the reserved pair. */
export function checkContext(actual: Context, required: Context = {}): void {
  encodeContext(required);
  for (const [name, value] of Object.entries(required)) {
    if (Object.hasOwn(actual, name) && actual[name] === value) continue;
    const problem = Object.hasOwn(actual, name) ? 'has another value for' : 'lacks';
    throw new AcsError(
      'context_mismatch',
      `The file's context ${problem} ${quote(name)}, so it is not the file asked for.`,
    );
  }
  if (Object.hasOwn(actual, RESERVED_NAME) && !Object.hasOwn(required, RESERVED_NAME)) {
    throw new AcsError(
      'context_mismatch',
      `This is one of ACS's own files, and opens only if the call gives its "acs" context.`,
    );
  }
}
