// Reads and edits .env text, with the values that dotenv gives. dotenv itself skips lines that it does not understand,
// reports no positions, and cannot be part of an ES module bundle, so only the tests use it.

import { isDeepStrictEqual } from 'node:util';
import { AcsError } from '@acs/crypto';

const MAX_TEXT = 1024 * 1024;
/** Setting a variable searches the whole environment, so loading takes quadratic time. */
const MAX_VARIABLES = 10_000;

const NAME = /^[\w.-]+$/;
const UP_TO_VALUE = /[^\S\r\n]*(?:export[^\S\r\n]+)?([\w.-]+)(?:[^\S\r\n]*=|:[^\S\r\n])/y;
const QUOTE = /['"`]/;
const SPACE = /[^\S\r\n]*/y;
const BARE_VALUE = /[^#\r\n]*/y;
const AFTER_VALUE = /[^\S\r\n]*(?:[#\r\n\u2028\u2029]|$)/y;
const REST_OF_LINE = /[^\S\r\n]*(?:#[^\r\n]*)?(?:\r\n?|\n|$)/y;

/** A variable, and where it is written. */
export interface Entry {
  name: string;
  /** Its value, quotes included. */
  start: number;
  end: number;
  /** Its whole line, or lines, with the line end. */
  lineStart: number;
  lineEnd: number;
}

/** The variables in a `.env` text. Of two with one name, the later wins. */
export function parseEnv(text: string): Map<string, string> {
  return new Map(scan(text).map(({ name, start, end }) => [name, unquote(text.slice(start, end))]));
}

/** The value that is written like this. Only double quotes have escapes, and only for line ends. */
export function unquote(written: string): string {
  if (!QUOTE.test(written.charAt(0))) return written;
  const value = written.slice(1, -1).replace(/\r\n?/g, '\n');
  return written.startsWith('"') ? value.replaceAll('\\n', '\n').replaceAll('\\r', '\r') : value;
}

/** Sets `name` wherever it is assigned, or on a new last line. The rest stays as it is written. */
export function setVariable(text: string, name: string, value: string): string {
  // The name is not shown, since it may be a value that was given in its place.
  if (!NAME.test(name))
    throw new AcsError('invalid_argument', "A variable's name may have only letters, digits, _, . and -.");
  const values = parseEnv(text);
  if (values.get(name) === value) return text;
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  let base = text;
  if (!values.has(name)) base += `${/[^\r\n]$/.test(text) ? lineEnd : ''}${name}=${lineEnd}`;
  const entries = scan(base).filter((entry) => entry.name === name);
  const partStarts = [0, ...entries.map(({ end }) => end)];
  const partsAroundValues = partStarts.map((start, index) => base.slice(start, entries[index]?.start));
  checkTextSize(entries.length * value.length);
  values.set(name, value);
  for (const quoting of quotings(value)) {
    const changed = partsAroundValues.join(quoting);
    if (readsAs(changed, values)) return changed;
  }
  throw new AcsError(
    'invalid_argument',
    `No quoting in a .env file would read back as the value of ${name}. Store it encoded, for instance in base64.`,
  );
}

/** Removes each line that assigns `name`. Comments on other lines stay. */
export function unsetVariable(text: string, name: string): string {
  const entries = scan(text).filter((entry) => entry.name === name);
  const partStarts = [0, ...entries.map(({ lineEnd }) => lineEnd)];
  const changed = partStarts.map((start, index) => text.slice(start, entries[index]?.lineStart)).join('');
  const values = parseEnv(text);
  values.delete(name);
  if (readsAs(changed, values)) return changed;
  throw new AcsError(
    'invalid_argument',
    `Removing ${name} would change how a quote on another line is read. Edit the text.`,
  );
}

/** The error for a line that cannot be understood. It never shows the line, which may hold a secret. */
export function badLine(text: string, at: number, problem: string): AcsError {
  return new AcsError('invalid_format', `Line ${text.slice(0, at).split(/\r\n?|\n/).length} ${problem}`);
}

/** Throws if a `.env` text of `size` bytes would be over the limit. */
export function checkTextSize(size: number): void {
  if (size > MAX_TEXT)
    throw new AcsError('limit_exceeded', 'The variables take over 1 MiB. Keep large values in files of their own.');
}

/** The ways to write a value, bare or quoted, with the simplest first. */
export function quotings(value: string): string[] {
  const escaped = value.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  const quoted = [`'${value}'`, `"${escaped}"`, `\`${value}\``];
  return /^[\w@%+=:,./-]*$/.test(value) ? [value, ...quoted] : [...quoted, value];
}

/** Whether a text has just these variables. */
export function readsAs(text: string, values: Map<string, string>): boolean {
  try {
    return isDeepStrictEqual(parseEnv(text), values);
  } catch (error) {
    if (error instanceof AcsError && error.code === 'invalid_format') return false;
    throw error;
  }
}

/** Finds each assignment in a text, or throws for a line that is not understood. */
export function scan(text: string): Entry[] {
  checkTextSize(Buffer.byteLength(text));
  const invalidAt = text.search(/[\0\p{Surrogate}]/u);
  if (invalidAt >= 0)
    throw badLine(text, invalidAt, 'has a character that no variable can hold. Save the file as UTF-8.');

  const entries: Entry[] = [];
  for (let at = 0; at < text.length; ) {
    const lineStart = at;
    const [head = '', name] = matchAt(UP_TO_VALUE, text, at) ?? [];
    let quoted = { start: at, end: at };
    const entry = name && { name, ...findValue(text, at + head.length), lineStart, lineEnd: at };
    if (entry) {
      entries.push(entry);
      if (entries.length > MAX_VARIABLES)
        throw new AcsError('limit_exceeded', `There are over ${MAX_VARIABLES} variables. Check the file.`);
      if (QUOTE.test(text.charAt(entry.start))) quoted = entry;
      at = entry.end;
    }
    const rest = matchAt(REST_OF_LINE, text, at);
    const end = at + ((rest ?? matchAt(SPACE, text, at))?.[0].length ?? 0);
    // dotenv ends a line at these in some places and not in others, and is slow on many of them.
    if (/[\u2028\u2029]/.test(text.slice(lineStart, quoted.start) + text.slice(quoted.end, end)))
      throw badLine(text, at, 'has a Unicode line separator outside quotes. Remove it, or put the value in quotes.');
    if (!rest) throw badLine(text, at, 'is not NAME=value. Mend it, or start it with # to make it a comment.');
    at += rest[0].length;
    if (entry) entry.lineEnd = at;
  }
  return entries;
}

function findValue(text: string, from: number): Pick<Entry, 'start' | 'end'> {
  const start = from + (matchAt(SPACE, text, from)?.[0].length ?? 0);
  if (QUOTE.test(text.charAt(start))) return { start, end: endOfQuoted(text, start) };
  const length = matchAt(BARE_VALUE, text, start)?.[0].trimEnd().length;
  return length ? { start, end: start + length } : { start: from, end: from };
}

/** As in dotenv, a quote after a backslash closes the value only if no later one can. */
function endOfQuoted(text: string, start: number): number {
  const mark = text.charAt(start);
  let end: number | undefined;
  for (let at = text.indexOf(mark, start + 1); at >= 0; at = text.indexOf(mark, at + 1)) {
    if (matchAt(AFTER_VALUE, text, at + 1)) end = at + 1;
    if (text[at - 1] !== '\\') break;
  }
  // A quote left open must not be closed by the start of a later value, as in COLOUR="#fff".
  if (end !== undefined && !(text[end] === '#' && /[\r\n]/.test(text.slice(start, end)))) return end;
  // dotenv also takes quotes inside a line's outer ones, as in A="{"n":2}". It would cut such a value off at a #.
  const bare = matchAt(BARE_VALUE, text, start)?.[0].trimEnd() ?? '';
  const isEnclosed = bare.length > 1 && bare.endsWith(mark) && !/[\u2028\u2029]/.test(bare);
  if (end === undefined && isEnclosed && text[start + bare.length] !== '#') return start + bare.length;
  throw badLine(
    text,
    start,
    'has a quote that is not closed, or text after it. Close it, or use another kind of quote.',
  );
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
