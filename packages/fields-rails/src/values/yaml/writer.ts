// Writes plain data as Ruby's `YAML.dump` does, with Psych 4 or 5 and libyaml 0.2.5.

import { utf8 } from '@acs/format/bytes';
import { isBytes, isPlainObject } from '@acs/format/internal';
import { invalid } from '../../codec.js';
import { base64 } from '../../text.js';
import { checkData, checkLimit } from '../data.js';
import { isInteger, printFloat } from '../numbers.js';
import { INDIFFERENT_HASH, itemsOf, pairsOf, RubyValue, toJs, toRuby, traitsOf } from '../ruby-values.js';
import type { WriteOptions } from '../serializer.js';
import { isOneLine, printScalar, type Scalar, stringScalar, symbolScalar } from './quoting.js';
import { MAX_YAML_SIZE, readYaml } from './reader.js';

type Place = 'root' | 'value' | 'item';

/** A longer key is written after a question mark. */
const LONGEST_KEY = 128;

function scalarOf(value: unknown, options: WriteOptions): Scalar {
  const plain = (text: string, tag?: string): Scalar => ({ text, style: 'plain', tag });
  const float = (number: number): Scalar =>
    plain(printFloat(number).replace('Infinity', '.inf').replace('NaN', '.nan'));
  if (typeof value === 'string') return stringScalar(value, options);
  if (typeof value === 'number' && !isInteger(value)) return float(value);
  if (isBytes(value)) {
    if (value.every((byte) => byte < 128)) options.mayDiffer('Ruby writes bytes that are all ASCII as text');
    return { text: base64(value), style: value.length > 0 ? 'literal' : 'double', tag: '!binary' };
  }
  if (!(value instanceof RubyValue)) return plain(String(value ?? ''));
  const text = String(value.value);
  switch (value.kind) {
    case 'symbol':
      return symbolScalar(text, options);
    case 'float':
      return float(value.value as number);
    case 'timestamp':
      return plain(text);
    case 'decimal':
      options.mayDiffer('versions of Ruby differ on a BigDecimal');
      return plain(`${text.length}:${text}`, '!ruby/object:BigDecimal');
    default:
      throw invalid('It takes no Date in YAML, since Rails would refuse to load one. Give its text.');
  }
}

/** Writes one YAML document. */
export function writeYaml(data: unknown, options: WriteOptions): Uint8Array {
  const parts: string[] = [];
  let size = 0;
  /** Whether the last literal kept its blank lines. The document then ends in three dots. */
  let isOpenEnded = false;

  function putLines(text: string): void {
    size += text.length;
    checkLimit(size, MAX_YAML_SIZE, 'bytes of YAML');
    parts.push(text.endsWith('\n') ? text : `${text}\n`);
  }

  function putScalar(head: string, scalar: Scalar, indent: number): void {
    const text = printScalar(scalar, { column: [...head].length + 1, indent: indent + 2 });
    if (scalar.style === 'literal') isOpenEnded = scalar.text.endsWith('\n\n');
    putLines(text ? `${head} ${text}` : head);
  }

  function putPair(start: string, [key, value]: [unknown, unknown], indent: number): void {
    // Null is written as nothing, which cannot be a key, so Psych tags an empty string.
    const scalar: Scalar = key === null ? { text: '', style: 'single', tag: '!' } : scalarOf(key, options);
    if (isOneLine(scalar) && Buffer.byteLength(scalar.text) <= LONGEST_KEY)
      put(`${start}${printScalar(scalar)}:`, value, indent, 'value');
    else {
      putScalar(`${start}?`, scalar, indent);
      put(`${' '.repeat(indent)}:`, value, indent, 'item');
    }
  }

  /** `head` is the line so far, and `indent` that of the collection which holds the value. */
  function put(head: string, value: unknown, indent: number, place: Place): void {
    if (Array.isArray(value) || isPlainObject(value)) putCollection(head, value, indent, place);
    else putScalar(head, scalarOf(value, options), indent);
  }

  function putCollection(head: string, value: object, indent: number, place: Place): void {
    const isList = Array.isArray(value);
    const entries = isList ? itemsOf(value) : pairsOf(value, options);
    const tag = traitsOf(value).isIndifferent ? ` !ruby/hash:${INDIFFERENT_HASH}` : '';
    const inner = place === 'root' || (place === 'value' && isList) ? indent : indent + 2;
    const sharesLine = place === 'item' && !tag;
    if (entries.length === 0) putLines(`${head}${tag} ${isList ? '[]' : '{}'}`);
    else if (!sharesLine) putLines(head + tag);
    for (const [at, entry] of entries.entries()) {
      const start = at === 0 && sharesLine ? `${head} ` : ' '.repeat(inner);
      if (isList) put(`${start}-`, entry, inner, 'item');
      else putPair(start, entry as [unknown, unknown], inner);
    }
  }

  checkData(toJs(data));
  put('---', toRuby(data), 0, 'root');
  if (isOpenEnded) putLines('...');
  const bytes = utf8(parts.join(''));
  // Nothing is stored that could not be read again.
  readYaml(bytes);
  return bytes;
}
