import { AcsError, encodeContext } from '@acs/crypto';
import { resumeFile } from '@acs/crypto/internal';
import { type ParsedHeader, parseHeader } from '@acs/format';
import { fromBase64 } from '@acs/format/bytes';
import { MAX_SEGMENT_SIZE } from '@acs/format/internal';
import type { Cancellable } from '@acs/storage/driver';
import { damaged, type Session, STATE_VERSIONS, type State } from './state/session.js';

/** An upload's keys, for as long as one call needs them. */
export interface Sealer {
  /** Seals `count` full segments from the number `first`, or with no count, the rest of the file. */
  segments(plaintext: Uint8Array[], first: number, count?: number): Promise<Uint8Array[]>;
  /** Seals plaintext that does not fill a part yet, bound to its upload and offset. */
  sealPiece(offset: number, plaintext: Uint8Array): Promise<Uint8Array>;
  openPiece(offset: number, sealed: Uint8Array): Promise<Uint8Array>;
}

export function headerOf(state: State): ParsedHeader {
  const header = parseHeader(fromBase64(state.header) ?? new Uint8Array(0));
  if (!('version' in header) || STATE_VERSIONS[header.version] !== state.version) throw damaged('header');
  // Nothing authenticates a version 1 header, so its frame size is bounded here.
  if (header.version === 1 && (!header.framed || header.segmentSize < 1 || header.segmentSize > MAX_SEGMENT_SIZE))
    throw damaged('header');
  return header;
}

/** Unwraps the upload's data key, runs `work`, and zeroes the keys. */
export async function withSealer<T>(
  session: Session,
  { signal }: Cancellable,
  work: (sealer: Sealer) => Promise<T>,
): Promise<T> {
  const file = await resumeFile(session.settings.storage.cipher, headerOf(session.state), signal);
  const placeOf = (offset: number): Uint8Array => encodeContext({ id: session.id, offset: String(offset) });

  try {
    return await work({
      segments: file.sealSegments,
      sealPiece: (offset, plaintext) => file.pieceKey.seal(plaintext, placeOf(offset)),
      async openPiece(offset, sealed) {
        const plaintext = await file.pieceKey.open(sealed, placeOf(offset));
        if (plaintext) return plaintext;
        throw new AcsError(
          'authentication_failed',
          'A piece of the upload is damaged or was tampered with. Start it again.',
        );
      },
    });
  } finally {
    file.destroy();
  }
}
