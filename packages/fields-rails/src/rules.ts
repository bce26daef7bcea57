// The rules that `readOptions` checks options against.

import { isTextOrBytes } from './text.js';

/** What one option may hold. `expected` describes it for an error, and `hasHexName` allows `nameHex` too. */
export interface Rule {
  expected: string;
  allows(value: unknown): boolean;
  hasHexName?: boolean;
}

export const oneOf = (...choices: unknown[]): Rule => ({
  expected: `one of ${choices.join(', ')}`,
  allows: (value) => choices.includes(value),
});

export const oneOrMore = ({ expected, allows }: Rule): Rule => ({
  expected: `${expected}, or a list of such`,
  allows: (value) => (Array.isArray(value) ? value.length > 0 && value.every(allows) : allows(value)),
});

export const flag: Rule = oneOf(true, false);
export const text: Rule = {
  expected: 'text that is not empty',
  allows: (value) => typeof value === 'string' && value !== '',
};
export const flagOrNames: Rule = {
  expected: 'true, false or a list of names',
  allows: (value) => flag.allows(value) || (Array.isArray(value) && value.every(text.allows)),
};
export const count: Rule = {
  expected: 'a whole number from 1 to 2^31 - 1',
  allows: (value) => Number.isInteger(value) && Number(value) > 0 && Number(value) < 2 ** 31,
};
export const material: Rule = {
  expected: 'text or bytes',
  allows: (value) => isTextOrBytes(value),
  hasHexName: true,
};
export const secret: Rule = {
  expected: 'text or bytes, and not empty',
  allows: (value) => isTextOrBytes(value) && value.length > 0,
  hasHexName: true,
};
export const orFunction = (rule: Rule): Rule => ({
  ...rule,
  expected: `${rule.expected}, or a function of the record`,
  allows: (value) => typeof value === 'function' || rule.allows(value),
});
