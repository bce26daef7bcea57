// Asked to start after `docs/7`, MinIO also walks `docs-public/`, counts what it skips there towards the page, and then
// reports a short page as the last. A continuation token avoids that only while the server's cached listing lasts.
// So no request here starts inside a subfolder: the rest of `docs/` is listed first, and then what follows that folder.

import { AcsError, compareKeys, type ListedObject, type ListOptions } from '@acs/storage/driver';
import type { Bucket } from '../bucket.js';
import { replyOf } from '../requests/request.js';
import { folderOf, listPage, paginate } from './pages.js';

interface Query {
  Prefix: string;
  StartAfter?: string;
  /** Only the object whose key is the prefix is wanted. */
  exact?: true;
}

/** Lists the objects on a MinIO server, in key order. */
export async function* listMinio(bucket: Bucket, options: ListOptions): AsyncGenerator<ListedObject> {
  let { after = '' } = options;
  try {
    for await (const object of listByFolders(bucket, options)) {
      after = object.key;
      yield object;
    }
  } catch (error) {
    if (replyOf(error).status !== 403) throw error;
    // A policy may allow one exact prefix and none of its subfolders. Then list from the start, using tokens.
    const { prefix: Prefix, signal } = options;
    const whole = paginate(bucket, signal, {}, async (cursor: { ContinuationToken?: string }) => {
      const { objects, truncated, token } = await listPage(bucket, { Prefix, ...cursor }, signal);
      return { items: objects, next: truncated ? { ContinuationToken: token } : undefined };
    });
    for await (const object of whole) if (compareKeys(object.key, after) > 0) yield object;
  }
}

async function* listByFolders(bucket: Bucket, options: ListOptions): AsyncGenerator<ListedObject> {
  const { prefix = '', signal } = options;
  let last = options.after ?? '';
  let queries = queriesAfter(prefix, last);
  for (let query = queries.shift(); query; query = queries.shift()) {
    const { exact, ...input } = query;
    const page = await listPage(bucket, { ...input, MaxKeys: exact ? 2 : undefined }, signal).catch(
      (error: unknown) => {
        // No key can start with what MinIO rejects as a name, such as `a//`.
        if (!/^XMinioInvalid(Object|Resource)Name$/.test(replyOf(error).code ?? '')) throw error;
      },
    );
    const before = last;
    for (const object of page?.objects ?? []) {
      if (compareKeys(object.key, last) <= 0 || (exact && object.key !== input.Prefix)) continue;
      last = object.key;
      yield object;
    }
    if (exact || !page?.truncated) continue;
    if (last === before) throw new AcsError('storage_failed', 'The server has more to list, but gave no way to go on.');
    queries = queriesAfter(prefix, last);
  }
}

/** Returns requests that together list, in order, the keys that start with `prefix` and sort after `after`. */
function queriesAfter(prefix: string, after: string): Query[] {
  if (after === '' || !after.startsWith(prefix)) return compareKeys(after, prefix) <= 0 ? [{ Prefix: prefix }] : [];
  const within = (folder: string): string => (folder.length > prefix.length ? folder : prefix);
  let folder = folderOf(after);
  const queries: Query[] = [{ Prefix: within(folder), StartAfter: after }];
  while (folder.length > prefix.length) {
    // `0` is the character after `/`, so this is the first key that can follow the folder.
    const next = `${folder.slice(0, -1)}0`;
    folder = folderOf(next);
    queries.push({ Prefix: next, exact: true }, { Prefix: within(folder), StartAfter: next });
  }
  return queries;
}
