import { plaintextSize } from '@acs/format';
import { checkInteger } from '@acs/format/errors';
import { checkExpectedSize } from '@acs/format/internal';
import type { RangedFile } from './body/types.js';
import { createEnvelope, openEnvelope } from './keys/envelope.js';
import { cipherSettings, resolveSettings, type Settings } from './settings.js';
import { closingOnError, type Producer, startingWith, toBytes, toStream } from './streams/output.js';
import { asRangeSource, readHeader, readSpan, startOf, takeHeader } from './streams/range-source.js';
import { ByteReader } from './streams/reader.js';
import type { Cipher, CipherOptions, DecryptOptions, EncryptOptions, OpenFile, RangeSource } from './types.js';

/**
 * Makes a cipher. Each file gets its own random data key, which is stored in its header, wrapped by every one of `keys`.
 *
 * @example
 * ```ts
 * const cipher = createCipher({ keys: [envKey()] });
 * const sealed = await cipher.encrypt('hello', { context: { tenant: 'acme' } });
 * const bytes = await cipher.decrypt(sealed, { context: { tenant: 'acme' } });
 * ```
 */
export function createCipher(options: CipherOptions): Cipher {
  const settings = resolveSettings(options);
  return cipherSettings.attach<Cipher>(settings, {
    async encrypt(source, call = {}) {
      const reader = new ByteReader(source, call.signal);
      return toBytes(await encrypting(settings, reader, call, false), reader);
    },
    async decrypt(source, call = {}) {
      const reader = new ByteReader(source, call.signal);
      return toBytes(await decrypting(settings, reader, call), reader);
    },
    async encryptStream(source, call = {}) {
      const reader = new ByteReader(source, call.signal);
      return toStream(reader, await encrypting(settings, reader, call, true));
    },
    async decryptStream(source, call = {}) {
      const reader = new ByteReader(source, call.signal);
      return toStream(reader, await decrypting(settings, reader, call));
    },
    open: async (source, call = {}) => open(settings, asRangeSource(source), call),
  });
}

function encrypting(settings: Settings, reader: ByteReader, call: EncryptOptions, framed: boolean): Promise<Producer> {
  return closingOnError(reader, async () => {
    const { header, body } = await createEnvelope(settings, call, framed);
    reader.onClose(body.destroy);
    reader.throwIfClosed();
    return startingWith(header, body.seal(reader));
  });
}

function decrypting(settings: Settings, reader: ByteReader, call: DecryptOptions): Promise<Producer> {
  return closingOnError(reader, async () => {
    checkInteger(call.expectedSize ?? 0, 'expectedSize');
    const header = await takeHeader(reader);
    const body = await openEnvelope(settings, header, call);
    reader.onClose(body.destroy);
    reader.throwIfClosed();
    return body.open(reader, call.expectedSize);
  });
}

async function open(settings: Settings, source: RangeSource, call: DecryptOptions): Promise<OpenFile> {
  checkInteger(call.expectedSize ?? 0, 'expectedSize');
  const header = await readHeader(startOf(source, call.signal));
  const size = plaintextSize(header, source.size) ?? call.expectedSize;
  if (size !== undefined) checkExpectedSize(size, call.expectedSize);
  const body = await openEnvelope(settings, header, call);
  // The keys last until the file is closed and every read of it has ended.
  const users = new Set<object>([source]);
  const release = (user: object): void => {
    if (users.delete(user) && users.size === 0) body.destroy();
  };
  return {
    size,
    close: () => release(source),
    async read(range = { offset: 0 }, { signal } = {}) {
      const file: RangedFile = {
        storedSize: source.size,
        size,
        read(offset, length) {
          const reader = readSpan(source, { offset, length }, call.signal);
          users.add(reader);
          reader.onClose(() => release(reader));
          reader.closeOn(signal);
          if (!users.has(source)) reader.close();
          return reader;
        },
      };
      const { reader, produce } = await body.openRange(file, range);
      // A source that cannot be read fails this call, while a server can still send an error status.
      await closingOnError(reader, () => reader.peek(1));
      return toStream(reader, produce);
    },
  };
}
