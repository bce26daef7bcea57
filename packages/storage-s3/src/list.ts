import type { ListedObject, ListOptions } from '@acs/storage/driver';
import { ListObjectsV2Command } from '@aws-sdk/client-s3';
import type { Bucket } from './bucket.js';
import { request } from './request.js';

/** One answer of a listing, and what to ask for the next if there is more. */
interface Page<Item, Cursor> {
  items: Item[];
  next: Cursor | undefined;
}

/** Follows a listing to its end, and fails rather than stop short or go round in a circle. */
export async function* paged<Item, Cursor extends object>(
  bucket: Bucket,
  signal: AbortSignal | undefined,
  first: Cursor,
  fetch: (cursor: Cursor, options: { abortSignal?: AbortSignal }) => Promise<Page<Item, Cursor>>,
): AsyncGenerator<Item> {
  for (let next: Cursor | undefined = first; next; ) {
    const cursor: Cursor = next;
    const page: Page<Item, Cursor> = await request(bucket, { doing: 'Listing', signal }, async (options) => {
      const answer = await fetch(cursor, options);
      if (answer.next && ['{}', JSON.stringify(cursor)].includes(JSON.stringify(answer.next)))
        throw new Error('The server has more to list, but gave no way to go on.');
      return answer;
    });
    yield* page.items;
    next = page.next;
  }
}

/** XML cannot hold every key, so listings ask for them URL-encoded. Not every server obliges. */
function decodeKey({ EncodingType }: { EncodingType?: string }, key = ''): string {
  return EncodingType === 'url' ? decodeURIComponent(key.replaceAll('+', ' ')) : key;
}

export function list(bucket: Bucket, { prefix, after, signal }: ListOptions): AsyncIterable<ListedObject> {
  const first: { StartAfter?: string; ContinuationToken?: string } = { StartAfter: after || undefined };
  return paged(bucket, signal, first, async (cursor, options) => {
    const command = new ListObjectsV2Command({ Bucket: bucket.name, Prefix: prefix, EncodingType: 'url', ...cursor });
    const page = await bucket.client.send(command, options);
    const items = (page.Contents ?? []).map(({ Key, Size = 0, LastModified = new Date(0) }) => ({
      key: decodeKey(page, Key),
      storedSize: Size,
      lastModified: LastModified,
    }));
    // Ceph's token is the last key, not encoded, so a token is used only where a page is empty.
    const last = items.at(-1);
    const next = last ? { StartAfter: last.key } : { ContinuationToken: page.NextContinuationToken };
    return { items, next: page.IsTruncated ? next : undefined };
  });
}
