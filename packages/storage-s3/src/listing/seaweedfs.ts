// SeaweedFS lists a tree by name, so `docs/` comes before `docs-public/`, and with the prefix `docs` its second page
// never leaves `docs/`. Listing one folder at a time avoids that, and lets the keys be put in order.

import { AcsError, compareKeys, type ListedObject, type ListOptions } from '@acs/storage/driver';
import type { Bucket } from '../bucket.js';
import { objectAtFolder } from '../read.js';
import { UNLISTED_FOLDER } from '../servers/hidden-objects.js';
import { folderOf, listPage } from './pages.js';

/** A name in a folder, with the path before it and no slash after it. A subfolder has no `object`. */
interface Entry {
  path: string;
  object?: ListedObject;
}

/** Where the server keeps the parts of an open upload. */
const UPLOAD_FOLDER = /^\.uploads\/[\da-f]{40}(_[\da-f]{32})?$/;

/** The server holds a page's size in 16 bits. */
const LARGEST_PAGE = 60_000;

/** Lists the objects on a SeaweedFS server, in key order. */
export async function* listSeaweedfs(bucket: Bucket, options: ListOptions): AsyncGenerator<ListedObject> {
  const { prefix = '', after = '' } = options;
  for await (const object of walk(bucket, prefix, options)) {
    if (object.key.startsWith(prefix) && compareKeys(object.key, after) > 0) yield object;
  }
}

/** Lists the objects under a prefix, in order. The first few may sort before `after`, so the caller filters them. */
async function* walk(bucket: Bucket, prefix: string, options: ListOptions): AsyncGenerator<ListedObject> {
  const { after = '', thorough } = options;
  const inside = after.startsWith(prefix);
  // No stored key has an empty segment or a backslash, and the server would list another folder.
  if ((!inside && compareKeys(after, prefix) > 0) || /^\/|\/\/|\\|(^|\/)\.\.?\//.test(prefix)) return;
  const folder = folderOf(prefix);
  const name = inside ? (after.slice(folder.length).split('/')[0] ?? '') : '';
  const start = name ? folder + name : undefined;

  // Subfolders wait here until their turn: `docs/` follows `docs-public/` and `docs.txt`.
  const waiting = start ? foldersAround(folder, name).filter((each) => each.startsWith(prefix)) : [];
  const enqueue = (subfolder: string): void => {
    if (!waiting.includes(subfolder)) waiting.push(subfolder);
  };
  async function* walkWaiting(until?: string): AsyncGenerator<ListedObject> {
    waiting.sort(compareKeys);
    while (waiting[0] !== undefined && (until === undefined || compareKeys(waiting[0], until) < 0))
      yield* walk(bucket, waiting.shift() ?? '', options);
  }
  // No listing shows a folder named `.uploads`, so look for one in every folder.
  if (thorough && `${folder}.uploads`.startsWith(prefix) && !`/${folder}`.endsWith('/.uploads/'))
    enqueue(`${folder}.uploads/`);
  if (thorough && prefix.endsWith('.versions')) enqueue(`${prefix}/`);

  for await (const { path, object } of entries(bucket, prefix, start, options)) {
    if (!object && UPLOAD_FOLDER.test(path)) continue;
    yield* walkWaiting(path);
    if (object) yield object;
    else {
      // An object stays readable, but is no longer listed, once a key beneath it has made it a folder.
      const hidden = thorough ? await objectAtFolder(bucket, path, options) : undefined;
      if (hidden) yield { key: path, storedSize: hidden.size, lastModified: hidden.lastModified };
      enqueue(`${path}/`);
    }
  }
  yield* walkWaiting();
}

/** Returns the folders that sort up to `name`, but may hold later keys. For `a-b` those are `a/` and `a-b/`. */
function foldersAround(folder: string, name: string): string[] {
  const ends = Array.from(name.matchAll(/(?<!^)[\0-.]|$/g), ({ index }) => index);
  return ends.map((end) => `${folder}${name.slice(0, end)}/`);
}

/** The entries of one folder that match the prefix and follow `start`, by name. */
async function* entries(
  bucket: Bucket,
  prefix: string,
  start: string | undefined,
  { thorough, signal }: ListOptions,
): AsyncGenerator<Entry> {
  // The server enters one of its reserved folders only if the listing starts inside it.
  let StartAfter =
    start ?? (prefix.endsWith('/') && UNLISTED_FOLDER.seaweedfs.test(prefix) ? `${prefix}\0` : undefined);
  let MaxKeys: number | undefined;
  for (;;) {
    const page = await listPage(bucket, { Prefix: prefix, Delimiter: '/', StartAfter, MaxKeys }, signal);
    const found: Entry[] = [
      ...page.objects.map((object) => ({ path: object.key, object })),
      ...page.folders.map((each) => ({ path: each.slice(0, -1) })),
    ]
      .filter(({ path }) => compareKeys(path, StartAfter ?? '') > 0)
      .sort((a, b) => compareKeys(a.path, b.path));
    yield* found;
    // The next page cannot start after a folder's own marker object.
    const last = found.findLast(({ path }) => !path.endsWith('/'))?.path;
    if (page.truncated && !last)
      throw new AcsError('storage_failed', 'The server has more to list, but gave no way to go on.');
    // Entries that it does not show, such as deleted objects in a versioned bucket, still use up a page, which then
    // looks like the last. A much larger page confirms the end.
    const trustsEnd = MaxKeys ? !last : !thorough && found.length < 100;
    if (!page.truncated && trustsEnd) return;
    MaxKeys = page.truncated ? undefined : LARGEST_PAGE;
    StartAfter = last ?? StartAfter ?? (prefix.endsWith('/') ? `${prefix}\0` : undefined);
  }
}
