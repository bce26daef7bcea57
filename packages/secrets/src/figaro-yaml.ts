// Reads the YAML of an application.yml. The yaml package parses it, but duplicate names and aliases are handled here,
// because that package searches the whole document for each one.

import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { yamlTokens } from '@acs/format/internal';
import type { ParsedNode, Scalar, YAMLMap } from 'yaml';
import { badLine, checkTextSize } from './env-text.js';

type Yaml = typeof import('yaml');
type Value = string | null | Section;

/** Variables by name. At the top of a file, some are sections themselves. */
export type Section = Map<string, Value>;

const MAX_TOKENS = 200_000;
const MAX_DEPTH = 100;
const MAX_MERGED = 200_000;

/** Bare values that Ruby would turn into other text: 010, 0x1f, +1, 1_000, 1.10, .5, 1.0e+3, 12:30, :name and times. */
const REWRITTEN_BY_RUBY = [
  /^-?0([0-7_,]+|x[\da-fA-F_,]+|b[01_,]+)$/,
  /^\+[\d_,.]+$/,
  /^-?\d+([_,]\d+)+(\.\d*)?$/,
  /^-?(\d+\.(\d+0)?|\.\d+|\d*\.\d*[eE][-+]\d+)$/,
  /^[-+]?\d+(:[0-5]?\d){1,2}(\.\d*)?$/,
  /^:./,
  /^\d{4}-\d\d?-\d\d?[Tt ]\d\d?:\d\d:\d\d/,
];

/** Returns the file's top level, with its aliases and merges resolved. */
export async function readSections(source: string): Promise<Section> {
  checkTextSize(Buffer.byteLength(source));
  const text = source.replace(/\r\n?/g, '\n');
  const template = text.search(/<%/);
  if (template >= 0) throw badLine(text, template, 'has ERB, which only Ruby can run. Write its result there.');
  const yaml = await import('yaml');
  const contents = parse(yaml, text);
  const top = new SectionReader(yaml, text).value(contents, 0) ?? new Map();
  if (top instanceof Map) return top;
  throw badLine(text, contents?.range[0] ?? 0, 'is not NAME: value.');
}

function checkLimit(amount: number, limit: number, unit: string): void {
  if (amount > limit) throw new AcsError('limit_exceeded', `The YAML has more than ${limit} ${unit}. Check the file.`);
}

function parse({ Composer, Lexer, Parser }: Yaml, text: string): ParsedNode | null {
  const tokens = yamlTokens(new Lexer().lex(text), new Parser(), (count, depth) => {
    checkLimit(count, MAX_TOKENS, 'tokens');
    // The composer is recursive, so deep nesting would overflow the stack.
    checkLimit(depth, MAX_DEPTH, 'levels');
  });
  const composer = new Composer({ schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false });
  const [document, another] = composer.compose(tokens, true);
  // The yaml package's own messages quote the text, which holds secrets.
  const fault = document?.errors[0] ?? document?.warnings[0];
  if (fault) {
    const problem = fault.code.toLowerCase().replaceAll('_', ' ');
    throw badLine(text, fault.pos[0], `is not YAML that can be read (${problem}). Check its indent and quotes.`);
  }
  if (another) throw badLine(text, another.range[0], 'starts a second YAML document. Keep only one.');
  return document?.contents ?? null;
}

class SectionReader {
  readonly #yaml: Yaml;
  readonly #text: string;
  /** An anchor is set once its node has ended, so nothing can refer to what contains it. */
  readonly #anchors = new Map<string, Value>();
  #merged = 0;

  constructor(yaml: Yaml, text: string) {
    this.#yaml = yaml;
    this.#text = text;
  }

  value(node: ParsedNode | null, level: number): Value {
    if (!node) return null;
    if (this.#yaml.isAlias(node)) {
      const value = this.#anchors.get(node.source);
      return value === undefined ? this.#refuse(node, 'refers to no anchor. Put the value in quotes.') : value;
    }
    if (node.anchor) this.#anchors.delete(node.anchor);
    let value: Value;
    if (this.#yaml.isScalar(node)) value = this.#scalar(node);
    else if (this.#yaml.isMap(node) && level < 2) value = this.#section(node, level);
    else this.#refuse(node, 'holds a list or a nested section. Put the value in quotes.');
    // An anchor of the same name inside the node comes later, and so wins.
    if (node.anchor && !this.#anchors.has(node.anchor)) this.#anchors.set(node.anchor, value);
    return value;
  }

  #scalar(node: Scalar.Parsed): string | null {
    if (node.type !== 'PLAIN' || node.tag) return node.source;
    if (REWRITTEN_BY_RUBY.some((pattern) => pattern.test(node.source)))
      this.#refuse(node, 'has a value that Ruby would rewrite, as 010 to 8. Put the text that you mean in quotes.');
    return bareValue(node);
  }

  #section({ items }: YAMLMap.Parsed, level: number): Section {
    const section: Section = new Map();
    const written = new Set<string>();
    for (const { key, value } of items) {
      const name = this.#yaml.isScalar(key) ? key.source : '';
      if (name === '<<') {
        for (const [shared, inner] of this.#merge(key, value, level)) {
          if (section.has(shared) && section.get(shared) !== inner)
            this.#refuse(key, `merges ${quote(shared)} after it is set, which YAML readers disagree on. Put << first.`);
          section.set(shared, inner);
        }
        continue;
      }
      if (!/^[\w.-]+$/.test(name)) this.#refuse(key, 'has a name with more than letters, digits, _, . and -.');
      if (written.has(name)) this.#refuse(key, 'repeats a name. Keep only one.');
      written.add(name);
      section.set(name, this.value(value, level + 1));
    }
    return section;
  }

  /** Of several sections in a list, the first wins. */
  #merge(key: ParsedNode, node: ParsedNode | null, level: number): Section {
    const merged: Section = new Map();
    for (const source of this.#yaml.isSeq(node) ? node.items : [node]) {
      const section = this.value(source, level);
      if (!(section instanceof Map)) this.#refuse(key, 'merges something that is not a section.');
      this.#merged += section.size;
      checkLimit(this.#merged, MAX_MERGED, 'merged values');
      for (const [name, value] of section) if (!merged.has(name)) merged.set(name, value);
    }
    return merged;
  }

  #refuse(node: ParsedNode, problem: string): never {
    throw badLine(this.#text, node.range[0], problem);
  }
}

/** What a Rails application saw for a value without quotes. */
function bareValue({ source = '' }: Scalar): string | null {
  if (/^(~|null|)$/i.test(source)) return null;
  if (/^(yes|true|on)$/i.test(source)) return 'true';
  return /^(no|false|off)$/i.test(source) ? 'false' : source;
}
