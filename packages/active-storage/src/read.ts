import { AcsError, type OpenFile } from '@acs/crypto';
import { ByteReader, toStream } from '@acs/crypto/internal';
import { resolveRange } from '@acs/format';
import { quote } from '@acs/format/errors';
import type { FileInfo } from '@acs/storage';
import { checkReadable, contentOf, type LocatedFile, locateFile, mergeContexts, openFile } from '@acs/storage/internal';
import { verified } from './checksum.js';
import { readRow, type StoredBlob } from './row.js';
import type { Settings } from './settings.js';
import type { BlobContent, BlobRow, GetBlobOptions } from './types.js';

/**
 * The context name under which a file that `migrate` decoded has its blob's key. A file and its row cannot change in one
 * step, so this is how a reader or a later run knows that the row may still describe Lockbox's ciphertext.
 */
export const DECODED = 'decoded_blob';

/** A blob's file, of which no key has been unwrapped yet. */
export interface FoundBlob {
  info: FileInfo;
  open(): Promise<OpenFile>;
}

export async function get(settings: Settings, row: BlobRow, options: GetBlobOptions): Promise<BlobContent> {
  const blob = readRow(settings, row);
  const { info, open } = await findBlob(settings, blob, options);
  const file = await open();
  const size = file.size ?? blob.size;
  const body = await file.read(options.range).finally(file.close);
  const content = contentOf({ ...info, size }, body, options);
  return { ...content, key: blob.key, contentType: blob.contentType, filename: blob.filename, size };
}

export async function findBlob(settings: Settings, blob: StoredBlob, options: GetBlobOptions): Promise<FoundBlob> {
  const { storage } = settings;
  const { decode, signal } = options;
  const file = await locateFile(storage.driver, blob.objectKey, signal);
  if (!file.header && !decode) refuseUndecoded(blob);

  // Lockbox authenticates its own files, which have no context.
  const foreign = decode !== undefined && !file.header;
  const decoded = decode !== undefined && file.header?.context[DECODED] === blob.key;
  const demands = {
    context: mergeContexts(foreign ? {} : storage.context(blob.objectKey), options.context),
    expectedSize: decoded ? undefined : blob.size,
    signal,
  };
  const info = checkReadable(foreign ? { ...storage, readPlaintext: true } : storage, file, demands);

  async function open(): Promise<OpenFile> {
    const opened = await openFile(storage, file, demands);
    if (decoded) return opened;
    const stored = checkingWholeReads(opened, blob);
    if (!decode) return stored;
    const body = await stored.read().finally(stored.close);
    const reader = new ByteReader(body);
    try {
      return await openFile(storage, holding(file, await decode(toStream(reader))), demands);
    } finally {
      reader.close();
    }
  }
  return { info, open };
}

/** Lockbox and the gem both mark their rows `encrypted`. The file of such a row is never plaintext. */
export function refuseUndecoded(blob: StoredBlob): void {
  if (blob.metadata.get('encrypted') !== 'true') return;
  throw new AcsError(
    'not_encrypted',
    `The row of the blob ${quote(blob.key)} says that it is encrypted, but its file is not an ACS file. If Lockbox encrypted it, give decode.`,
  );
}

function checkingWholeReads(file: OpenFile, blob: StoredBlob): OpenFile {
  return {
    ...file,
    async read(range = { offset: 0 }) {
      const whole = resolveRange(range, blob.size).length === blob.size;
      const body = await file.read(range);
      return whole ? verified(body, blob) : body;
    },
  };
}

/** Presents decoded bytes as a plaintext file. */
function holding(file: LocatedFile, bytes: Uint8Array): LocatedFile {
  const read = (offset: number, length: number): Uint8Array => bytes.subarray(offset, offset + length);
  return { ...file, header: undefined, source: { size: bytes.length, read } };
}
