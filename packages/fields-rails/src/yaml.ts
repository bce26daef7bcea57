// YAML as Ruby's Psych means it. The library parses; the types of scalars are decided here, since Psych's fit no schema.

import { utf8, yamlTokens } from '@acs/crypto/internal';
import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, Parser, type Scalar } from 'yaml';
import { attempt, malformed } from './codec.js';
import {
  checkData,
  checkLimit,
  hashMaker,
  isHash,
  MAX_DEPTH,
  notPlain,
  pairsOf,
  parseInteger,
  RubySymbol,
  type SymbolKeys,
  unwrap,
} from './data.js';
import { unicodeEscape } from './json.js';
import { base64, bytesOf, storedBytes, textOf } from './text.js';

/** Parsing is slow, and blocks. */
const MAX_YAML_SIZE = 1024 * 1024;
const MAX_LEXEMES = 200_000;
const HASH_TAG = /^!(ruby\/hash|map):(ActiveSupport::)?HashWithIndifferentAccess$/;
const WORDS = new Map<string, unknown>([
  ...['', '~', 'null'].map((word) => [word, null] as const),
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
  ['.inf', Infinity],
  ['-.inf', Number.NEGATIVE_INFINITY],
  ['.nan', Number.NaN],
]);

function parse(text: string): unknown {
  const tokens = yamlTokens(new Lexer().lex(text), new Parser(), (count, depth) => {
    checkLimit(count, MAX_LEXEMES, 'YAML tokens');
    // The composer recurses.
    checkLimit(depth, MAX_DEPTH, 'levels');
  });
  const composer = new Composer({ schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false });
  const [document, another] = attempt(() => [...composer.compose(tokens, true)]) ?? [];
  if (document && !another && document.errors.length === 0) return document.contents;
  throw malformed("The plaintext is not one YAML document. Check the attribute's type.");
}

function scalarOf({ value, tag, type }: Scalar): unknown {
  const text = String(value ?? '');
  if (tag === '!binary' || tag === 'tag:yaml.org,2002:binary')
    return new Uint8Array(storedBytes(text, 'A binary string'));
  if (tag === '!ruby/symbol' || tag === '!ruby/sym') return new RubySymbol(text);
  if (tag && tag !== '!' && tag !== 'tag:yaml.org,2002:str') throw notPlain('YAML');
  if (tag || type !== 'PLAIN') return text;
  if (text === '<<') throw notPlain('YAML');
  if (WORDS.has(text.toLowerCase())) return WORDS.get(text.toLowerCase());
  if (/^:./.test(text)) return new RubySymbol(text.slice(1).replace(/^(["'])(.*)\1$/, '$2'));
  if (/^[-+]?(0|[1-9]\d*)$/.test(text)) return parseInteger(text);
  return /^[-+]?\d+\.\d*(e[-+]\d+)?$/i.test(text) ? Number(text) : text;
}

export function readYaml(bytes: Uint8Array): unknown {
  checkLimit(bytes.length, MAX_YAML_SIZE, 'bytes of YAML');
  const anchors = new Map<string, unknown>();
  const hashOf = hashMaker();
  function read(node: unknown): unknown {
    if (isAlias(node)) {
      if (anchors.has(node.source)) return anchors.get(node.source);
      throw malformed('An alias in the YAML leads nowhere, or to what contains it.');
    }
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return null;
    if (!isScalar(node) && node.tag && !(isMap(node) && HASH_TAG.test(node.tag))) throw notPlain('YAML');
    if (node.anchor) anchors.delete(node.anchor);
    const value = isScalar(node)
      ? scalarOf(node)
      : isSeq(node)
        ? node.items.map((item) => unwrap(read(item)))
        : hashOf(node.items.map((pair) => [read(pair.key), read(pair.value)]));
    // An anchor of the same name inside the node comes later, and so wins.
    if (node.anchor && !anchors.has(node.anchor)) anchors.set(node.anchor, value);
    return value;
  }
  return checkData(unwrap(read(parse(textOf(bytes)))));
}

function printScalar(value: unknown): string {
  if (value instanceof RubySymbol)
    return /^[a-z_]\w*$/i.test(value.name) ? `:${value.name}` : `!ruby/symbol ${printScalar(value.name)}`;
  if (value instanceof Uint8Array) return `!binary "${base64(value)}"`;
  if (typeof value === 'string') {
    if (/^[a-z]\w+$/i.test(value) && !WORDS.has(value.toLowerCase())) return value;
    const quoted = JSON.stringify(textOf(bytesOf(value))).replace(
      /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
      unicodeEscape,
    );
    return value === '<<' ? `!!str ${quoted}` : quoted;
  }
  if (typeof value === 'number' && !Number.isSafeInteger(value)) {
    // Psych takes a float with no point for a string.
    const text = String(value).replace(/^(-?\d+)(e|$)/, '$1.0$2');
    return text.replace('Infinity', '.inf').replace('NaN', '.nan');
  }
  return Array.isArray(value) ? '[]' : isHash(value) ? '{}' : String(value ?? null);
}

export function writeYaml(data: unknown, symbolKeys: SymbolKeys): Uint8Array {
  const parts: string[] = [];
  let size = 0;
  function put(text: string): void {
    size += text.length;
    checkLimit(size, MAX_YAML_SIZE, 'bytes of YAML');
    parts.push(text);
  }
  function putEntry(head: string, value: unknown, indent: string): void {
    const pairs = isHash(value) ? pairsOf(value, symbolKeys) : [];
    const items = Array.isArray(value) ? value : [];
    put(pairs.length + items.length > 0 ? `${head}\n` : `${head} ${printScalar(value)}\n`);
    for (const item of items) putEntry(`${indent}-`, item, `${indent}  `);
    for (const [key, inner] of pairs) putEntry(`${indent}${printScalar(key)}:`, inner, `${indent}  `);
  }
  putEntry('---', checkData(data), '');
  const bytes = utf8(parts.join(''));
  // Nothing is stored that could not be read again.
  readYaml(bytes);
  return bytes;
}
