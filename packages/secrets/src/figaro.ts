// Figaro's application.yml: variables for every environment, and sections that override them for one.

import { AcsError } from '@acs/crypto';
import { describeError, quote } from '@acs/crypto/internal';
import type { Node, Scalar } from 'yaml';
import { badLine, setVariable } from './env-text.js';

/** Every Rails application has these, with or without a section. */
const STANDARD_ENVIRONMENTS = ['development', 'test', 'production'];

/** Bare values that Ruby would turn into other text: 010, 0x1f, +1, 1_000, 1.10, .5, 1.0e+3, 12:30, :name and times. */
const REWRITTEN = [
  /^-?0([0-7_,]+|x[\da-fA-F_,]+|b[01_,]+)$/,
  /^\+[\d_,.]+$/,
  /^-?\d+([_,]\d+)+(\.\d*)?$/,
  /^-?(\d+\.(\d+0)?|\.\d+|\d*\.\d*[eE][-+]\d+)$/,
  /^[-+]?\d+(:[0-5]?\d){1,2}(\.\d*)?$/,
  /^:./,
  /^\d{4}-\d\d?-\d\d?[Tt ]\d\d?:\d\d:\d\d/,
];

/** The `.env` text for the variables that Figaro would set in `environment`. */
export async function fromFigaro(source: string, environment: string | undefined): Promise<string> {
  const top = [...(await readYaml(source.replace(/\r\n?/g, '\n')))];
  const sections = new Map(top.filter((pair): pair is [string, Map<string, unknown>] => pair[1] instanceof Map));
  // A section with nothing in it reads as a variable with no value.
  const known = [
    ...STANDARD_ENVIRONMENTS,
    ...top.filter(([, value]) => typeof value !== 'string').map(([name]) => name),
  ];
  if (environment === undefined ? sections.size > 0 : !known.includes(environment)) {
    const names = [...sections.keys()].map((name) => quote(String(name))).join(', ') || 'none';
    throw new AcsError('invalid_argument', `Give --environment one of the file's sections: ${names}.`);
  }
  const shared = top.filter(([name]) => !sections.has(name));
  let text = '';
  for (const [name, value] of new Map([...shared, ...(sections.get(environment ?? '') ?? [])])) {
    if (typeof value === 'string') text += setVariable('', name, value);
    else if (value !== null)
      throw new AcsError('invalid_format', `${quote(name)} stands for a whole section. Give it a single value.`);
  }
  return text;
}

async function readYaml(text: string): Promise<Map<string, unknown>> {
  const template = text.search(/<%/);
  if (template >= 0) throw badLine(text, template, 'has ERB, which only Ruby can run. Write its result there.');
  const { isMap, isScalar, parseDocument, visit } = await import('yaml');
  const document = parseDocument(text, { schema: 'failsafe', merge: true, prettyErrors: false });
  // The library's own messages quote the text.
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const problem = fault.code.toLowerCase().replaceAll('_', ' ');
    throw badLine(text, fault.pos[0], `is not YAML that can be read (${problem}). Check its indent and quotes.`);
  }
  const refuse = (node: Node, problem: string): never => {
    throw badLine(text, node.range?.[0] ?? 0, problem);
  };
  const nested = 'holds a list or a nested section. Put the value in quotes.';
  visit(document, {
    Alias(_key, node) {
      if (!node.resolve(document)) refuse(node, 'refers to no anchor. Put the value in quotes.');
    },
    Collection(key, node, path) {
      const parent = path.at(-1);
      const merged = parent && 'key' in parent && isScalar(parent.key) && parent.key.source === '<<';
      if (key === 'key' || (!merged && (!isMap(node) || path.filter(isMap).length > 1))) refuse(node, nested);
    },
    Scalar(key, node) {
      const source = node.source ?? '';
      if (key === 'key') {
        if (!/^([\w.-]+|<<)$/.test(source)) refuse(node, 'has a name with more than letters, digits, _, . and -.');
      } else if (node.type === 'PLAIN' && !node.tag) {
        if (REWRITTEN.some((pattern) => pattern.test(source)))
          refuse(node, 'has a value that Ruby would rewrite, as 010 to 8. Put the text that you mean in quotes.');
        node.value = bareValue(node);
      }
      if (key !== 'key' && key !== 'value' && node.value !== null) refuse(node, 'is not NAME: value.');
    },
  });
  try {
    return document.toJS({ mapAsMap: true }) ?? new Map();
  } catch (cause) {
    throw new AcsError('invalid_format', `The file's aliases cannot be followed: ${describeError(cause)}`, { cause });
  }
}

/** What a Rails application saw for a value without quotes. */
function bareValue({ source = '' }: Scalar): string | null {
  if (/^(~|null|)$/i.test(source)) return null;
  if (/^(yes|true|on)$/i.test(source)) return 'true';
  return /^(no|false|off)$/i.test(source) ? 'false' : source;
}
