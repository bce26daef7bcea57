// Reads the comment that marks a field, such as: @encrypted("users.email", deterministic: true)

import { checkAtMost } from '@acs/format/errors';
import { attempt } from '@acs/format/internal';
import { invalid, isName } from '../../checks.js';
import type { SchemaField } from './schema.js';

const MAX_LENGTH = 1000;
/** A string, a number or a bare word. */
const TOKEN = /"(?:[^"\\]|\\.)*"|-?\d[\d.]*|[A-Za-z_]\w*/g;
const ANNOTATION = /^@encrypted\s*\(\s*("(?:[^"\\]|\\.)*")\s*(?:,(.*))?\)$/;

/** Matches a line that may be meant as the annotation. One that is misspelt must not leave a field as plaintext. */
export const LOOKS_LIKE_ANNOTATION: RegExp =
  /@ ?(encrypt\w{0,9}|[encryptd]{6,11}) {0,9}\(|^[\s/*]*(@ ?encrypt|encrypted ?\()/i;

/** Returns what a field's comments say about encrypting it, if anything. */
export function parseAnnotation(comments: string): SchemaField['encrypted'] {
  const [line, another] = comments.split(/\r\n?|\n/).filter((one) => LOOKS_LIKE_ANNOTATION.test(one));
  if (line === undefined) return undefined;
  if (another !== undefined) throw invalid('It has two @encrypted comments.');
  checkAtMost(line.length, MAX_LENGTH, 'Its @encrypted comment', 'characters');
  const [, name, rest = ''] = ANNOTATION.exec(line.trim()) ?? [];
  // With its bare words in quotes, the list is JSON.
  const json = rest.replace(TOKEN, (token) => (/^([-"\d]|true$|false$)/.test(token) ? token : `"${token}"`));
  const parsed = name && attempt(() => JSON.parse(`[${name}, {${json.replace(/,\s*$/, '')}}]`));
  if (parsed?.length !== 2)
    throw invalid('Write its comment on a line of its own, as in: /// @encrypted("users.email", deterministic: true)');
  const { blindIndex, ...options } = parsed[1];
  if (blindIndex === undefined) return { name: parsed[0], options };
  if (!isName(blindIndex))
    throw invalid('blindIndex names the field that holds the index, as in blindIndex: emailIndex.');
  return { name: parsed[0], options: { ...options, blindIndex: true }, index: blindIndex };
}
