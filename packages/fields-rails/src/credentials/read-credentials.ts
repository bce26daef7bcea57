import { RubyValue } from '../values/ruby-values.js';
import { type Entry, type Leaf, readDocument, type Section } from './document.js';
import { openCredentials } from './file.js';

/** A value in Rails credentials. */
export type Credential = string | number | bigint | boolean | null | Date | Uint8Array | Credential[] | Credentials;

/** Rails credentials, or a section of them. */
export interface Credentials {
  [name: string]: Credential;
}

const SECRET_NAME = /key|salt|secret|token|password/i;

/** Whether Rails reads a symbol, or a number that prints differently from what was typed, such as 668 for `01234`. */
export function differsFromText({ text, value }: Leaf): boolean {
  return value instanceof RubyValue || (['number', 'bigint'].includes(typeof value) && String(value) !== text);
}

/** The value that Rails reads, except that one whose name suggests a secret keeps the text that was typed. */
export function leafValue(leaf: Leaf, name: string): Credential {
  if (differsFromText(leaf) && SECRET_NAME.test(name)) return leaf.text;
  return leaf.value instanceof RubyValue ? String(leaf.value.value) : leaf.value;
}

function valueIn({ content }: Entry, name: string): Credential {
  if (Array.isArray(content)) return content.map((item) => valueIn(item, name));
  return content instanceof Map ? objectOf(content) : leafValue(content, name);
}

/** This defines properties, so that `__proto__` is a name like any other. */
function objectOf(section: Section): Credentials {
  return Object.fromEntries([...section].map(([name, entry]) => [name, valueIn(entry, name)]));
}

/**
 * Decrypts Rails credentials, and returns their values as Rails reads them. `Shape` is the type that you expect them to
 * have: nothing checks it.
 *
 * @param text - The content of `credentials.yml.enc`.
 * @param key - The content of `master.key`, or of `RAILS_MASTER_KEY`.
 * @example
 * ```ts
 * const { secret_key_base } = readCredentials(readFileSync('config/credentials.yml.enc'), process.env.RAILS_MASTER_KEY);
 * ```
 */
export function readCredentials<Shape extends object = Credentials>(
  text: string | Uint8Array,
  key: string | Uint8Array | undefined,
): Shape {
  return objectOf(readDocument(openCredentials(text, key, 'The key')).top) as Shape;
}
