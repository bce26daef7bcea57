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

/** Whether Rails reads a number or a symbol that is spelt otherwise than what was typed, as 668 for `01234`. */
export function isRespelt({ text, value }: Leaf): boolean {
  return value instanceof RubyValue || (['number', 'bigint'].includes(typeof value) && String(value) !== text);
}

/** What Rails reads, except that a key keeps the text that was typed. */
export function leafValue(leaf: Leaf, name: string): Credential {
  if (isRespelt(leaf) && SECRET_NAME.test(name)) return leaf.text;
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
 * Decrypts Rails credentials, and gives their values as Rails reads them. `Shape` is your word for what they hold: nothing
 * checks it.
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
