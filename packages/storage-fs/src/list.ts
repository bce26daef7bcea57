import { lstat } from 'node:fs/promises';
import { join } from 'node:path';
import { compareKeys, firstIndex, type ListedObject, type ListOptions } from '@acs/storage/driver';
import { ABSENT, onDisk, unlessCode } from './file-system.js';
import { findRoot, keyProblem } from './layout.js';
import { cachedNames, sortedNames } from './sorted-names.js';

/** How many `lstat` calls run at once. */
const BATCH_SIZE = 128;

/** Lists the objects in key order, by walking the folders under the prefix. */
export async function* list(
  path: string,
  { prefix = '', after = '', thorough, signal }: ListOptions,
): AsyncGenerator<ListedObject> {
  const step = <T>(work: () => Promise<T>): Promise<T> => onDisk('Listing the files', signal, work);
  const root = await step(() => findRoot(path));

  async function* keysIn(folder: string): AsyncGenerator<string> {
    if (folder !== '' && keyProblem(folder.slice(0, -1))) return;
    const isResumed = after !== '' && after.startsWith(folder) && !thorough;
    const names = await step(async () => (isResumed ? cachedNames : sortedNames)(root, folder));
    const isAhead = (key: string): boolean =>
      compareKeys(key, prefix) >= 0 && (compareKeys(key, after) > 0 || (key.endsWith('/') && after.startsWith(key)));
    for (let index = firstIndex(names, (name) => isAhead(folder + name)); index < names.length; index++) {
      const key = folder + names[index];
      if (!key.startsWith(prefix)) return;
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
