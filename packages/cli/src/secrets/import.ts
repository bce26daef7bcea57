// Reads the file that `acs env encrypt` was given, as `.env` text.

import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { expandReferences, fromFigaro, isRailsCredentials, type Surprise, surprisesIn } from '@acs/secrets/internal';
import { usageError } from '../errors.js';
import { readText } from '../files/text-file.js';
import { fromCredentials, type Imported } from './rails-credentials.js';

/** How to read the file. */
export interface ImportOptions {
  environment?: string;
  expand?: boolean;
}

const SURPRISES = {
  reference:
    'has a $ that other tools would expand, and is stored as it is written. Use single quotes to say so, or import it with --expand.',
  comment: 'ends at its #, which starts a comment. If that is part of the value, put the value in quotes.',
};

/** Reads a `.env` file, Rails credentials or Figaro's YAML. */
export async function importFile(
  path: string,
  { environment, expand }: ImportOptions,
  signal: AbortSignal,
): Promise<Imported> {
  const source = await readText(path, signal);
  const isCredentials = /\.yml\.enc$/i.test(path) || isRailsCredentials(source);
  const isFigaro = environment !== undefined || /\.ya?ml$/i.test(path);
  if (expand && (isCredentials || isFigaro)) throw usageError('--expand is for a .env file.');
  if (isCredentials) return fromCredentials(source, path, environment, signal);
  if (/^[\da-f]{32}$/i.test(source.trim())) {
    throw new AcsError(
      'invalid_argument',
      `${quote(path)} looks like a Rails master key. Name the credentials, as in config/credentials.yml.enc: their key is found as Rails finds it.`,
    );
  }
  if (isFigaro) return { text: await fromFigaro(source, environment), notes: [] };
  const surprises = surprisesIn(source).filter(({ kind }) => !expand || kind !== 'reference');
  return { text: expand ? expandReferences(source) : source, notes: surprises.map(describeSurprise) };
}

/** The warning about one value. It never shows the value. */
export function describeSurprise({ line, name, kind }: Surprise): string {
  return `Line ${line}: ${name} ${SURPRISES[kind]}`;
}
