// The YAML of a credentials file, as a tree that keeps each value's text and line. No error shows any of the text.

import type { AcsError } from '@acs/crypto';
import { attempt, isBytes } from '@acs/format/internal';
import type { ParsedNode, Scalar, YAMLMap } from 'yaml';
import { CST, isAlias, isMap, isScalar, Lexer, LineCounter, Parser } from 'yaml';
import { malformed } from '../codec.js';
import { storedBytes } from '../text.js';
import { limitCheck, MAX_DEPTH, MAX_SIZE } from '../values/data.js';
import { RubyValue } from '../values/ruby-values.js';
import { composeYaml, MAX_YAML_SIZE } from '../values/yaml/reader.js';
import { indentQuotedLines } from './quoted-lines.js';
import { type ScalarValue, scalarValue } from './scalars.js';

const MAX_VALUES = 200_000;
const STRING_TAGS = ['tag:yaml.org,2002:str', '!str'];
const BINARY_TAGS = ['tag:yaml.org,2002:binary', '!binary'];
/** Psych, Ruby's YAML parser, refuses or skips these, or reads them as line ends. The `yaml` package does not. */
const UNREADABLE = /(?![\t\n])[\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/u;

/** A single value: as it was typed, and as Rails reads it. */
export interface Leaf {
  text: string;
  value: ScalarValue;
}

/** A value, a list or a section, and the line that it is on. */
export interface Entry {
  line: number;
  content: Leaf | Entry[] | Section;
}

/** A YAML mapping. */
export type Section = Map<string, Entry>;

/** A whole credentials file. */
export interface Document {
  top: Section;
  comments: { line: number; text: string }[];
  /** The lines whose values Rails never sees, since a later one has the same name. */
  shadowed: number[];
}

const checkSize = limitCheck((limit) => `The credentials have more than ${limit}.`);

const badLine = (line: number, problem: string): AcsError =>
  malformed(`Line ${line} of the credentials ${problem} Change it with "bin/rails credentials:edit".`);

/** Parses decrypted credentials, and refuses what Rails might read differently. */
export function readDocument(source: string): Document {
  checkSize(Buffer.byteLength(source), MAX_YAML_SIZE, 'bytes');
  const text = indentQuotedLines(source.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'), 2 * MAX_YAML_SIZE);
  const lines = new LineCounter();
  lines.addNewLine(0);
  for (const { index } of text.matchAll(/\n/g)) lines.addNewLine(index + 1);
  const lineAt = (offset: number): number => lines.linePos(offset).line;
  const hidden = text.search(UNREADABLE);
  if (hidden >= 0) throw badLine(lineAt(hidden), 'has an invisible character, such as a Unicode line separator.');

  const parser = new Parser();
  const comments: Document['comments'] = [];
  function* lexemes(): Generator<string> {
    let previous = '';
    for (const lexeme of new Lexer().lex(text)) {
      if (lexeme.startsWith('#') && previous !== CST.SCALAR)
        comments.push({ line: lineAt(parser.offset), text: lexeme });
      previous = lexeme;
      yield lexeme;
    }
  }
  const [document, another] = composeYaml(lexemes(), parser, checkSize);
  // The parser's own messages quote the text, so only its code is shown.
  const fault = document?.errors[0] ?? document?.warnings.find(({ code }) => code !== 'TAG_RESOLVE_FAILED');
  if (fault) {
    const problem = fault.code.toLowerCase().replaceAll('_', ' ');
    throw badLine(lineAt(fault.pos[0]), `is not YAML that can be read (${problem}): check its indent and quotes.`);
  }
  if (another) throw badLine(lineAt(another.range[0]), 'starts a second YAML document, which Rails ignores.');

  const reader = new Reader(text, lineAt);
  const { line, content } = reader.read(document?.contents ?? null, 1, 0);
  const isEmpty = 'value' in content && content.value === null;
  if (!isEmpty && !(content instanceof Map)) throw badLine(line, 'is not "name: value".');
  return { top: content instanceof Map ? content : new Map(), comments, shadowed: reader.shadowed };
}

/** How large a node would be if each alias in it were a copy. */
interface Cost {
  values: number;
  size: number;
  levels: number;
}

class Reader {
  readonly shadowed: number[] = [];
  readonly #text: string;
  readonly #lineAt: (offset: number) => number;
  /** An anchor is set once its node has ended, so nothing can refer to what contains it. */
  readonly #anchors = new Map<string, { content: Entry['content']; cost: Cost }>();
  readonly #total: Cost = { values: 0, size: 0, levels: 0 };

  constructor(text: string, lineAt: (offset: number) => number) {
    this.#text = text;
    this.#lineAt = lineAt;
  }

  /** `nameLine` is the line of the node's name, if it has one. */
  read(node: ParsedNode | null, nameLine: number | undefined, level: number): Entry {
    const line = nameLine ?? this.#lineAt(node?.range[0] ?? 0);
    if (!node) return { line, content: { text: '', value: null } };
    if (isAlias(node)) {
      const anchor = this.#anchors.get(node.source);
      if (!anchor) throw badLine(line, 'refers to no anchor, or to what contains it. A value with * needs quotes.');
      this.#addCost(anchor.cost, level);
      return { line, content: anchor.content };
    }
    const before = { ...this.#total };
    this.#total.levels = 0;
    this.#addCost({ values: 1, size: isScalar(node) ? node.source.length : 0, levels: 0 }, level);
    // Psych ends an anchor's name sooner than the `yaml` package does, and reads the rest as the value.
    if (/[^\w-]/.test(node.anchor ?? ''))
      throw badLine(line, 'has an anchor with an odd name. A value that starts with & needs quotes.');
    if (node.anchor) this.#anchors.delete(node.anchor);
    if (node.tag && !(isScalar(node) && [...STRING_TAGS, ...BINARY_TAGS].includes(node.tag)))
      throw badLine(line, 'has a tag, such as that of a Ruby object. A value that starts with ! needs quotes.');
    let content: Entry['content'];
    if (isScalar(node)) content = leafOf(node, textOf(node, this.#text), line);
    else if (isMap(node)) content = this.#section(node, level);
    else content = node.items.map((item) => this.read(item, undefined, level + 1));

    const { values, size, levels } = this.#total;
    const cost = { values: values - before.values, size: size - before.size, levels: levels - level };
    // An anchor of the same name inside the node comes later, and so wins.
    if (node.anchor && !this.#anchors.has(node.anchor)) this.#anchors.set(node.anchor, { content, cost });
    this.#total.levels = Math.max(levels, before.levels);
    return { line, content };
  }

  #addCost({ values, size, levels }: Cost, level: number): void {
    const total = this.#total;
    total.values += values;
    total.size += size;
    total.levels = Math.max(total.levels, level + levels);
    checkSize(total.values, MAX_VALUES, 'names and values');
    checkSize(total.size, MAX_SIZE, 'bytes with their aliases written out');
    checkSize(total.levels, MAX_DEPTH, 'levels');
  }

  #section({ items }: YAMLMap.Parsed, level: number): Section {
    const section: Section = new Map();
    const written = new Map<string, { line: number; isText: boolean }>();
    for (const pair of items) {
      const { line, content: key } = this.read(pair.key, undefined, level + 1);
      if (!('value' in key) || isBytes(key.value)) throw badLine(line, 'has a name that is not text.');
      const entry = this.read(pair.value, line, level + 1);
      if (key.value === '<<' && !pair.key?.tag) {
        // In Psych a merge also replaces the names above it.
        for (const [name, inner] of mergedFrom(entry, isAlias(pair.value))) {
          const replaced = written.get(name);
          if (replaced) this.shadowed.push(replaced.line);
          written.delete(name);
          section.set(name, inner);
        }
        continue;
      }
      const name = key.value instanceof RubyValue ? String(key.value.value) : key.text;
      const isText = typeof key.value === 'string' || key.value instanceof RubyValue;
      const earlier = written.get(name);
      if (earlier && earlier.isText !== isText) throw badLine(line, 'repeats a name, once in quotes and once without.');
      if (earlier) this.shadowed.push(earlier.line);
      written.set(name, { line, isText });
      section.set(name, entry);
    }
    return section;
  }
}

/** The entries that a `<<` merges. Of several sections in a list, the first wins. */
function mergedFrom(entry: Entry, isAliased: boolean): Section {
  const merged: Section = new Map();
  for (const { content } of Array.isArray(entry.content) && !isAliased ? entry.content.toReversed() : [entry]) {
    if (!(content instanceof Map)) throw badLine(entry.line, 'merges something that is not a section.');
    for (const [name, inner] of content) merged.set(name, inner);
  }
  return merged;
}

/** The `yaml` package ends a block with a line end even if the file stops without one. Psych does not. */
function textOf({ source, type, range }: Scalar.Parsed, file: string): string {
  if (!type?.startsWith('BLOCK') || range[1] < file.length) return source;
  const lastLine = file.slice(file.lastIndexOf('\n') + 1);
  const isText = /[^ ]/.test(lastLine) || (lastLine !== '' && source.endsWith(' \n'));
  return isText || (lastLine !== '' && source === '\n') ? source.replace(/\n$/, '') : source;
}

function leafOf({ tag, type }: Scalar.Parsed, text: string, line: number): Leaf {
  if (!tag || STRING_TAGS.includes(tag)) return { text, value: type === 'PLAIN' && !tag ? scalarValue(text) : text };
  const digits = text.replace(/\s/g, '');
  const bytes = attempt(() => new Uint8Array(storedBytes(digits, 'It')));
  if (!bytes) throw badLine(line, 'has a binary value that is not base64.');
  return { text: digits, value: bytes };
}
