// Listings, a page at a time.

import type { ListedObject } from '@acs/storage/driver';
import { ListObjectsV2Command, type ListObjectsV2Request } from '@aws-sdk/client-s3';
import type { Bucket } from '../bucket.js';
import { request } from '../requests/request.js';

/** One page of a listing, and the cursor for the next page if there is one. */
interface Page<Item, Cursor> {
  items: Item[];
  next: Cursor | undefined;
}

/** One page of a listing of objects. */
export interface ObjectPage {
  objects: ListedObject[];
  /** With a delimiter, the folders, each with its last slash. */
  folders: string[];
  truncated: boolean;
  token: string | undefined;
}

/** Follows a listing to its end. Throws if a page is truncated but its cursor is empty or has not advanced. */
export async function* paginate<Item, Cursor extends object>(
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

/** Fetches one page of objects. */
export function listPage(
  bucket: Bucket,
  query: Omit<ListObjectsV2Request, 'Bucket'>,
  signal: AbortSignal | undefined,
): Promise<ObjectPage> {
  return request(bucket, { doing: 'Listing', signal }, async (options) => {
    // XML cannot hold every key, so listings ask for them URL-encoded. Some servers ignore that.
    const command = new ListObjectsV2Command({ Bucket: bucket.name, EncodingType: 'url', ...query });
    const page = await bucket.client.send(command, options);
    const decode = (key = ''): string =>
      page.EncodingType === 'url' ? decodeURIComponent(key.replaceAll('+', ' ')) : key;
    return {
      objects: (page.Contents ?? []).map(({ Key, Size = 0, LastModified = new Date(0) }) => ({
        key: decode(Key),
        storedSize: Size,
        lastModified: LastModified,
      })),
      folders: (page.CommonPrefixes ?? []).map(({ Prefix }) => decode(Prefix)),
      truncated: page.IsTruncated === true,
      token: page.NextContinuationToken,
    };
  });
}

/** The folder that a key or prefix lies in, with its last slash. The top folder is the empty string. */
export function folderOf(key: string): string {
  return key.slice(0, key.lastIndexOf('/') + 1);
}
