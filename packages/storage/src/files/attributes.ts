// What is stored beside a file's bytes: its content type and metadata.

import { AcsError } from '@acs/crypto';
import { utf8 } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import { kindOf } from '@acs/format/internal';
import type { Attributes, Metadata } from '../driver/types.js';
import { invalid } from '../object-keys.js';

/** The metadata name under which an object may keep its header. */
export const HEADER_NAME = 'acsheader';

/** Whether a value can be stored as a content type. */
export function isContentType(value: unknown): value is string {
  return typeof value === 'string' && /^[ -~]{0,1024}$/.test(value);
}

/** Checks what a caller wants stored beside a file. Both travel in HTTP headers on most stores. */
export function checkAttributes(contentType: unknown, metadata: unknown = {}): Attributes {
  if (contentType !== undefined && !isContentType(contentType)) {
    throw invalid('contentType must be printable ASCII of at most 1,024 characters, such as "image/png".');
  }
  if (kindOf(metadata) !== 'Object') throw invalid('metadata must be a plain object of strings.');
  for (const [name, value] of Object.entries(metadata as object)) {
    if (name.toLowerCase() === HEADER_NAME) throw invalid(`The metadata name ${HEADER_NAME} is reserved.`);
    if (name === '' || typeof value !== 'string' || /[\p{Cc}\p{Cs}]/u.test(`${name} ${value}`)) {
      throw invalid(`The metadata ${quote(name)} must have a name and a string value, with no control characters.`);
    }
  }
  return { contentType: contentType?.trim() || undefined, metadata: { ...(metadata as Metadata) } };
}

export function checkMetadataSize(metadata: Metadata, limit: number): void {
  const size = utf8(Object.entries(metadata).flat().join('')).length;
  if (size <= limit) return;
  const advice =
    HEADER_NAME in metadata
      ? "That includes the header: use fewer keys, a smaller context or header: 'inline'."
      : 'Store less.';
  throw new AcsError('limit_exceeded', `The metadata takes ${size} bytes, and this store allows ${limit}. ${advice}`);
}
