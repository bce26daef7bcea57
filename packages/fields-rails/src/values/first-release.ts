// How this package's first release wrote the values that it did not write as Ruby does. Searches must find those rows.

import { utf8 } from '@acs/format/bytes';
import { isBytes, isPlainObject } from '@acs/format/internal';
import { base64 } from '../text.js';
import { escapeHtml, stringify, unicodeEscape } from './json.js';
import { keyAt, RubyValue, toJs } from './ruby-values.js';
import type { WriteOptions } from './serializer.js';

export const firstDecimal = (value: unknown): Uint8Array => utf8(String(value).replace(/^-?\d+$/, '$&.0'));

export function firstFloat(value: unknown): Uint8Array {
  const size = Math.abs(value as number);
  const text = size >= 1e16 || (size > 0 && size < 1e-4) ? (value as number).toExponential() : String(value);
  return utf8(text.replace(/^(-?\d+)(e|$)/, '$1.0$2').replace(/e-(\d)$/, 'e-0$1'));
}

export function firstJson(data: unknown, escapes: boolean): Uint8Array {
  const text = stringify(data);
  return utf8(escapes ? escapeHtml(text) : text);
}

/** The text of a float in Marshal, or `undefined` for one that was written as an integer. */
export function firstMarshalFloat(value: number): string | undefined {
  if (Number.isSafeInteger(value)) return undefined;
  return String(value)
    .replace(/inity|\+/, '')
    .toLowerCase();
}

function yamlScalar(value: unknown): string {
  if (isBytes(value)) return `!binary "${base64(value)}"`;
  if (typeof value === 'string') {
    if (/^[a-z]\w+$/i.test(value) && !/^(null|true|yes|on|false|no|off)$/i.test(value)) return value;
    const quoted = JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
    return value === '<<' ? `!!str ${quoted}` : quoted;
  }
  if (typeof value === 'number' && !Number.isSafeInteger(value))
    return String(value)
      .replace(/^(-?\d+)(e|$)/, '$1.0$2')
      .replace('Infinity', '.inf')
      .replace('NaN', '.nan');
  if (Array.isArray(value)) return '[]';
  return isPlainObject(value) ? '{}' : String(value ?? null);
}

function yamlKey(key: unknown): string {
  const name = String(toJs(key));
  if (!(key instanceof RubyValue) || key.kind !== 'symbol') return yamlScalar(name);
  return /^[a-z_]\w*$/i.test(name) ? `:${name}` : `!ruby/symbol ${yamlScalar(name)}`;
}

export function firstYaml(data: unknown, { symbolKeys }: WriteOptions): Uint8Array {
  function entry(head: string, value: unknown, indent: string): string {
    const inner = Array.isArray(value)
      ? Array.from(value, (item) => entry(`${indent}-`, item, `${indent}  `))
      : Object.entries(isPlainObject(value) ? value : {})
          .filter(([, item]) => item !== undefined)
          .map(([name, item]) =>
            entry(`${indent}${yamlKey(keyAt(value as object, name, symbolKeys))}:`, item, `${indent}  `),
          );
    return inner.length > 0 ? `${head}\n${inner.join('')}` : `${head} ${yamlScalar(value)}\n`;
  }
  return utf8(entry('---', data, ''));
}
