// Writes plain data, dates, times and decimals in Ruby's Marshal format.

import { isBytes } from '@acs/format/internal';
import { asBuffer, bytesOf } from '../../text.js';
import { checkData, checkLimit, MAX_DEPTH, MAX_ITEMS, MAX_SIZE } from '../data.js';
import { isInteger } from '../numbers.js';
import { type Dump, INDIFFERENT_HASH, itemsOf, pairsOf, RubyValue, toJs, toRuby, traitsOf } from '../ruby-values.js';
import type { WriteOptions } from '../serializer.js';
import { dumpOf } from './objects.js';
import { readMarshal } from './reader.js';

/** Bytes are gathered as Latin-1 text, since a typed array for each piece would take a hundred times the memory. */
const latin1 = (bytes: Uint8Array): string => asBuffer(bytes).toString('latin1');

function int(value: number): string {
  if (value > -124 && value < 123) return String.fromCharCode((value + 5 * Math.sign(value)) & 0xff);
  const bytes: number[] = [];
  for (let rest = value; rest !== 0 && rest !== -1; rest >>= 8) bytes.push(rest & 0xff);
  return String.fromCharCode((bytes.length * Math.sign(value)) & 0xff, ...bytes);
}

/** The shortest digits, with an exponent in the place of any zero that would end a whole number. */
function floatText(value: number): string {
  if (!Number.isFinite(value)) return String(value).toLowerCase().replace('inity', '');
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const hasExponent = Math.abs(value) < 1e-4 || /0$|e/.test(String(value));
  return hasExponent ? value.toExponential().replace('+', '') : String(value);
}

/** Writes a whole Marshal document. A number for which `printFloat` returns `undefined` is written as an integer. */
export function writeMarshal(
  data: unknown,
  options: WriteOptions,
  printFloat: (value: number) => string | undefined = floatText,
): Uint8Array {
  const interned = new Set<string>();
  const parts = ['\x04\x08'];
  const symbols = new Map<string, number>();
  const putSized = (tag: string, bytes: Uint8Array): void => put(tag, int(bytes.length), latin1(bytes));
  let size = 0;
  let items = 0;
  let depth = 0;

  function put(...texts: string[]): void {
    const text = texts.join('');
    size += text.length;
    checkLimit(size, MAX_SIZE, 'bytes');
    parts.push(text);
  }

  function putText(tag: string, text: string): void {
    putSized(`I${tag}`, bytesOf(text));
    put(int(1));
    putSymbol('E');
    put('T');
  }

  function putSymbol(name: string): void {
    const index = symbols.get(name);
    if (index === undefined) symbols.set(name, symbols.size);
    if (index !== undefined) put(';', int(index));
    else if (/\P{ASCII}/u.test(name)) putText(':', name);
    else putSized(':', bytesOf(name));
  }

  function putInteger(value: bigint): void {
    const hex = (value < 0 ? -value : value).toString(16);
    const words = Math.ceil(hex.length / 4);
    if (BigInt.asIntN(31, value) === value) put('i', int(Number(value)));
    else put(value < 0 ? 'l-' : 'l+', int(words), latin1(Buffer.from(hex.padStart(words * 4, '0'), 'hex').reverse()));
  }

  /** Ruby may hold equal floats, or equal keys, as one object. It then writes a link for the second. */
  function noteInterned(id: string): void {
    if (interned.has(id)) options.mayDiffer('it has the same float or key twice');
    interned.add(id);
  }

  function putFloat(value: number): void {
    const text = printFloat(value);
    noteInterned(`float ${text}`);
    if (text === undefined) putInteger(BigInt(value));
    else putSized('f', bytesOf(text));
  }

  function putObject({ className, data, variables }: Dump): void {
    if (className !== 'Date') options.mayDiffer(`versions of Ruby differ on a ${className}`);
    if (Array.isArray(data)) put('U');
    else put(variables.length > 0 ? 'Iu' : 'u');
    putSymbol(className);
    if (Array.isArray(data)) putItem(data);
    else putSized('', data);
    if (variables.length > 0) put(int(variables.length));
    for (const [name, value] of variables) {
      putSymbol(name);
      putItem(value);
    }
  }

  function putRubyValue(item: RubyValue): void {
    const { kind, value } = item;
    if (kind === 'symbol') putSymbol(value as string);
    else if (kind === 'float') putFloat(value as number);
    else if (kind === 'timestamp') putItem(value);
    else putObject(dumpOf(item));
  }

  function putHash(hash: object): void {
    const pairs = pairsOf(hash, options);
    const { isIndifferent, defaultValue } = traitsOf(hash);
    if (isIndifferent) {
      put('C');
      putSymbol(INDIFFERENT_HASH);
    }
    put(defaultValue === undefined ? '{' : '}', int(pairs.length));
    for (const [key] of pairs) if (typeof key === 'string') noteInterned(`key ${key}`);
    for (const item of pairs.flat()) putItem(item);
    if (defaultValue !== undefined) putItem(defaultValue);
  }

  /** Counts the item too, since `checkData` sees neither a hash's default nor an object's instance variables. */
  function putItem(value: unknown): void {
    checkLimit(++items, MAX_ITEMS, 'items');
    checkLimit(depth++, MAX_DEPTH, 'levels');
    putValue(value);
    depth--;
  }

  function putValue(value: unknown): void {
    if (value === null || value === undefined) put('0');
    else if (typeof value === 'boolean') put(value ? 'T' : 'F');
    else if (isInteger(value)) putInteger(BigInt(value as number));
    else if (typeof value === 'number') putFloat(value);
    else if (typeof value === 'string') putText('"', value);
    else if (value instanceof RubyValue) putRubyValue(value);
    else if (isBytes(value)) putSized('"', value);
    else if (Array.isArray(value)) {
      put('[', int(value.length));
      for (const item of itemsOf(value)) putItem(item);
    } else putHash(value);
  }

  checkData(toJs(data));
  putItem(toRuby(data));
  const bytes = Buffer.from(parts.join(''), 'latin1');
  // Nothing is stored that could not be read again.
  readMarshal(bytes);
  return bytes;
}
