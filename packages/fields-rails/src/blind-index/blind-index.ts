import type { ForeignIndex } from '@acs/fields';
import { downcase } from '@acs/fields/internal';
import { attempt } from '@acs/format/internal';
import { invalid, isAbsent } from '../codec.js';
import { type HexOptions, type Material, readOptions } from '../options.js';
import { count, flag, oneOf, type Rule, secret, text } from '../rules.js';
import { base64, isTextOrBytes } from '../text.js';
import { type BlindIndexAlgorithm, type BlindIndexCost, HASHES } from './hashes.js';
import { indexKey } from './key.js';
import { type BlindIndexType, PRINTERS, valueText } from './value-text.js';

/** Options of `blindIndex`. Keys are hex or bytes. */
export interface BlindIndexOptions extends HexOptions<'key' | 'masterKey'> {
  /** The gem's master key, which is Lockbox's unless it has its own. The key is derived from this, `table` and `column`. */
  masterKey?: Material;
  table?: string;
  /** The index's column, such as `email_bidx`. */
  column?: string;
  /** The index's key itself, in the place of a derived one. */
  key?: Material;
  /** With PBKDF2, takes a `key` of any length, and does not decode it. */
  insecureKey?: boolean;
  /** `argon2id` by default. */
  algorithm?: BlindIndexAlgorithm;
  slow?: boolean;
  cost?: BlindIndexCost;
  /** The index's bytes: 32 by default, and at most. */
  size?: number;
  /** The attribute's type, which decides a value's text: `string` by default. */
  type?: BlindIndexType;
  /** Is applied to a value that is not null. It may return text for any type, or null for no index. */
  expression?: 'downcase' | ((value: never) => unknown);
  /** Makes the stored text: base64 by default. */
  encode?: true | 'hex' | ((bytes: Uint8Array) => string);
  /** The defaults of the gem before 1.0: PBKDF2, and a line end after the base64. */
  legacy?: boolean;
}

/** One index of the gem blind_index. The index of null is null. */
export interface BlindIndex extends ForeignIndex {
  readonly name: string;
  /** Returns what Rails would store. It blocks while it hashes. */
  index(value: unknown): string | null;
  /** Returns the same without blocking the event loop. */
  indexAsync(value: unknown): Promise<string | null>;
}

const COST_RULES = { t: count, m: count, iterations: count, n: count, r: count, p: count };

const RULES: Record<string, Rule> = {
  masterKey: secret,
  table: text,
  column: text,
  key: secret,
  insecureKey: flag,
  algorithm: oneOf(...Object.keys(HASHES)),
  slow: flag,
  cost: { expected: 'an object', allows: (value) => typeof value === 'object' && value !== null },
  size: { expected: 'a whole number from 1 to 32', allows: (value) => count.allows(value) && Number(value) <= 32 },
  type: oneOf(...Object.keys(PRINTERS)),
  expression: {
    expected: "'downcase' or a function",
    allows: (value) => value === 'downcase' || typeof value === 'function',
  },
  encode: {
    expected: "true, 'hex' or a function that gives text. For a binary column, decode the base64 yourself",
    allows: (value) => value === true || value === 'hex' || typeof value === 'function',
  },
  legacy: flag,
};

function applyExpression(expression: NonNullable<BlindIndexOptions['expression']>, value: unknown): unknown {
  if (expression === 'downcase') {
    if (typeof value === 'string') return downcase(value);
    throw invalid("blindIndex: The expression 'downcase' takes text.");
  }
  // Its own error might quote the value.
  const result = attempt(() => expression(value as never));
  if (result === undefined) throw invalid('blindIndex: expression threw, or gave nothing. For no index, give null.');
  return result;
}

/**
 * Computes an index of the gem blind_index, alone or as a column's `blindIndex`.
 *
 * @example
 * ```ts
 * const emailIndex = blindIndex({ masterKey: process.env.LOCKBOX_MASTER_KEY, table: 'users', column: 'email_bidx' });
 * await query('select * from users where email_bidx = $1', [await emailIndex.indexAsync('ada@example.com')]);
 * ```
 */
export function blindIndex(given: BlindIndexOptions): BlindIndex {
  const options = readOptions('blindIndex', given, RULES);
  const { legacy, expression, encode, type = 'string', size = 32, slow = false } = options;
  const { algorithm = legacy ? 'pbkdf2_sha256' : 'argon2id' } = options;
  if (options.insecureKey && algorithm !== 'pbkdf2_sha256')
    throw invalid('blindIndex: insecureKey is only for pbkdf2_sha256.');
  const cost = readOptions("blindIndex's cost", options.cost ?? {}, COST_RULES);
  const hash = HASHES[algorithm]({ key: indexKey(options), size, slow, cost });

  function textOf(value: unknown): Uint8Array | null {
    if (isAbsent(value)) return null;
    if (!expression) return valueText(value, type);
    const result = applyExpression(expression, value);
    return result === null ? null : valueText(result, isTextOrBytes(result) ? 'string' : type);
  }

  function encoded(bytes: Uint8Array): string {
    if (encode === 'hex') return Buffer.from(bytes).toString('hex');
    if (typeof encode !== 'function') return legacy ? `${base64(bytes)}\n` : base64(bytes);
    const result: unknown = attempt(() => encode(bytes));
    if (typeof result === 'string') return result;
    throw invalid('blindIndex: encode threw, or gave no text.');
  }

  return {
    name: 'blind_index',
    index(value) {
      const bytes = textOf(value);
      return bytes && encoded(hash.sync(bytes));
    },
    async indexAsync(value) {
      // The bytes are copied, since the caller may reuse them while the hash waits in the queue.
      const bytes = textOf(value);
      return bytes && encoded(await hash.async(new Uint8Array(bytes)));
    },
  };
}
