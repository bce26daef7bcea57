// Checks options against a table of rules. A message names the option, and never shows what it holds.

import type { CallOptions } from '@acs/fields';
import { asBytes, fromHex } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import { attempt } from '@acs/format/internal';
import { invalid } from './codec.js';
import { type Rule, secret } from './rules.js';

/** Text, which means its UTF-8 unless the option says otherwise, or bytes. */
export type Material = string | Uint8Array;

/** The same for every row, or computed from the record. */
export type PerRecord = Material | ((record: never) => Material);

/** Each named option, given as the hex of its bytes. */
export type HexOptions<Name extends string> = { [Key in `${Name}Hex`]?: string };

/** Returns a checked copy, in which `nameHex` has become `name`. Bytes are copied, so the caller may wipe theirs. */
export function readOptions<Options>(owner: string, given: Options, rules: Record<string, Rule>): Options {
  if (typeof given !== 'object' || given === null) throw invalid(`${owner} takes an object of options.`);
  const options: Record<string, unknown> = {};
  const copy = (value: unknown): unknown => asBytes(value)?.slice() ?? value;
  for (const [spelling, value] of Object.entries(given)) {
    const name = spelling.replace(/Hex$/, '');
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule || (name !== spelling && !rule.hasHexName))
      throw invalid(`${owner} has no option ${quote(spelling)}. It takes ${Object.keys(rules).join(', ')}.`);
    if (value === undefined) continue;
    if (name in options) throw invalid(`${owner}: Give ${name} or ${name}Hex, not both.`);
    const decoded = name === spelling ? value : attempt(() => fromHex(value.trim()));
    if (!rule.allows(decoded))
      throw invalid(`${owner}: ${spelling} must be ${name === spelling ? rule.expected : 'hex'}.`);
    options[name] = Array.isArray(decoded) ? decoded.map(copy) : copy(decoded);
  }
  return options as Options;
}

/** What an option holds for this call's record. */
export function forRecord(name: string, option: PerRecord, call: CallOptions | undefined): Material {
  if (typeof option !== 'function') return option;
  if (!call?.record)
    throw invalid(`${name} depends on the record. Pass { record }, or use an accessor or the row functions.`);
  const value = attempt(() => option(call.record as never));
  if (value !== undefined && secret.allows(value)) return value;
  throw invalid(`The function for ${name} threw, or gave no text or bytes. Check that the record has what it reads.`);
}
