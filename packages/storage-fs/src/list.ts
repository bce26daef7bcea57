import type { Dirent } from 'node:fs';
import { lstat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { compareKeys, type ListedObject, type ListOptions } from '@acs/storage/driver';
import { findRoot, flawOf } from './layout.js';
import { ABSENT, entriesOf, onDisk, unless } from './system.js';

/** How many files are looked at together. */
const BATCH_SIZE = 128;

/** What a folder of the store holds. `folder` is empty or ends in a slash. */
export async function entriesIn(root: string, folder: string): Promise<Dirent[]> {
  // A volume's root has this folder, which only the superuser can read.
  return (await unless(folder === 'lost+found/' ? ['EACCES'] : [], entriesOf(resolve(root, folder)))) ?? [];
}

export async function* list(
  path: string,
  { prefix = '', after = '', signal }: ListOptions,
): AsyncGenerator<ListedObject> {
  const step = <T>(work: () => Promise<T>): Promise<T> => onDisk('Listing the files', signal, work);
  const root = await step(() => findRoot(path));

  /** A folder's name ends in a slash, which sorts it just where its keys belong. */
  async function children(folder: string): Promise<string[]> {
    return (await entriesIn(root, folder))
      .map((entry) => `${folder}${entry.name}${entry.isDirectory() ? '/' : ''}`)
      .filter((key) => key.startsWith(prefix))
      .filter((key) => compareKeys(key, after) > 0 || (key.endsWith('/') && after.startsWith(key)))
      .sort(compareKeys);
  }

  async function* keysIn(folder: string): AsyncGenerator<string> {
    if (folder !== '' && flawOf(folder.slice(0, -1))) return;
    for (const key of await step(() => children(folder))) {
      if (key.endsWith('/')) yield* keysIn(key);
      else if (!flawOf(key)) yield key;
    }
  }

  async function describe(key: string): Promise<ListedObject[]> {
    const stats = await unless(ABSENT, lstat(join(root, key)));
    return stats?.isFile() ? [{ key, storedSize: stats.size, lastModified: new Date(Math.floor(stats.mtimeMs)) }] : [];
  }

  const batch: string[] = [];
  const flush = (): Promise<ListedObject[]> =>
    step(async () => (await Promise.all(batch.splice(0).map(describe))).flat());
  for await (const key of keysIn(prefix.slice(0, prefix.lastIndexOf('/') + 1))) {
    if (batch.push(key) === BATCH_SIZE) yield* await flush();
  }
  yield* await flush();
}
