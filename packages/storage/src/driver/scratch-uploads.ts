// For a store with no uploads of its own, whose driver records each one under SCRATCH_PREFIX.

import { AcsError } from '@acs/crypto';
import { randomBytes } from '@acs/crypto/internal';
import { fromBase64, toBase64, toHex, utf8 } from '@acs/format/bytes';
import { safeCause } from '@acs/format/errors';

/** Makes an upload's id. It carries `notes`, as JSON, to whichever process continues the upload. */
export function newUploadId(notes: object): string {
  return `${toHex(randomBytes(10))}.${toBase64(utf8(JSON.stringify(notes)))}`;
}

/** Takes an id apart. `name` is 20 hexadecimal digits, so it is safe in a key. */
export function parseUploadId<Notes>(id: string): { name: string; notes: Notes } {
  const [, name = '', encoded = ''] = /^([\da-f]{20})\.(.+)$/.exec(id) ?? [];
  try {
    return { name, notes: JSON.parse(new TextDecoder().decode(fromBase64(encoded))) };
  } catch {
    throw new AcsError('invalid_argument', "The upload's id is not one that this driver made.");
  }
}

/** The error for an upload that was completed, aborted or swept. */
export function uploadGone(cause?: unknown): AcsError {
  return new AcsError('not_found', 'The upload, or one of its parts, no longer exists. Start it again.', {
    cause: safeCause(cause),
  });
}
