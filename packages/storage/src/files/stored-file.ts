// Presents an object as an ordinary file, wherever it keeps its header.

import { AcsError, type RangeSource } from '@acs/crypto';
import { type ByteReader, closingOnError, readAll, readHeader } from '@acs/crypto/internal';
import { hasMagic, type ParsedHeader, parseHeader, plaintextSize } from '@acs/format';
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

/** The file's size with its header in place. */
function fileSize({ object, header, detached }: StoredFile): number {
  return header && detached ? object.size - MARKER.length + header.length : object.size;
}

/** Starts to read a whole file, in one request. */
export async function streamFile(
  driver: StorageDriver,
  key: string,
  signal?: AbortSignal,
): Promise<StoredFile & { reader: ByteReader }> {
  const { object, reader } = await download(driver, key, { signal });
  return closingOnError(reader, async () => {
    const start = await reader.peek(MARKER.length);
    const encrypted = hasMagic(start);
    const metadataHeader = detachedHeader(key, object, start);
    if (metadataHeader) {
      await reader.take(MARKER.length);
      reader.putBack(metadataHeader);
    }
    const header = encrypted ? await readHeader((length) => reader.peek(length)) : undefined;
    return { key, object, header, detached: metadataHeader !== undefined, reader };
  });
}

/** Reads a file's header, and returns a way to read any other part of that same version. */
export async function locateFile(driver: StorageDriver, key: string, signal?: AbortSignal): Promise<LocatedFile> {
  const { object, reader } = await download(driver, key, { length: FIRST_READ, signal });
  let start: Uint8Array = await readAll(reader);
  const metadataHeader = detachedHeader(key, object, start);
  const shift = metadataHeader ? metadataHeader.length - MARKER.length : 0;
  if (metadataHeader) start = concat([metadataHeader, start.subarray(MARKER.length)]);
  const size = object.size + shift;

  async function fetch(offset: number, end: number, signal: AbortSignal | undefined): Promise<ByteReader> {
    return (
      await download(driver, key, { offset: offset - shift, length: end - offset, version: object.version, signal })
    ).reader;
  }
  async function firstBytes(length: number): Promise<Uint8Array> {
    const end = Math.min(length, size);
    if (end > start.length) start = concat([start, await readAll(await fetch(start.length, end, signal))]);
    return start;
  }
  const source: RangeSource = {
    size,
    maxRead: Infinity,
    async read(offset, length, call) {
      const known = start.subarray(offset, offset + length);
      if (known.length === length) return known;
      const rest = await fetch(offset + known.length, offset + length, call.signal);
      rest.putBack(known);
      return rest;
    },
  };
  const header = hasMagic(start) ? await readHeader(firstBytes) : undefined;
  return { key, object, header, detached: metadataHeader !== undefined, source };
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

export function describeFile(file: StoredFile): FileInfo {
  const { key, object, header } = file;
  const { [HEADER_NAME]: _header, ...metadata } = object.metadata;
  return {
    key,
    size: header ? plaintextSize(header, fileSize(file)) : object.size,
    storedSize: object.size,
    contentType: object.contentType,
    metadata,
    etag: header?.version === 2 ? toHex(header.iv.subarray(0, 16)) : object.version,
    lastModified: object.lastModified,
    encryption: header
      ? {
          version: header.version,
          context: header.context,
          keys: header.slots.map(({ provider, keyId }) => ({ provider, keyId })),
        }
      : null,
  };
}
