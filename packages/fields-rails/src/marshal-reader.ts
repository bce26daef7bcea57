// Reads the plain data in Ruby's Marshal format. No class is ever looked up.

import type { AcsError } from '@acs/crypto';
import { malformed } from './codec.js';
import {
  checkData,
  checkLimit,
  hashMaker,
  MAX_DEPTH,
  MAX_DIGITS,
  MAX_ITEMS,
  MAX_SIZE,
  narrow,
  notPlain,
  RubySymbol,
  unwrap,
} from './data.js';
import { BINARY, decodeString, textOf, view } from './text.js';

const damaged = (): AcsError => malformed('The plaintext is not valid Marshal data. Check marshal and marshaler.');

export function readMarshal(bytes: Uint8Array): unknown {
  checkLimit(bytes.length, MAX_SIZE, 'bytes');
  return checkData(unwrap(new Reader(view(bytes)).whole()));
}

class Reader {
  readonly #bytes: Buffer;
  /** A slot is `undefined` until its item ends, so nothing can link to what contains it. */
  readonly #objects: unknown[] = [];
  readonly #symbols: unknown[] = [];
  readonly #hashOf = hashMaker();
  #at = 0;
  #items = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  whole(): unknown {
    if (this.#take(2).readUInt16BE() !== 0x0408) throw damaged();
    const value = this.#item(0);
    if (this.#at < this.#bytes.length) throw damaged();
    return value;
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
    // Not sized beforehand: every level of a nest can claim all the bytes that remain.
    const list: T[] = [];
    while (list.length < length) list.push(read());
    // A list that has grown keeps spare room, which would outweigh a short one.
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
    if (symbol instanceof RubySymbol) return symbol.name;
    throw damaged();
  }

  /** Reads an item's instance variables, and gives the encoding that they name. */
  #variables(depth: number): string {
    const variables = new Map(this.#list(() => [this.#symbol(depth), this.#item(depth + 1)] as const));
    const name = variables.get('encoding');
    if (!(name instanceof Uint8Array)) return variables.has('E') ? 'UTF-8' : BINARY;
    if (name.length > 40) throw damaged();
    return textOf(name);
  }

  #item(depth: number, hasVariables = false): unknown {
    checkLimit(depth - 1, MAX_DEPTH, 'levels');
    checkLimit(++this.#items, MAX_ITEMS, 'items');
    const tag = this.#take(1).toString('latin1');
    const inner = (): unknown => this.#item(depth + 1);
    const encoding = (): string => (hasVariables ? this.#variables(depth) : BINARY);
    const collection = (read: () => unknown): unknown => {
      const value = this.#slot(this.#objects, read);
      encoding();
      return value;
    };
    if (hasVariables && '0TFilf;@I'.includes(tag)) throw damaged();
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
        return this.#slot(this.#objects, () => this.#float());
      case '"':
        return this.#slot(this.#objects, () => decodeString(this.#take(this.#int()), encoding()));
      case ':':
        return this.#slot(this.#symbols, () => {
          const bytes = this.#take(this.#int());
          const name = decodeString(bytes, encoding());
          return new RubySymbol(typeof name === 'string' ? name : textOf(name));
        });
      case ';':
        return this.#link(this.#symbols);
      case '@':
        return this.#link(this.#objects);
      case '[':
        return collection(() => this.#list(() => unwrap(inner())));
      case '{':
        return collection(() => this.#hashOf(this.#list(() => [inner(), inner()])));
      case 'I':
        return this.#item(depth, true);
      case 'C':
        this.#symbol(depth);
        return this.#item(depth + 1, hasVariables);
      default:
        throw notPlain('Marshal data');
    }
  }

  #bignum(): number | bigint {
    const sign = this.#take(1).toString('latin1');
    const digits = Buffer.from(this.#take(this.#int() * 2))
      .reverse()
      .toString('hex');
    if (sign !== '+' && sign !== '-') throw damaged();
    checkLimit(digits.length, MAX_DIGITS, 'digits in a number');
    return narrow(BigInt(`0x0${digits}`) * (sign === '-' ? -1n : 1n));
  }

  #float(): number {
    const text = this.#take(this.#int()).toString('latin1');
    if (!/^(-?(\d+(\.\d+)?(e[-+]?\d+)?|inf)|nan)$/.test(text)) throw damaged();
    return Number(text.replace('inf', 'Infinity'));
  }
}
