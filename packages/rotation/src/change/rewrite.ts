import { AcsError, type Cipher, type Context } from '@acs/crypto';
import {
  ByteReader,
  checkUnwraps,
  closingOnError,
  outputOf,
  peekHeader,
  readSpan,
  toStream,
  unknownKeys,
  unverified,
} from '@acs/crypto/internal';
import { hasMagic } from '@acs/format';
import type { StorageDriver } from '@acs/storage';
import { describeFile, type LocatedFile, type Settings, writeFile } from '@acs/storage/internal';
import type { MigrateOptions } from './migrate-types.js';
import { replacementOptions, withConditionalWrites } from './replace.js';

/** Decrypts or decodes an object and writes it again, as one stream. */
export async function rewrite(
  settings: Settings,
  file: LocatedFile,
  { context, contentType }: { context: Context; contentType: string | undefined },
  options: MigrateOptions,
  signal: AbortSignal,
): Promise<void> {
  const { toPlaintext = false, decode } = options;
  const info = describeFile(file);
  if (!toPlaintext && !options.dropOtherKeys) await checkNoSlotIsLost(settings.cipher, file, signal);
  const expectedSize = await options.expectedSize?.(info);

  const stored = readSpan(file.source, { offset: 0, length: file.source.size }, signal);
  let plaintext = stored;
  try {
    if (file.header)
      plaintext = new ByteReader(await settings.cipher.decryptStream(stored, { expectedSize, signal }), signal);
    else if (decode) plaintext = new ByteReader(await decode(toStream(outputOf(stored)), info), signal);
    if (toPlaintext && hasMagic(await plaintext.peek(4))) {
      throw new AcsError(
        'unsupported',
        "This file's content is itself an ACS file, so it cannot be stored as plaintext. Fetch it with get.",
      );
    }
    const target: Settings = {
      ...settings,
      encryptUploads: !toPlaintext,
      cipher: options.allowUnverified ? settings.cipher : withUnwrapCheck(settings.cipher),
      driver: options.dryRun ? dryRunDriver(settings.driver) : withConditionalWrites(settings.driver),
    };
    const size = expectedSize ?? (file.header || !decode ? info.size : plaintext.size);
    await writeFile(target, file.key, plaintext, {
      ...replacementOptions(file, options, signal),
      size,
      contentType,
      context: toPlaintext ? {} : context,
    });
  } finally {
    plaintext.close();
    stored.close();
  }
}

async function checkNoSlotIsLost(cipher: Cipher, { header }: LocatedFile, signal: AbortSignal): Promise<void> {
  const lost = header ? await unknownKeys(cipher, header, { signal }) : [];
  // If the cipher knows none of the slots, decrypting fails with a more useful error.
  if (lost.length === 0 || lost.length === header?.slots.length) return;
  throw new AcsError('unsupported', `Re-encrypting would lock out ${lost.join(' and ')}.`, {
    fix: { option: 'dropOtherKeys', advice: 'Add that to the keys, or set dropOtherKeys.' },
  });
}

/** A cipher that returns a new file only after one of its keys has opened the header. */
function withUnwrapCheck(cipher: Cipher): Cipher {
  return {
    ...cipher,
    async encryptStream(source, options) {
      const reader = new ByteReader(await cipher.encryptStream(source, options));
      return closingOnError(reader, async () => {
        const header = await peekHeader(reader);
        await checkUnwraps(cipher, header, { signal: options?.signal }).catch((error: unknown) => {
          if (!(error instanceof AcsError)) throw error;
          throw unverified(header.slots, error.code === 'no_matching_key' ? undefined : error);
        });
        return toStream(outputOf(reader));
      });
    },
  };
}

/** The driver of a dry run, which takes a whole body and stores nothing. */
function dryRunDriver(driver: StorageDriver): StorageDriver {
  const write: StorageDriver['write'] = async (_key, body) => {
    for await (const _chunk of body);
    return { version: '', lastModified: new Date() };
  };
  return Object.create(driver, { write: { value: write } });
}
