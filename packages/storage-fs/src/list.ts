import type { Dirent } from 'node:fs';
import { lstat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { compareKeys, type ListedObject, type ListOptions } from '@acs/storage/driver';
import { ABSENT, entriesOf, onDisk, unlessCode } from './file-system.js';
import { findRoot, keyProblem } from './layout.js';

/** How many `lstat` calls run at once. */
const BATCH_SIZE = 128;

/** Returns the entries of a folder in the store. `folder` is empty or ends in a slash. */
export async function entriesIn(root: string, folder: string): Promise<Dirent[]> {
  // A volume's root has this folder, which only the superuser can read.
  return (await unlessCode(folder === 'lost+found/' ? ['EACCES'] : [], entriesOf(resolve(root, folder)))) ?? [];
}

/** Lists the objects in key order, by walking the folders under the prefix. */
export async function* list(
  path: string,
  { prefix = '', after = '', signal }: ListOptions,
): AsyncGenerator<ListedObject> {
  const step = <T>(work: () => Promise<T>): Promise<T> => onDisk('Listing the files', signal, work);
  const root = await step(() => findRoot(path));

  /** A folder's name ends in a slash, so that it sorts where the keys inside it belong. */
  async function children(folder: string): Promise<string[]> {
    return (await entriesIn(root, folder))
      .map((entry) => `${folder}${entry.name}${entry.isDirectory() ? '/' : ''}`)
      .filter((key) => key.startsWith(prefix))
      .filter((key) => compareKeys(key, after) > 0 || (key.endsWith('/') && after.startsWith(key)))
      .sort(compareKeys);
  }

  async function* keysIn(folder: string): AsyncGenerator<string> {
    if (folder !== '' && keyProblem(folder.slice(0, -1))) return;
    for (const key of await step(() => children(folder))) {
      if (key.endsWith('/')) yield* keysIn(key);
      else if (!keyProblem(key)) yield key;
    }
  }

  async function describe(key: string): Promise<ListedObject[]> {
    const stats = await unlessCode(ABSENT, lstat(join(root, key)));
    return stats?.isFile() ? [{ key, storedSize: stats.size, lastModified: new Date(Math.floor(stats.mtimeMs)) }] : [];
  }

  const batch: string[] = [];
  const flush = (): Promise<ListedObject[]> =>
    step(async () => (await Promise.all(batch.splice(0).map(describe))).flat());
  for await (const key of keysIn(prefix.slice(0, prefix.lastIndexOf('/') + 1))) {
    batch.push(key);
    if (batch.length === BATCH_SIZE) yield* await flush();
  }
  yield* await flush();
}
