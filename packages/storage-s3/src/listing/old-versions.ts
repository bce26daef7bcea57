// The earlier versions that a versioned bucket keeps.

import type { ListOptions } from '@acs/storage/driver';
import { GetBucketVersioningCommand, ListObjectVersionsCommand } from '@aws-sdk/client-s3';
import type { Bucket } from '../bucket.js';
import { sendCommand, unlessStatus } from '../requests/request.js';
import { entryAt } from '../servers/hidden-objects.js';
import { folderOf, paginate } from './pages.js';

/** One page of a listing of versions. */
interface VersionPage {
  /** The key of each version that is not current. */
  old: { key: string }[];
  folders: string[];
  /** Where the next page starts, if there is one. */
  marker: string | undefined;
}

/** The keys under a prefix that have, or may have, an earlier version. */
export async function* oldVersions(bucket: Bucket, options: ListOptions): AsyncGenerator<{ key: string }> {
  const purpose = { doing: 'Asking about versions in', signal: options.signal };
  const command = new GetBucketVersioningCommand({ Bucket: bucket.name });
  const versioning = await unlessStatus([403], sendCommand(bucket, purpose, command));
  if (versioning && !versioning.Status) return;
  if (bucket.server.kind === 'seaweedfs') yield* byFolder(bucket, options);
  else for await (const { old } of pages(bucket, options)) yield* old;
}

/**
 * SeaweedFS fills a page in the order of its tree, but starts the next one by key. That loses `docs-public/` after a
 * page that ends in `docs/`, and within a folder `a` after a page that ends with `a.txt`.
 */
async function* byFolder(bucket: Bucket, options: ListOptions): AsyncGenerator<{ key: string }> {
  const { prefix = '', signal } = options;
  for await (const { old, folders, marker = '' } of pages(bucket, options, '/')) {
    yield* old;
    for (const folder of folders) yield* byFolder(bucket, { prefix: folder, signal });
    for (const { index } of marker.matchAll(/[\0-.]/g)) {
      if (index < prefix.length || index <= folderOf(prefix).length) continue;
      const key = marker.slice(0, index);
      const { value } = await pages(bucket, { prefix: key, signal }, '/').next();
      yield* value.old;
      // So many keys share this prefix that its versions cannot be listed. Assume that it has some.
      if (value.marker && (await entryAt(bucket, key, { signal }))) yield { key };
    }
  }
}

function pages(bucket: Bucket, { prefix, signal }: ListOptions, Delimiter?: string): AsyncGenerator<VersionPage> {
  return paginate(bucket, signal, {}, async (cursor, options) => {
    const input = { Bucket: bucket.name, Prefix: prefix, Delimiter, ...cursor };
    const page = await bucket.client.send(new ListObjectVersionsCommand(input), options);
    const next = page.IsTruncated
      ? { KeyMarker: page.NextKeyMarker, VersionIdMarker: page.NextVersionIdMarker }
      : undefined;
    const old = (page.Versions ?? []).filter(({ IsLatest }) => !IsLatest).map(({ Key = '' }) => ({ key: Key }));
    const folders = (page.CommonPrefixes ?? []).flatMap(({ Prefix }) => (Prefix && Prefix !== prefix ? [Prefix] : []));
    return { items: [{ old, folders, marker: next?.KeyMarker }], next };
  });
}
