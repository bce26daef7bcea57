import { checkInteger, quote } from '@acs/format/errors';
import { objectKey } from './keys.js';
import { type Members, readMetadata } from './metadata.js';
import { invalid, type Settings } from './settings.js';
import type { BlobRow } from './types.js';

/** How many characters Rails's columns for a name and a type hold on MySQL. */
export const MAX_TEXT_LENGTH = 255;

/** A checked row, in one form whichever database client returned it. */
export interface StoredBlob {
  key: string;
  objectKey: string;
  filename: string;
  contentType: string | undefined;
  metadata: Members;
  size: number;
  checksum: string | null;
}

/** Checks a row of `active_storage_blobs`. */
export function readRow(settings: Settings, row: BlobRow): StoredBlob {
  if (typeof row !== 'object' || row === null) throw invalid('A blob must be a row of active_storage_blobs.');
  const { key, filename, content_type: contentType, checksum, service_name: service = settings.serviceName } = row;
  if (service !== settings.serviceName) {
    throw invalid(
      `The blob belongs to the service ${quote(String(service))}, not ${quote(settings.serviceName)}. Each service needs its own createBlobs.`,
    );
  }
  // A column that the query left out must not switch its check off.
  for (const column of ['filename', 'content_type', 'checksum'] as const) {
    if (typeof row[column] !== 'string' && (row[column] !== null || column === 'filename'))
      throw invalid(`The row's ${column} is missing, or is not text. Select every column of the blob.`);
  }
  return {
    key,
    objectKey: objectKey(settings, key),
    filename: sanitized(filename),
    contentType: contentType || undefined,
    metadata: readMetadata(row.metadata),
    size: sizeOf(row.byte_size),
    checksum,
  };
}

/** Clients return a bigint column as a number, a bigint or text. */
function sizeOf(column: unknown): number {
  const isDigits = typeof column === 'string' && /^\d{1,19}$/.test(column);
  return checkInteger(isDigits || typeof column === 'bigint' ? Number(column) : column, "The row's byte_size");
}

/** The name that Rails shows. A name too long for a header keeps its end, which has the extension. */
function sanitized(filename: string): string {
  const end = [...filename.slice(-2 * MAX_TEXT_LENGTH)].slice(-MAX_TEXT_LENGTH).join('');
  return end.replace(/^[\0\t-\r ]+|[\0\t-\r ]+$/g, '').replace(/[\u202e%$|:;/\t\r\n\\]/g, '-');
}
