import { AcsError, encodeContext } from '@acs/crypto';
import {
  ByteReader,
  checkAccepted,
  cipherSettings,
  concat,
  dataKeyOf,
  type Engine,
  Floe,
  floeSettings,
  fromBase64,
  inOrder,
  type Job,
  KEY_LENGTH,
  openMessage,
  type Producer,
  sealFrames,
  sealMessage,
  toBytes,
  utf8,
} from '@acs/crypto/internal';
import { type ParsedHeader, parseHeader } from '@acs/format';
import { MAX_SEGMENT_SIZE } from '@acs/format/internal';
import type { Cancellable } from '@acs/storage/driver';
import { damaged, type Session, STATE_VERSIONS, type State } from './state.js';

/** An upload's keys, for as long as one call needs them. */
export interface Sealer {
  /** Seals `count` full segments from the number `first`, or with no count, the rest of the file. */
  segments(plaintext: Uint8Array[], first: number, count?: number): Promise<Uint8Array>;
  /** A piece is never a segment: a last segment would be a valid ending for a shortened file. */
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

/** Seals a file's segments or frames. Each gets a random IV, so sealing one again on a retry repeats no nonce. */
interface BodyKey {
  seal(reader: ByteReader, first: number, count?: number): Producer;
  destroy(): void;
}

async function bodyKeyOf(engine: Engine, header: ParsedHeader, dataKey: Uint8Array): Promise<BodyKey> {
  if (header.version === 2) return Floe.from(floeSettings(engine, header), dataKey);
  const key = await engine.gcm(dataKey);
  async function* frames(reader: ByteReader, first: number, count = Infinity): AsyncGenerator<Job, void> {
    let sealed = 0;
    for await (const frame of sealFrames(key, reader, header.segmentSize, first + 1)) {
      yield frame;
      // One more would be an empty last frame, which ends the file.
      if (++sealed === count) return;
    }
  }
  return { seal: (...run) => inOrder(frames(...run), engine.concurrency), destroy: () => key.destroy() };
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
  if (header.version === 1) checkAccepted(settings, header);
  const dataKey = await dataKeyOf(settings, header, signal);
  const [bodyKey, pieceKey] = await Promise.all([
    bodyKeyOf(engine, header, dataKey),
    engine
      .hkdfSha256(dataKey, utf8('acs/upload-piece'), KEY_LENGTH)
      .then((bytes) => engine.gcm(bytes).finally(() => bytes.fill(0))),
  ]).finally(() => dataKey.fill(0));
  const placeOf = (offset: number): Uint8Array => encodeContext({ id: session.id, offset: String(offset) });

  try {
    return await work({
      segments(plaintext, first, count) {
        const reader = new ByteReader(plaintext);
        return toBytes(bodyKey.seal(reader, first, count), reader);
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
    bodyKey.destroy();
    pieceKey.destroy();
  }
}
