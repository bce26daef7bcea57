// Writes plain data in Ruby's Marshal format.

import { checkData, pairsOf, RubySymbol, type SymbolKeys } from './data.js';
import { readMarshal } from './marshal-reader.js';
import { bytesOf, view } from './text.js';

/** Bytes are gathered as Latin-1 text, since a typed array for each would take a hundred times their size. */
const latin1 = (bytes: Uint8Array): string => view(bytes).toString('latin1');

function int(value: number): string {
  if (value > -124 && value < 123) return String.fromCharCode((value + 5 * Math.sign(value)) & 0xff);
  const bytes: number[] = [];
  for (let rest = value; rest !== 0 && rest !== -1; rest >>= 8) bytes.push(rest & 0xff);
  return String.fromCharCode((bytes.length * Math.sign(value)) & 0xff, ...bytes);
}

export function writeMarshal(data: unknown, symbolKeys: SymbolKeys): Uint8Array {
  const parts = ['\x04\x08'];
  const symbols = new Map<string, number>();
  const put = (...texts: string[]): void => void parts.push(texts.join(''));
  const putSized = (tag: string, bytes: Uint8Array): void => put(tag, int(bytes.length), latin1(bytes));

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

  function putItem(value: unknown): void {
    if (value === null || value === undefined) put('0');
    else if (typeof value === 'boolean') put(value ? 'T' : 'F');
    else if (typeof value === 'bigint' || Number.isSafeInteger(value)) putInteger(BigInt(value as number));
    else if (typeof value === 'number')
      putSized(
        'f',
        bytesOf(
          String(value)
            .toLowerCase()
            .replace(/inity|\+/, ''),
        ),
      );
    else if (typeof value === 'string') putText('"', value);
    else if (value instanceof RubySymbol) putSymbol(value.name);
    else if (value instanceof Uint8Array) putSized('"', value);
    else {
      const isArray = Array.isArray(value);
      const entries = isArray ? value : pairsOf(value, symbolKeys);
      put(isArray ? '[' : '{', int(entries.length));
      for (const item of isArray ? entries : entries.flat()) putItem(item);
    }
  }

  putItem(checkData(data));
  const bytes = Buffer.from(parts.join(''), 'latin1');
  // Nothing is stored that could not be read again.
  readMarshal(bytes);
  return bytes;
}
