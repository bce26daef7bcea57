// Finds the files that `put` was given.

import { type BigIntStats, lstatSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { explainSystemError } from '../errors.js';

/** A path, and the name that it gets inside the destination. It is a file, or is left out, or could not be read. */
export type LocalFile = { path: string; name: string } & (
  | { stats: BigIntStats }
  | { skipped: 'link' | 'special' | 'store' | 'empty folder' }
  | { error: unknown }
);

/** How to walk. */
interface WalkOptions {
  recursive: boolean;
  /** The destination, if it is a folder on disk. It may be inside a source. */
  destination: BigIntStats | undefined;
}

/** Lists a source as `cp` would name it: `photos` keeps its name, and `photos/.` stands for what is in it. */
export function filesOf(source: string, options: WalkOptions): Generator<LocalFile> {
  const name = basename(source);
  return walk(source, name === '.' || name === '..' ? '' : name, options, true);
}

/** A link that was named is followed. One inside a folder is not, since it may lead anywhere. */
function* walk(path: string, name: string, options: WalkOptions, isNamed: boolean): Generator<LocalFile> {
  const { recursive, destination } = options;
  let inner: string[] | undefined;
  try {
    const stats = (isNamed ? statSync : lstatSync)(path, { bigint: true });
    const isDestination = stats.ino === destination?.ino && stats.dev === destination.dev;
    if (stats.isFile()) yield { path, name, stats };
    else if (!stats.isDirectory()) yield { path, name, skipped: stats.isSymbolicLink() ? 'link' : 'special' };
    else if (!recursive) throw new AcsError('invalid_argument', 'It is a folder. Add -r to store what is in it.');
    else if (!isNamed && (isDestination || basename(path) === '.acs')) yield { path, name, skipped: 'store' };
    else inner = readdirSync(path).sort();
  } catch (error) {
    yield { path, name, error: explainFailure(path, error) };
  }
  if (inner?.length === 0) yield { path, name, skipped: 'empty folder' };
  for (const one of inner ?? []) yield* walk(join(path, one), name ? `${name}/${one}` : one, options, false);
}

/** Node replaces the bytes of a name that are not UTF-8 with U+FFFD, and then finds no file of that name. */
function explainFailure(path: string, error: unknown): unknown {
  if (Object(error).code === 'ENOENT' && basename(path).includes('\uFFFD'))
    return new AcsError('invalid_argument', 'Its name is not valid UTF-8, which an object key must be. Rename it.');
  return explainSystemError(error, `Cannot read ${quote(path)}`);
}
