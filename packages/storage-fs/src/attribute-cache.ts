// A file's attributes are recorded before the file appears, and never change afterwards. So those of files that were read
// lately are kept, under the file's version, which spares half of the calls that it takes to read a small file again.

import type { Attributes } from '@acs/storage/driver';

const MAX_ENTRIES = 1000;
/** Characters of content type and metadata. */
const MAX_SIZE = 1024;

/** By the file's path, least recently used first. */
const entries = new Map<string, { version: string; attributes: Attributes }>();

/** Whether attributes are kept for some version of the file at `path`. */
export function hasCachedAttributes(path: string): boolean {
  return entries.has(path);
}

/** A copy of the attributes that are kept for this version. Those of any other are forgotten. */
export function cachedAttributes(path: string, version: string): Attributes | undefined {
  const entry = entries.get(path);
  entries.delete(path);
  if (entry?.version !== version) return undefined;
  entries.set(path, entry);
  return copyOf(entry.attributes);
}

/** Keeps the attributes that were written for this very version, unless they are large. */
export function cacheAttributes(path: string, version: string, attributes: Attributes): void {
  let size = attributes.contentType?.length ?? 0;
  for (const [name, value] of Object.entries(attributes.metadata)) size += name.length + value.length;
  if (size <= MAX_SIZE) entries.set(path, { version, attributes: copyOf(attributes) });
  if (entries.size > MAX_ENTRIES) entries.delete(entries.keys().next().value as string);
}

function copyOf({ contentType, metadata }: Attributes): Attributes {
  return { contentType, metadata: { ...metadata } };
}
