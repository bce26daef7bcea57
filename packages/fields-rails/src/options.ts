// Checks options against a table of rules. A message names the option, and never shows what it holds.

import type { CallOptions } from '@acs/fields';
import { asBytes, fromHex } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import { attempt, invalid } from './codec.js';

/** Text, which means its UTF-8 unless the option says otherwise, or bytes. */
export type Material = string | Uint8Array;

/** The same for every row, or computed from the record. */
export type PerRecord = Material | ((record: never) => Material);

/** Each named option, given as the hex of its bytes. */
export type HexOptions<Name extends string> = { [Key in `${Name}Hex`]?: string };

export interface Rule {
  wanted: string;
  allows(value: unknown): boolean;
  hasHexName?: boolean;
}

export const oneOf = (...choices: unknown[]): Rule => ({
  wanted: `one of ${choices.join(', ')}`,
  allows: (value) => choices.includes(value),
});

export const oneOrMore = ({ wanted, allows }: Rule): Rule => ({
  wanted: `${wanted}, or a list of such`,
  allows: (value) => (Array.isArray(value) ? value.length > 0 && value.every(allows) : allows(value)),
});

export const flag: Rule = oneOf(true, false);
export const text: Rule = {
  wanted: 'text that is not empty',
  allows: (value) => typeof value === 'string' && value !== '',
};
export const flagOrNames: Rule = {
  wanted: 'true, false or a list of names',
  allows: (value) => flag.allows(value) || (Array.isArray(value) && value.every(text.allows)),
};
export const count: Rule = {
  wanted: 'a whole number from 1 to 2^31 - 1',
  allows: (value) => Number.isInteger(value) && Number(value) > 0 && Number(value) < 2 ** 31,
};
export const material: Rule = {
  wanted: 'text or bytes',
  allows: (value) => typeof value === 'string' || value instanceof Uint8Array,
  hasHexName: true,
};
export const secret: Rule = {
  wanted: 'text or bytes, and not empty',
  allows: (value) => material.allows(value) && (value as Material).length > 0,
  hasHexName: true,
};
export const orFunction = (rule: Rule): Rule => ({
  ...rule,
  wanted: `${rule.wanted}, or a function of the record`,
  allows: (value) => typeof value === 'function' || rule.allows(value),
});

/** Gives a checked copy, in which `nameHex` has become `name`. Bytes are copied, so the caller may wipe theirs. */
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
      throw invalid(`${owner}: ${spelling} must be ${name === spelling ? rule.wanted : 'hex'}.`);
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
