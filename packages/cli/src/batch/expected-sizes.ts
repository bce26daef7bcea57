import { AcsError } from '@acs/crypto';
import { decodeSavedText } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import type { FileInfo } from '@acs/storage';
import { openInput, readAtMost } from '../files/input.js';

/** The size after an object key, as spreadsheets and database shells write it. A key may itself hold a separator. */
const SIZE = /[,;|\t] *("?)(\d{1,15})\1$/;

/** Reads a file of `KEY,SIZE` lines, and returns a lookup that throws for a version 1 object with no line. */
export async function loadExpectedSizes(
  path: string,
  signal: AbortSignal,
): Promise<(file: FileInfo) => number | undefined> {
  const text = decodeSavedText(await readAtMost(await openInput(path, signal), Infinity, signal));
  if (text === undefined)
    throw new AcsError('invalid_argument', `${quote(path)} is not text. Save it as CSV in UTF-8.`);
  const sizes = parse(text, path);
  return ({ key, encryption }) => {
    if (encryption?.version !== 1) return undefined;
    if (sizes.has(key)) return sizes.get(key);
    throw new AcsError('invalid_argument', `${quote(path)} has no size for the key ${quote(key)}. Add a line for it.`);
  };
}

function parse(text: string, path: string): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const [at, line] of text.split(/\r\n?|\n/).entries()) {
    const lineError = (problem: string): AcsError =>
      new AcsError('invalid_argument', `Line ${at + 1} of ${quote(path)} ${problem}.`);
    const row = line.trim();
    const found = SIZE.exec(row);
    const isHeading = sizes.size === 0 && !/\d/.test(row);
    if (isHeading || /^[,;\s]*$/.test(row) || (!found && row.startsWith('#'))) continue;
    if (!found) throw lineError('is not KEY,SIZE with a whole number of bytes, as in docs/a.pdf,1048576');
    const key = unquote(row.slice(0, found.index).trim()).replace(/^\.\//, '');
    const size = Number(found[2]);
    if ((sizes.get(key) ?? size) !== size) throw lineError('gives a key a second size. Keep the right one');
    sizes.set(key, size);
  }
  if (sizes.size > 0) return sizes;
  throw new AcsError('invalid_argument', `${quote(path)} holds no sizes. Write a line of KEY,SIZE for each file.`);
}

function unquote(field: string): string {
  return /^".*"$/.test(field) ? field.slice(1, -1).replaceAll('""', '"') : field;
}
