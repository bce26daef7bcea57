import { AcsError, encodeContext } from '@acs/crypto';
import {
  ByteReader,
  cipherSettings,
  concat,
  dataKeyOf,
  Floe,
  floeSettings,
  fromBase64,
  KEY_LENGTH,
  openMessage,
  sealMessage,
  toBytes,
  utf8,
} from '@acs/crypto/internal';
import { type HeaderV2, type ParsedHeader, parseHeader } from '@acs/format';
import type { Cancellable } from '@acs/storage/driver';
import { damaged, type Session, type State } from './state.js';

/** An upload's keys, for as long as one call needs them. */
export interface Sealer {
  /** Seals `count` full segments from the number `first`, or with no count, the rest of the file. */
  segments(plaintext: Uint8Array[], first: number, count?: number): Promise<Uint8Array>;
  /** A piece is never a segment: a last segment would be a valid ending for a shortened file. */
  sealPiece(offset: number, plaintext: Uint8Array): Promise<Uint8Array>;
  openPiece(offset: number, sealed: Uint8Array): Promise<Uint8Array>;
}

export function headerOf(state: State): ParsedHeader & HeaderV2 {
  const header = parseHeader(fromBase64(state.header) ?? new Uint8Array(0));
  if ('version' in header && header.version === 2) return header;
  throw damaged('header');
}

/** Unwraps the upload's data key, runs `work`, and zeroes the keys. */
export async function withSealer<T>(
  session: Session,
  { signal }: Cancellable,
  work: (sealer: Sealer) => Promise<T>,
): Promise<T> {
  const settings = cipherSettings.of(session.settings.storage.cipher);
  const { engine } = settings;
  const header = headerOf(session.state);
  const dataKey = await dataKeyOf(settings, header, signal);
  const [floe, pieceKey] = await Promise.all([
    Floe.from(floeSettings(engine, header), dataKey),
    engine
      .hkdfSha256(dataKey, utf8('acs/upload-piece'), KEY_LENGTH)
      .then((bytes) => engine.gcm(bytes).finally(() => bytes.fill(0))),
  ]).finally(() => dataKey.fill(0));
  const placeOf = (offset: number): Uint8Array => encodeContext({ id: session.id, offset: String(offset) });

  try {
    return await work({
      segments(plaintext, first, count) {
        const reader = new ByteReader(plaintext);
        return toBytes(floe.seal(reader, first, count), reader);
      },
      sealPiece: async (offset, plaintext) => concat(await sealMessage(pieceKey, placeOf(offset), plaintext)),
      async openPiece(offset, sealed) {
        const plaintext = await openMessage(pieceKey, placeOf(offset), sealed);
        if (plaintext) return plaintext;
        throw new AcsError(
          'authentication_failed',
          'A piece of the upload is damaged or was tampered with. Start it again.',
        );
      },
    });
  } finally {
    floe.destroy();
    pieceKey.destroy();
  }
}
