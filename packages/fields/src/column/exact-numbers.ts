// Checks that a number or a JSON text can be parsed without losing any of it.

import { endOfJsonString } from '@acs/format/internal';

/** Normalises a decimal number, so that `1.50` and `15e-1` compare as equal. */
function canonical(text: string): string {
  const match = /^[+-]?(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(text);
  if (!match) return text;
  const [, whole = '', fraction = '', exponent = '0'] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return end === 0 ? '0' : `${digits.slice(0, end)}e${Number(exponent) - fraction.length + digits.length - end}`;
}

/** Whether a decimal number is unchanged by conversion to a double and back. */
export const isExactNumber = (text: string): boolean => canonical(text) === canonical(String(Number(text)));

/** Whether valid JSON has no number that a double would round, and no object with a duplicate name. */
export function isExactJson(text: string): boolean {
  const tokens = /["{}:]|-?\d[\d.e+-]*/gi;
  const objects: Set<string>[] = [];
  let lastString = '';
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    if (token === '"') {
      tokens.lastIndex = endOfJsonString(text, match.index);
      lastString = text.slice(match.index, tokens.lastIndex);
    } else if (token === '{') objects.push(new Set());
    else if (token === '}') objects.pop();
    else if (token === ':') {
      const name: string = JSON.parse(lastString);
      if (objects.at(-1)?.has(name)) return false;
      objects.at(-1)?.add(name);
    } else if (!isExactNumber(token)) return false;
  }
  return true;
}
