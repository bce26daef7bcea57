// Reads YAML as Ruby's Psych does. The `yaml` package only parses it, since Psych's types fit none of its schemas.

import { attempt, yamlTokens } from '@acs/format/internal';
import { Composer, type Document, isAlias, isMap, isScalar, isSeq, Lexer, Parser, type Scalar } from 'yaml';
import { malformed } from '../../codec.js';
import { storedBytes, textOf } from '../../text.js';
import { checkData, checkLimit, MAX_DEPTH, notPlain } from '../data.js';
import { readDecimal } from '../marshal/objects.js';
import { arrayOf, hashBuilder, RubyValue, toJs, withTraits } from '../ruby-values.js';
import { plainValue } from './plain-scalars.js';

/** The most bytes of YAML. Parsing is slow, and blocks the event loop. */
export const MAX_YAML_SIZE: number = 1024 * 1024;
const MAX_TOKENS = 200_000;
const HASH_TAG = /^!(ruby\/hash|map):(ActiveSupport::)?HashWithIndifferentAccess$/;

/** Composes the documents of some YAML, and leaves every scalar as text. `check` throws for a limit that is exceeded. */
export function composeYaml(lexemes: Iterable<string>, parser: Parser, check = checkLimit): Iterable<Document.Parsed> {
  const tokens = yamlTokens(lexemes, parser, (count, depth) => {
    check(count, MAX_TOKENS, 'YAML tokens');
    // The composer recurses, so deep nesting would overflow the stack.
    check(depth, MAX_DEPTH, 'levels');
  });
  return new Composer({ schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false }).compose(tokens, true);
}

function parse(text: string): unknown {
  const documents = composeYaml(new Lexer().lex(text), new Parser());
  const [document, another] = attempt(() => [...documents]) ?? [];
  if (document && !another && document.errors.length === 0) return document.contents;
  throw malformed("The plaintext is not one YAML document. Check the attribute's type.");
}

/** The parser knows YAML 1.2, where U+2028 and U+2029 are text. To Ruby they are line breaks, which a scalar keeps. */
function textIn({ value, type, range }: Scalar, source: string): string {
  const text = String(value ?? '');
  const written = source.slice(range?.[0] ?? 0, range?.[1] ?? 0);
  if (!/[\u2028\u2029]/.test(written)) return text;
  if (type === 'BLOCK_LITERAL') {
    const breaks = written.replace(/[^\n\u2028\u2029]/g, '');
    let at = 0;
    return text.replace(/\n/g, () => breaks[++at] ?? '\n');
  }
  // Psych writes them nowhere else.
  if (type !== 'QUOTE_SINGLE') throw notPlain('YAML');
  return written
    .slice(1, -1)
    .replaceAll("''", "'")
    .replace(/[ \t\n\u2028\u2029]+/g, (space) => {
      const breaks = space.replace(/[ \t]/g, '');
      return breaks === '\n' ? ' ' : breaks.replace(/^\n/, '') || space;
    });
}

function scalarOf({ tag, type }: Scalar, text: string): unknown {
  if (tag === '!binary' || tag === 'tag:yaml.org,2002:binary')
    return new Uint8Array(storedBytes(text, 'A binary string'));
  if (tag === '!ruby/symbol' || tag === '!ruby/sym') return new RubyValue('symbol', text);
  if (tag === '!ruby/object:BigDecimal') return readDecimal(text);
  if (tag && tag !== '!' && tag !== 'tag:yaml.org,2002:str') throw notPlain('YAML');
  // The bare tag asks for the type that the text would have without quotes.
  if (tag ? tag !== '!' : type !== 'PLAIN') return text;
  if (text === '<<' && !tag) throw notPlain('YAML');
  return plainValue(text);
}

/** Parses one YAML document of plain data. */
export function readYaml(bytes: Uint8Array): unknown {
  checkLimit(bytes.length, MAX_YAML_SIZE, 'bytes of YAML');
  const source = textOf(bytes).replace(/\r\n|\x85/g, '\n');
  const anchors = new Map<string, unknown>();
  const hashOf = hashBuilder();
  function read(node: unknown): unknown {
    if (isAlias(node)) {
      if (anchors.has(node.source)) return anchors.get(node.source);
      throw malformed('An alias in the YAML leads nowhere, or to what contains it.');
    }
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return null;
    if (!isScalar(node) && node.tag && !(isMap(node) && HASH_TAG.test(node.tag))) throw notPlain('YAML');
    if (node.anchor) anchors.delete(node.anchor);
    let value: unknown;
    if (isScalar(node)) value = scalarOf(node, textIn(node, source));
    else if (isSeq(node)) value = arrayOf(node.items.map(read));
    else value = hashOf(node.items.map((pair) => [read(pair.key), read(pair.value)]));
    if (isMap(node) && node.tag) withTraits(value as object, { isIndifferent: true });
    // An anchor of the same name inside the node comes later, and so wins.
    if (node.anchor && !anchors.has(node.anchor)) anchors.set(node.anchor, value);
    return value;
  }
  return checkData(toJs(read(parse(source.replace(/[\u2028\u2029]/g, '\n')))));
}
