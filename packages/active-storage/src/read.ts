import { AcsError } from '@acs/crypto';
import { type RangeReader, toStream } from '@acs/crypto/internal';
import { resolveRange } from '@acs/format';
import { quote } from '@acs/format/errors';
import type { FileInfo } from '@acs/storage';
import { contentOf, type LocatedFile, prepareRead, startReading } from '@acs/storage/internal';
import { verifyingChecksum } from './checksum.js';
import { readRow, type StoredBlob } from './row.js';
import type { Settings } from './settings.js';
import type { BlobContent, BlobRow, GetBlobOptions } from './types.js';

/**
 * The context name under which `migrate` records the blob's key in a file that it decoded. A file and its row cannot
 * change in one step, so this tells a reader or a later run that the row may still describe Lockbox's ciphertext.
 */
export const DECODED = 'decoded_blob';

/** A blob's file. Its data key is not unwrapped until `open`. */
interface FoundBlob {
  info: FileInfo;
  open(): Promise<RangeReader>;
  /** Frees what was fetched ahead and not read. */
  release(): void;
}

/** Reads a blob, or a range of it. */
export async function get(settings: Settings, row: BlobRow, options: GetBlobOptions): Promise<BlobContent> {
  const blob = readRow(settings, row);
  const { info, open, release } = await findBlob(settings, blob, { ...options, range: options.range ?? { offset: 0 } });
  try {
    const file = await open();
    const size = file.size ?? blob.size;
    const body = await file.read(options.range).finally(file.close);
    const content = contentOf({ ...info, size }, body, options);
    return Object.assign(content, { key: blob.key, contentType: blob.contentType, filename: blob.filename, size });
  } finally {
    release();
  }
}

/** Reads a blob's header, and checks it against the row and the storage's context. It starts to fetch `range`, if given. */
export async function findBlob(settings: Settings, blob: StoredBlob, options: GetBlobOptions): Promise<FoundBlob> {
  const file = await startReading(settings.storage.driver, blob.objectKey, options);
  try {
    return { ...checkBlob(settings, blob, file, options), release: file.release };
  } catch (error) {
    file.release();
    throw error;
  }
}

function checkBlob(
  { storage }: Settings,
  blob: StoredBlob,
  file: LocatedFile,
  options: GetBlobOptions,
): Omit<FoundBlob, 'release'> {
  const { decode, signal } = options;
  if (!file.header && !decode) refuseUndecoded(blob);

  // Lockbox authenticates its own files, which have no context.
  const asPlaintext = { ...storage, readPlaintext: true, context: () => ({}) };
  const isLockboxFile = decode !== undefined && !file.header;
  const isDecoded = decode !== undefined && file.header?.context[DECODED] === blob.key;
  const checks = { context: options.context, expectedSize: isDecoded ? undefined : blob.size, signal };
  const { info, open: openStored } = prepareRead(isLockboxFile ? asPlaintext : storage, file, checks);

  async function open(): Promise<RangeReader> {
    const opened = await openStored();
    if (isDecoded) return opened;
    const stored = checkingWholeReads(opened, blob);
    if (!decode) return stored;
    const body = await stored.read().finally(stored.close);
    try {
      // The decoded bytes are opened as a plaintext file, so that ranges work on them too.
      const bytes = await decode(toStream(body));
      const read = (offset: number, length: number): Uint8Array => bytes.subarray(offset, offset + length);
      const decoded = { ...file, header: undefined, source: { size: bytes.length, read } };
      return await prepareRead(asPlaintext, decoded, { signal }).open();
    } finally {
      body.reader.close();
    }
  }
  return { info, open };
}

/** Refuses a plaintext file whose row is marked `encrypted`, as Lockbox and active_cipher_storage mark theirs. */
export function refuseUndecoded(blob: StoredBlob): void {
  if (blob.metadata.get('encrypted') !== 'true') return;
  throw new AcsError(
    'not_encrypted',
    `The row of the blob ${quote(blob.key)} says that it is encrypted, but its file is not an ACS file. If Lockbox encrypted it, give decode.`,
  );
}

function checkingWholeReads(file: RangeReader, blob: StoredBlob): RangeReader {
  return {
    ...file,
    async read(range = { offset: 0 }) {
      const whole = resolveRange(range, blob.size).length === blob.size;
      const body = await file.read(range);
      return whole ? verifyingChecksum(body, blob) : body;
    },
  };
}
