// Encrypts one file over many calls, for resumable uploads. Only the header has to be kept between them.

import { AcsError, type ParsedHeader } from '@acs/format';
import { Floe } from './body/floe.js';
import { sealFrames } from './body/v1.js';
import { floeSettings } from './body/v2.js';
import { type AesGcmKey, importAesKey } from './engine/aes-key.js';
import { type Engine, KEY_LENGTH } from './engine/types.js';
import { hkdfSha256 } from './engine/web.js';
import { checkAccepted, createEnvelope, dataKeyOf } from './keys/envelope.js';
import { cipherSettings } from './settings.js';
import { inOrder, type Job, type Producer, toChunks } from './streams/output.js';
import { ByteReader } from './streams/reader.js';
import type { Cipher, EncryptOptions } from './types.js';

/** The keys of a file that is being written. The caller destroys them. */
export interface ResumedFile {
  /** Seals `count` full segments from the number `first`, or with no count, the rest of the file. */
  sealSegments(plaintext: Uint8Array[], first: number, count?: number): Promise<Uint8Array[]>;
  /** For plaintext that does not fill a part yet. A last segment would not do: it is a valid ending for a shortened file. */
  pieceKey: AesGcmKey;
  destroy(): void;
}

/** Makes the header of a new file, under a new data key. */
export async function beginFile(cipher: Cipher, format: 1 | 2, options: EncryptOptions): Promise<Uint8Array> {
  const settings = cipherSettings.of(cipher);
  if (!settings.accept.includes(format)) {
    throw new AcsError(
      'unsupported',
      `An upload makes a version ${format} file. Add ${format} to the cipher's accept option, or change the format of createUploads.`,
    );
  }
  const { header, body } = await createEnvelope({ ...settings, format }, options, true);
  body.destroy();
  return header;
}

/** Unwraps the data key of a header that `beginFile` made. */
export async function resumeFile(cipher: Cipher, header: ParsedHeader, signal?: AbortSignal): Promise<ResumedFile> {
  const settings = cipherSettings.of(cipher);
  if (header.version === 1) checkAccepted(settings, header);
  const dataKey = await dataKeyOf(settings, header, signal);
  const [bodyKey, pieceKey] = await Promise.all([
    bodyKeyOf(settings.engine, header, dataKey),
    pieceKeyOf(settings.engine, dataKey),
  ]).finally(() => dataKey.fill(0));
  return {
    sealSegments(plaintext, first, count) {
      const reader = new ByteReader(plaintext);
      return toChunks({ reader, produce: bodyKey.seal(reader, first, count) });
    },
    pieceKey,
    destroy() {
      bodyKey.destroy();
      pieceKey.destroy();
    },
  };
}

async function pieceKeyOf(engine: Engine, dataKey: Uint8Array): Promise<AesGcmKey> {
  const bytes = await hkdfSha256(dataKey, 'acs/upload-piece', KEY_LENGTH);
  return importAesKey(engine, bytes).finally(() => bytes.fill(0));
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
