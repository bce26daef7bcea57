import { fstatSync } from 'node:fs';
import { extname } from 'node:path';
import type { Metadata, Storage } from '@acs/storage';
import mime from 'mime';
import { isStandardInput, openInput } from '../files/input.js';
import { checkDestination, checkHoldsNoKey, protect, statOf } from '../files/overwrite.js';
import { type BindingOptions, contextFor } from '../options.js';
import type { Track } from '../terminal/progress.js';

/** The options of `put` that apply to each file. */
export interface PutOptions extends BindingOptions {
  contentType?: string;
  force?: boolean;
  update?: boolean;
}

/** Where a file goes. */
export interface Target {
  files: Storage;
  key: string;
  /** The same as the user would write it. */
  place: string;
  metadata?: Metadata;
}

/** Encrypts one file, or standard input, into a store. */
export async function putFile(
  path: string,
  target: Target,
  options: PutOptions,
  track: Track,
  signal: AbortSignal,
): Promise<void> {
  const { files, key, place, metadata } = target;
  protect(isStandardInput(path) ? fstatSync(0, { bigint: true }) : statOf(path));
  checkDestination(place, statOf(place));
  await checkHoldsNoKey(place);
  const { chunks, size } = await openInput(path, signal);
  const contentType = contentTypeFor(path, key, options);
  const call = { context: contextFor(options, key), contentType, metadata, size, ifAbsent: !options.force, signal };
  await files.put(key, track(chunks, size), call);
}

/** The media type that the file at `path` is stored with. */
export function contentTypeFor(path: string, key: string, options: PutOptions): string | undefined {
  return (options.contentType ?? typeOf(key) ?? typeOf(path)) || undefined;
}

/** A name with no extension, such as `json`, says nothing. */
function typeOf(path: string): string | undefined {
  return (extname(path) && mime.getType(extname(path))) || undefined;
}
