// Lists files a page at a time, with folders, and tells why one cannot be opened.

import { Readable } from 'node:stream';
import { AcsError, type ErrorCode, type KeyProvider } from '@acs/crypto';
import type { FileInfo, ListedObject, Storage } from '@acs/storage';
import { logError } from './errors.js';
import { roleOf } from './keys.js';

const PAGE_SIZE = 50;
const MAX_PAGE_SIZE = 1000;
/** After this many files of one folder, the listing starts again behind that folder. */
const MAX_SKIPPED = 100;
const LAST_CHARACTER = '\u{10FFFF}';

const MISSING_KEY = 'The app does not have its master key. Add that key to ACS_PREVIOUS_KEYS, and restart.';
const MOVED = 'It was copied or renamed in the store, or stored without --bind-key key.';
const DAMAGED = 'It is damaged, or was tampered with.';
const PROBLEMS: Partial<Record<ErrorCode, string>> = {
  no_matching_key: MISSING_KEY,
  context_mismatch: MOVED,
  not_encrypted: 'It is not encrypted, so the app does not trust it.',
  invalid_format: DAMAGED,
  truncated: DAMAGED,
  authentication_failed: DAMAGED,
  key_provider_failed: "The key service refused or did not answer. See the app's log.",
};

/** A file, with the reason if it cannot be opened. */
export type ListedFile = (FileInfo | ListedObject) & { problem?: string };

/** Some of the names that start with a prefix. `next` is the `after` of the next page. */
export interface Page {
  entries: (ListedFile | { folder: string })[];
  next: string | undefined;
}

/** Which page to list, as a query gives it. */
export interface PageQuery {
  prefix?: unknown;
  after?: unknown;
  limit?: unknown;
}

/** Lists one page. Files in a folder beneath the prefix are shown as that folder. */
export async function listPage(files: Storage, keys: KeyProvider[], query: PageQuery): Promise<Page> {
  const { prefix = '', after = '', limit = PAGE_SIZE } = query;
  const size = Number(limit);
  if (
    typeof prefix !== 'string' ||
    typeof after !== 'string' ||
    !Number.isInteger(size) ||
    size < 1 ||
    size > MAX_PAGE_SIZE
  )
    throw new AcsError('invalid_argument', `Give prefix and after once each, and a limit from 1 to ${MAX_PAGE_SIZE}.`);
  const found: (ListedObject | string)[] = [];
  for await (const entry of entriesOf(files, prefix, after)) if (found.push(entry) > size) break;
  const last = found.length > size ? found[size - 1] : undefined;
  const entries = await Readable.from(found.slice(0, size))
    .map((entry) => (typeof entry === 'string' ? { folder: entry } : describe(files, keys, entry)), { concurrency: 8 })
    .toArray();
  return { entries, next: typeof last === 'object' ? last.key : last };
}

/** Yields each file, and the name of each folder once, without reading all that is in a large one. */
async function* entriesOf(files: Storage, prefix: string, start: string): AsyncGenerator<ListedObject | string> {
  let folder = start.endsWith('/') && start.length > prefix.length ? start : undefined;
  for (let after: string | undefined = folder ? folder + LAST_CHARACTER : start; after !== undefined; ) {
    const listing: AsyncIterable<ListedObject> = files.list({ prefix, after });
    let skipped = 0;
    after = undefined;
    for await (const object of listing) {
      if (folder && object.key.startsWith(folder)) {
        if (++skipped < MAX_SKIPPED || object.key.startsWith(folder + LAST_CHARACTER)) continue;
        after = folder + LAST_CHARACTER;
        break;
      }
      const slash = object.key.indexOf('/', prefix.length);
      folder = slash < 0 ? undefined : object.key.slice(0, slash + 1);
      skipped = 0;
      // A bucket may have an empty object that stands for the folder itself.
      if (object.key !== prefix || !prefix.endsWith('/')) yield folder ?? object;
    }
  }
}

/** A file that looks sound from its header is not opened, which would cost a call to a key service. */
async function describe(files: Storage, keys: KeyProvider[], object: ListedObject): Promise<ListedFile> {
  const info = await files.head(object.key).catch(() => undefined);
  const roles = await Promise.all(
    (info?.encryption?.keys ?? []).map((slot) => roleOf(keys, slot).catch(() => 'missing')),
  );
  const looksSound = info?.encryption?.context.key === object.key && roles.some((role) => role !== 'missing');
  return { ...(info ?? object), problem: looksSound ? undefined : await problemWith(files, object.key) };
}

/** Opens a file, and says why that fails, if it does. */
export async function problemWith(files: Storage, key: string): Promise<string | undefined> {
  try {
    await (await files.get(key)).body.cancel();
    return undefined;
  } catch (error) {
    const { code, tenantState } = error as AcsError;
    if (tenantState) return `Its tenant is ${tenantState}.`;
    if (code === 'key_provider_failed' || !PROBLEMS[code]) logError(error);
    return PROBLEMS[code] ?? "It could not be read. See the app's log.";
  }
}
