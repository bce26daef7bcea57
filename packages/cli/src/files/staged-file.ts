import { link, open, realpath, rename, unlink } from 'node:fs/promises';
import { dirname } from 'node:path';
import { randomId } from '@acs/crypto/internal';
import { codeOf } from '../errors.js';
import { ignore } from '../ignore.js';
import { alreadyExists, statOf } from './overwrite.js';

/** Calls `write` on a temporary file beside `path`, syncs it, and then renames it. A failure leaves nothing. */
export async function writeStaged(
  path: string,
  { mode, modified, force, signal }: { mode: number; modified?: Date; force: boolean; signal: AbortSignal },
  write: (fd: number) => Promise<void>,
): Promise<void> {
  // A symbolic link stays, and the file that it leads to is replaced.
  const target = force && statOf(path) ? await realpath(path) : path;
  const folder = dirname(target);
  const staged = `${folder}/.acs-${randomId()}.tmp`;
  const file = await open(staged, 'wx', mode);
  try {
    await write(file.fd);
    if (modified) await file.utimes(modified, modified).catch(ignore);
    await file.sync();
    await file.close();
    signal.throwIfAborted();
    await (force ? rename(staged, target) : linkIfAbsent(staged, target));
  } catch (error) {
    throw codeOf(error) === 'EEXIST' ? alreadyExists(path) : error;
  } finally {
    await file.close().catch(ignore);
    await unlink(staged).catch(ignore);
  }
  // Not every system can sync a folder, and the file is whole either way.
  await syncFolder(folder).catch(ignore);
}

/** Unlike a rename, a link fails if the name was taken meanwhile. */
async function linkIfAbsent(staged: string, target: string): Promise<void> {
  try {
    await link(staged, target);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw error;
    // FAT and some network file systems have no links. There, create an empty file and rename over it.
    await (await open(target, 'wx', 0o600)).close();
    await rename(staged, target).catch(async (failure: unknown) => {
      await unlink(target);
      throw failure;
    });
  }
}

async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}
