// Reads plain data, dates, times and decimals in Ruby's Marshal format. No class is ever looked up.

import type { AcsError } from '@acs/crypto';
import { isBytes, isPlainObject } from '@acs/format/internal';
import { malformed } from '../../codec.js';
import { asBuffer, BINARY, decodeString, textOf } from '../../text.js';
import { checkData, checkLimit, MAX_DEPTH, MAX_ITEMS, MAX_SIZE, notPlain, parseInteger } from '../data.js';
import { arrayOf, type Dump, hashBuilder, INDIFFERENT_HASH, RubyValue, toJs, withTraits } from '../ruby-values.js';
import { isKnownClass, loadObject } from './objects.js';

const damaged = (): AcsError => malformed('The plaintext is not valid Marshal data. Check marshal and marshaler.');

/** Parses a whole Marshal document. */
export const readMarshal = (bytes: Uint8Array): unknown => new Reader(bytes).readDocument();

/** Whether `readMarshal` returns every date and time in the data without rounding it. */
export function hasExactDates(bytes: Uint8Array): boolean {
  const reader = new Reader(bytes);
  reader.readDocument();
  return reader.isExact;
}

class Reader {
  isExact = true;
  readonly #bytes: Buffer;
  /** A slot is `undefined` until its item ends, so nothing can link to what contains it. */
  readonly #objects: unknown[] = [];
  readonly #symbols: unknown[] = [];
  readonly #hashOf = hashBuilder();
  #at = 0;
  #items = 0;

  constructor(bytes: Uint8Array) {
    checkLimit(bytes.length, MAX_SIZE, 'bytes');
    this.#bytes = asBuffer(bytes);
  }

  readDocument(): unknown {
    if (this.#take(2).readUInt16BE() !== 0x0408) throw damaged();
    const value = this.#item(0);
    if (this.#at < this.#bytes.length) throw damaged();
    return checkData(toJs(value));
  }

  #take(length: number): Buffer {
    if (length < 0 || length > this.#bytes.length - this.#at) throw damaged();
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }

  #int(): number {
    const first = this.#take(1).readInt8();
    if (first === 0 || Math.abs(first) > 4) return first - 5 * Math.sign(first);
    const length = Math.abs(first);
    return this.#take(length).readUIntLE(0, length) - (first < 0 ? 256 ** length : 0);
  }

  #list<T>(read: () => T): T[] {
    const length = this.#int();
    if (length < 0 || length > this.#bytes.length - this.#at) throw damaged();
    checkLimit(this.#items + length, MAX_ITEMS, 'items');
    // The list is not allocated in advance, since each level of nesting could claim all the bytes that remain.
    const list: T[] = [];
    while (list.length < length) list.push(read());
    // Copying drops the spare capacity of a list that has grown, which would be larger than a short list itself.
    return list.slice();
  }

  #slot(table: unknown[], read: () => unknown): unknown {
    const index = table.push(undefined) - 1;
    table[index] = read();
    return table[index];
  }

  #link(table: unknown[]): unknown {
    const value = table[this.#int()];
    if (value === undefined) throw damaged();
    return value;
  }

  #symbol(depth: number): string {
    const symbol = this.#item(depth + 1);
    if (symbol instanceof RubyValue && symbol.kind === 'symbol') return symbol.value as string;
    throw damaged();
  }

  #variables(depth: number): Dump['variables'] {
    return this.#list(() => [this.#symbol(depth), this.#item(depth + 1)]);
  }

  /** Reads an item's instance variables, and returns the encoding that they name. */
  #encoding(depth: number): string {
    const variables = new Map(this.#variables(depth));
    const name = variables.get('encoding');
    if (!isBytes(name)) return variables.has('E') ? 'UTF-8' : BINARY;
    if (name.length > 40) throw damaged();
    return textOf(name);
  }

  #item(depth: number, hasVariables = false): unknown {
    checkLimit(depth - 1, MAX_DEPTH, 'levels');
    checkLimit(++this.#items, MAX_ITEMS, 'items');
    const tag = this.#take(1).toString('latin1');
    const inner = (): unknown => this.#item(depth + 1);
    const encoding = (): string => (hasVariables ? this.#encoding(depth) : BINARY);
    const hash = (): object => this.#hashOf(this.#list(() => [inner(), inner()]));
    const collection = (read: () => unknown): unknown => {
      const value = this.#slot(this.#objects, read);
      // A collection has no encoding, but its instance variables must be read past.
      encoding();
      return value;
    };
    if (hasVariables && '0TFilf;@IU'.includes(tag)) throw damaged();
    switch (tag) {
      case '0':
        return null;
      case 'T':
      case 'F':
        return tag === 'T';
      case 'i':
        return this.#int();
      case 'l':
        return this.#slot(this.#objects, () => this.#bignum());
      case 'f':
        return this.#slot(this.#objects, () => new RubyValue('float', this.#float()));
      case '"':
        return this.#slot(this.#objects, () => decodeString(this.#take(this.#int()), encoding()));
      case ':':
        return this.#slot(this.#symbols, () => {
          const bytes = this.#take(this.#int());
          const name = decodeString(bytes, encoding());
          return new RubyValue('symbol', typeof name === 'string' ? name : textOf(name));
        });
      case ';':
        return this.#link(this.#symbols);
      case '@':
        return this.#link(this.#objects);
      case '[':
        return collection(() => arrayOf(this.#list(inner)));
      case '{':
        return collection(hash);
      case '}':
        return collection(() => withTraits(hash(), { defaultValue: inner() }));
      case 'I':
        return this.#item(depth, true);
      case 'C': {
        const className = this.#symbol(depth);
        const value = this.#item(depth + 1, hasVariables);
        return className === INDIFFERENT_HASH && isPlainObject(value)
          ? withTraits(value, { isIndifferent: true })
          : value;
      }
      case 'U': {
        const className = this.#className(depth);
        return this.#slot(this.#objects, () => this.#object(className, inner(), []));
      }
      case 'u': {
        const className = this.#className(depth);
        const data = new Uint8Array(this.#take(this.#int()));
        // Unlike any other item, it takes its slot after its variables have taken theirs.
        const variables = hasVariables ? this.#variables(depth) : [];
        return this.#slot(this.#objects, () => this.#object(className, data, variables));
      }
      default:
        throw notPlain('Marshal data');
    }
  }

  #className(depth: number): string {
    const name = this.#symbol(depth);
    if (isKnownClass(name)) return name;
    throw notPlain('Marshal data');
  }

  #object(className: string, data: unknown, variables: Dump['variables']): RubyValue {
    const isDump = isBytes(data) || Array.isArray(data);
    const loaded = isDump ? loadObject({ className, data, variables }) : undefined;
    if (!loaded) throw notPlain('Marshal data');
    this.isExact &&= loaded.isExact;
    return loaded.value;
  }

  #bignum(): number | bigint {
    const sign = this.#take(1).toString('latin1');
    const digits = Buffer.from(this.#take(this.#int() * 2))
      .reverse()
      .toString('hex');
    if (sign !== '+' && sign !== '-') throw damaged();
    return parseInteger(digits, sign === '-', '0x0');
  }

  #float(): number {
    const text = this.#take(this.#int()).toString('latin1');
    if (!/^(-?(\d+(\.\d+)?(e[-+]?\d+)?|inf)|nan)$/.test(text)) throw damaged();
    return Number(text.replace('inf', 'Infinity'));
  }
}
