// Whoever can write to a store chooses its object keys, so none may lead a download out of its folder.

import { lstat, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { codeOf, explainSystemError } from '../errors.js';
import { ignore } from '../ignore.js';

/** Separators, drives, streams and devices, and the endings that Windows drops. */
const NOT_ON_WINDOWS = /[\\:]|[. ]$|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** Returns the path of `name` inside `folder`, after making the folders on the way. It never goes through a link. */
export async function pathInside(folder: string, name: string): Promise<string> {
  const segments = name.split('/');
  const isUnsafe = (segment: string): boolean =>
    ['', '.', '..'].includes(segment) ||
    segment.includes('\0') ||
    (process.platform === 'win32' && NOT_ON_WINDOWS.test(segment));
  if (segments.some(isUnsafe))
    throw new AcsError('invalid_argument', 'Its name cannot be a path inside the folder. Fetch it alone, with get -o.');

  let path = folder;
  for (const [at, segment] of segments.entries()) {
    path = join(path, segment);
    const isLast = at === segments.length - 1;
    if (!isLast) await makeFolder(path);
    const found = await lstat(path).catch(ignore);
    if (isLast ? found && !found.isFile() : !found?.isDirectory())
      throw new AcsError(
        'conflict',
        `${quote(path)} is in the way, and is not a ${isLast ? 'plain file' : 'folder'}. Move it.`,
      );
  }
  return path;
}

/** Makes a private folder for plaintext, unless something is there. */
export async function makeFolder(path: string, recursive = false): Promise<void> {
  await mkdir(path, { mode: 0o700, recursive }).catch((error: unknown) => {
    if (recursive || codeOf(error) !== 'EEXIST')
      throw explainSystemError(error, `Cannot make the folder ${quote(path)}`);
  });
}
