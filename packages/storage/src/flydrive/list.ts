// Shows a flat, ordered list of keys as FlyDrive's folders and pages.

import { checkInteger } from '@acs/format/errors';
import { DriveDirectory, DriveFile } from 'flydrive';
import type { DriverContract } from 'flydrive/types';
import type { Storage } from '../types.js';

/** About what a store lists in one request. */
const PAGE_SIZE = 1000;
const LAST_CHARACTER = '\u{10FFFF}';

interface PageOptions {
  recursive?: boolean;
  paginationToken?: string;
  maxResults?: number;
}

/** What the keys in a folder start with. FlyDrive calls the root `/`. */
export function folderPrefix(folder: string): string {
  return `${folder}/`.replace(/\/+$/, '/').replace(/^\/$/, '');
}

/** One page of a folder. Its token is the name of its last entry. */
export async function listPage(
  files: Storage,
  driver: DriverContract,
  folder: string,
  { recursive = false, paginationToken, maxResults = PAGE_SIZE }: PageOptions = {},
): ReturnType<DriverContract['listAll']> {
  checkInteger(maxResults, 'maxResults', 1);
  const objects: (DriveFile | DriveDirectory)[] = [];
  let last = paginationToken || undefined;
  for await (const name of namesAfter(files, folderPrefix(folder), recursive, last)) {
    const entry = name.endsWith('/') && !recursive ? new DriveDirectory(name.slice(0, -1)) : fileAt(name, driver);
    if (!entry) continue;
    if (objects.length === maxResults) return { objects, paginationToken: last };
    objects.push(entry);
    last = name;
  }
  return { objects, paginationToken: undefined };
}

/** The keys under a prefix. Unless `recursive`, those in a folder are given once, as its name and a slash. */
async function* namesAfter(files: Storage, prefix: string, recursive: boolean, last?: string): AsyncGenerator<string> {
  let repeats: number;
  do {
    repeats = 0;
    for await (const { key } of files.list({ prefix, after: last?.endsWith('/') ? last + LAST_CHARACTER : last })) {
      if (key === prefix) continue;
      const slash = recursive ? -1 : key.indexOf('/', prefix.length);
      const name = slash < 0 ? key : key.slice(0, slash + 1);
      if (name !== last) {
        last = name;
        repeats = 0;
        yield name;
      } else if (!key.startsWith(name + LAST_CHARACTER)) repeats++;
      // A new listing that starts after a large folder costs less than reading through it.
      if (repeats === PAGE_SIZE) break;
    }
  } while (repeats === PAGE_SIZE);
}

/** FlyDrive refuses some keys, and rewrites others into the name of a different file. Neither can be listed. */
function fileAt(key: string, driver: DriverContract): DriveFile | undefined {
  try {
    const file = new DriveFile(key, driver);
    return file.key === key ? file : undefined;
  } catch {
    return undefined;
  }
}
