// Presents an object as an ordinary file, wherever it keeps its header.

import { AcsError, type RangeSource } from '@acs/crypto';
import { type ByteReader, closingOnError, peekHeader, readAll, readHeader } from '@acs/crypto/internal';
import { type HeaderV2, hasMagic, type ParsedHeader, parseHeader, plaintextSize, type Span } from '@acs/format';
import { concat, fromBase64, sameBytes, toBase64, toHex } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import { DETACHED_MARKER } from '@acs/format/internal';
import type { Metadata, StorageDriver, StoredObject } from '../driver/types.js';
import type { FileInfo } from '../types.js';
import { checkMetadataSize, HEADER_NAME } from './attributes.js';
import { download } from './download.js';

/** Enough for the header of all but unusual files. */
const FIRST_READ = 4096;

const MARKER: Uint8Array = Uint8Array.from(DETACHED_MARKER);

/** An object whose header has been read. */
export interface StoredFile {
  key: string;
  object: StoredObject;
  /** `undefined` for plaintext. */
  header: ParsedHeader | undefined;
  /** Whether the header is in the metadata. */
  detached: boolean;
}

/** A file of which any part can be read, always from the version that its header came from. */
export interface LocatedFile extends StoredFile {
  source: RangeSource;
}

/** How much later a byte is in the file, which has its header in place, than in the object. */
export function shiftOf({ header, detached }: StoredFile): number {
  return header && detached ? header.length - MARKER.length : 0;
}

/** The file's size with its header in place. */
export function fileSize(file: StoredFile): number {
  return file.object.size + shiftOf(file);
}

/** Starts to read a whole file, in one request. */
export async function streamFile(
  driver: StorageDriver,
  key: string,
  signal?: AbortSignal,
): Promise<StoredFile & { reader: ByteReader }> {
  const { object, reader } = await download(driver, key, { signal });
  return closingOnError(reader, async () => {
    const start = await reader.peekAtLeast(MARKER.length);
    const encrypted = hasMagic(start);
    const metadataHeader = detachedHeader(key, object, start);
    if (metadataHeader) {
      await reader.take(MARKER.length);
      reader.putBack(metadataHeader);
    }
    const header = encrypted ? await peekHeader(reader) : undefined;
    return { key, object, header, detached: metadataHeader !== undefined, reader };
  });
}

/**
 * Reads a file's header, and returns a way to read any other part of that same version. The object's first `length` bytes
 * come with the header, and need no further request.
 */
export async function locateFile(
  driver: StorageDriver,
  key: string,
  signal?: AbortSignal,
  length = FIRST_READ,
): Promise<LocatedFile> {
  const { object, reader } = await download(driver, key, { length, signal });
  let start: Uint8Array = await readAll(reader);
  const metadataHeader = detachedHeader(key, object, start);
  const shift = metadataHeader ? metadataHeader.length - MARKER.length : 0;
  if (metadataHeader) start = concat([metadataHeader, start.subarray(MARKER.length)]);

  async function firstBytes(length: number): Promise<Uint8Array> {
    const span = { offset: start.length - shift, length: Math.min(length, object.size + shift) - start.length };
    if (span.length > 0) start = concat([start, await readAll(await fetch(driver, { key, object }, span, signal))]);
    return start;
  }
  const header = hasMagic(start) ? await readHeader(firstBytes) : undefined;
  const file = { key, object, header, detached: metadataHeader !== undefined };
  return { source: sourceOf(driver, file, start), ...file };
}

/** Reads one version of a file, of which `start` is at hand. A header that is in the metadata must be part of that. */
export function sourceOf(driver: StorageDriver, file: StoredFile, start: Uint8Array): RangeSource {
  return {
    size: fileSize(file),
    maxRead: Infinity,
    async read(offset, length, call) {
      const known = start.subarray(offset, offset + length);
      if (known.length === length) return known;
      const span = { offset: offset + known.length - shiftOf(file), length: length - known.length };
      const rest = await fetch(driver, file, span, call.signal);
      rest.putBack(known);
      return rest;
    },
  };
}

async function fetch(
  driver: StorageDriver,
  { key, object }: Pick<StoredFile, 'key' | 'object'>,
  span: Span,
  signal: AbortSignal | undefined,
): Promise<ByteReader> {
  return (await download(driver, key, { version: object.version, signal, ...span })).reader;
}

/** The header in an object's metadata, if the object starts with the marker that points there. */
function detachedHeader(key: string, object: StoredObject, start: Uint8Array): Uint8Array | undefined {
  const text = object.metadata[HEADER_NAME];
  if (text === undefined || !sameBytes(start.subarray(0, MARKER.length), MARKER)) return undefined;
  const bytes = fromBase64(text);
  const header = bytes && hasMagic(bytes) ? parseHeader(bytes) : undefined;
  if (header && 'version' in header && header.version === 2 && header.length === bytes?.length) return bytes;
  throw new AcsError(
    'invalid_format',
    `The header in the metadata of ${quote(key)} is damaged. Restore it from a backup.`,
  );
}

/** Returns an object's first bytes and its metadata. A `detached` header goes in the metadata, behind a marker. */
export function placeHeader(
  driver: StorageDriver,
  header: Uint8Array,
  detached: boolean,
  given: Metadata,
): { start: Uint8Array; metadata: Metadata } {
  const { [HEADER_NAME]: _earlier, ...own } = given;
  const metadata = detached ? { ...own, [HEADER_NAME]: toBase64(header) } : own;
  checkMetadataSize(metadata, driver.capabilities.maxMetadataSize);
  return { start: detached ? MARKER : header, metadata };
}

/** Names a version 2 file's content, and stays the same when its keys are rotated. */
export function etagOf({ iv }: HeaderV2): string {
  return toHex(iv.subarray(0, 16));
}

export function describeFile(file: StoredFile): FileInfo {
  const { key, object, header } = file;
  const { [HEADER_NAME]: _header, ...metadata } = object.metadata;
  return {
    key,
    size: header ? plaintextSize(header, fileSize(file)) : object.size,
    storedSize: object.size,
    contentType: object.contentType,
    metadata,
    etag: header?.version === 2 ? etagOf(header) : object.version,
    lastModified: object.lastModified,
    encryption: header
      ? {
          version: header.version,
          context: { ...header.context },
          keys: header.slots.map(({ provider, keyId }) => ({ provider, keyId })),
        }
      : null,
  };
}
