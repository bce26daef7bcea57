// Small files that people keep in a repository, and that the command changes in place.

import { fchmod, writeFileSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { AcsError } from '@acs/crypto';
import { decodeSavedText } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import { MAX_TEXT_FILE } from '@acs/format/internal';
import { explainSystemError } from '../errors.js';
import { ignore } from '../ignore.js';
import { openInput, readAtMost } from './input.js';
import { writeStaged } from './staged-file.js';

/** Reads a file, or standard input for `-`, as UTF-8 or UTF-16. `name` is what a read error calls it. */
export async function readText(path: string, signal: AbortSignal, name?: string): Promise<string> {
  const bytes = await readAtMost(await openInput(path, signal, name), MAX_TEXT_FILE + 1, signal);
  if (bytes.length > MAX_TEXT_FILE)
    throw new AcsError('limit_exceeded', `${quote(path)} is over ${MAX_TEXT_FILE} bytes. Check the path.`);
  const text = decodeSavedText(bytes);
  if (text === undefined) throw new AcsError('invalid_format', `${quote(path)} is not text. Save it as UTF-8.`);
  return text;
}

/** Replaces a file that still holds `earlier`, keeping its mode. A crash leaves one text or the other. */
export async function replaceText(path: string, earlier: string, text: string, signal: AbortSignal): Promise<void> {
  try {
    const mode = (await stat(path)).mode & 0o777;
    await writeStaged(path, { mode, force: true, signal }, async (fd) => {
      // The umask may have narrowed it. Some file systems have no modes.
      await promisify(fchmod)(fd, mode).catch(ignore);
      writeFileSync(fd, text);
      if (decodeSavedText(await readFile(path)) !== earlier)
        throw new AcsError('conflict', `${quote(path)} changed meanwhile. Try again.`);
    });
  } catch (error) {
    throw explainSystemError(error, `Cannot write ${quote(path)}`);
  }
}
