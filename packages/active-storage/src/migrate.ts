import { AcsError } from '@acs/crypto';
import { cipherSettings, outputOf, toStream } from '@acs/crypto/internal';
import { asAcsError, quote } from '@acs/format/errors';
import { checkExpectedSize } from '@acs/format/internal';
import { essenceOf } from '@acs/http/internal';
import { type MigrateOptions, type MigrateReport, type MigrateResult, migrate } from '@acs/rotation';
import { createStorage, type FileInfo } from '@acs/storage';
import { notFound } from '@acs/storage/driver';
import { digestOf, verifyingChecksum } from './checksum.js';
import { metadataFor } from './gem-metadata.js';
import { writeMetadata } from './metadata.js';
import { DECODED, refuseUndecoded } from './read.js';
import { MAX_TEXT_LENGTH, readRow, type StoredBlob } from './row.js';
import { invalid, type Settings } from './settings.js';
import type { BlobChanges, BlobRow, DecodeOptions, MigrateBlobsOptions } from './types.js';

type Entry<Row> = { row: Row; blob: StoredBlob };

/** Finds the blob that an object in progress belongs to. */
type BlobAt = (objectKey: string) => StoredBlob;

/** Migrates the files of some rows, and has each row updated after its file. */
export async function migrateBlobs<Row extends BlobRow>(
  settings: Settings,
  rows: Iterable<Row> | AsyncIterable<Row>,
  options: MigrateBlobsOptions<Row>,
): Promise<MigrateReport> {
  checkMigration(settings, rows, options);
  const { update, onResult, decode, ...shared } = options;
  const counts = { migrated: 0, current: 0, validated: 0, skipped: 0, failed: 0 };
  const inProgress = new Map<string, Entry<Row>>();
  const entryAt = (objectKey: string): Entry<Row> => inProgress.get(objectKey) as Entry<Row>;

  async function report(result: MigrateResult): Promise<void> {
    counts[result.status]++;
    await onResult?.(result);
  }
  function fail(key: string, cause: unknown): Promise<void> {
    options.signal?.throwIfAborted();
    return report({ key, status: 'failed', error: asAcsError(cause, 'storage_failed', 'Working on the blob') });
  }

  async function* objectKeys(): AsyncGenerator<string> {
    for await (const row of rows) {
      options.signal?.throwIfAborted();
      let blob: StoredBlob;
      try {
        blob = readRow(settings, row);
      } catch (error) {
        await fail(String(row?.key), error);
        continue;
      }
      // A join returns a blob once for each of its attachments.
      if (inProgress.has(blob.objectKey)) continue;
      inProgress.set(blob.objectKey, { row, blob });
      yield blob.objectKey;
    }
  }

  async function finish(result: MigrateResult): Promise<void> {
    const { row, blob } = entryAt(result.key);
    let changes: BlobChanges | undefined;
    try {
      changes = await changesAfter(settings, blob, result, options);
    } catch (error) {
      return fail(blob.key, error);
    }
    if (changes) await update(row, changes);
    await report({ ...result, key: blob.key });
  }

  const blobAt: BlobAt = (objectKey) => entryAt(objectKey).blob;
  const context = (key: string) => ({ ...settings.storage.context(key), [DECODED]: blobAt(key).key });
  // The driver in the settings already adds the prefix.
  const files = decode ? createStorage({ ...settings.storage, prefix: '', context }) : settings.files;
  const { oldVersionsKept } = await migrate(files, {
    ...shared,
    ...(decode ? decodingOptions(blobAt, decode) : checkingOptions(settings, blobAt)),
    // The size is also checked here, since `expectedSize` is called only for files that are encrypted again.
    contentType({ key, size }) {
      if (!decode && size !== undefined) checkExpectedSize(size, blobAt(key).size);
      return objectType(blobAt(key));
    },
    only: objectKeys(),
    onResult: (result) => finish(result).finally(() => inProgress.delete(result.key)),
  });
  return { ...counts, ...(oldVersionsKept && { oldVersionsKept }) };
}

function checkMigration(settings: Settings, rows: unknown, options: MigrateBlobsOptions<never>): void {
  if (typeof rows !== 'object' || !rows || !(Symbol.iterator in rows || Symbol.asyncIterator in rows))
    throw invalid('migrate takes a list of rows, or any iterable of them.');
  if (typeof options?.update !== 'function') throw invalid('migrate needs update, a function that saves a row.');
  const other = ['prefix', 'only', 'expectedSize', 'contentType', 'toPlaintext'].find((name) => name in options);
  if (other) throw invalid(`A migration of blobs takes no ${other}. For that, use migrate of @acs/rotation.`);
  if (options.decode && cipherSettings.of(settings.storage.cipher).format === 1)
    throw new AcsError('unsupported', "A file that is decoded becomes version 2. Remove the cipher's format: 1.");
}

function verified(body: ReadableStream<Uint8Array>, blob: StoredBlob): ReadableStream<Uint8Array> {
  return toStream(verifyingChecksum(outputOf(body), blob));
}

/** Checks each file against its row, so that a wrong file is not encrypted as if it were the right one. */
function checkingOptions({ storage }: Settings, blobAt: BlobAt): MigrateOptions {
  const decode: MigrateOptions['decode'] = (body, { key }) => {
    refuseUndecoded(blobAt(key));
    return verified(body, blobAt(key));
  };
  return { expectedSize: ({ key }) => blobAt(key).size, decode: storage.readPlaintext ? decode : undefined };
}

/** Decodes each file. Its row describes the bytes before decoding, so the size of the result is not known. */
function decodingOptions(blobAt: BlobAt, decode: NonNullable<DecodeOptions['decode']>): MigrateOptions {
  function expectedSize({ key, encryption, storedSize }: FileInfo): undefined {
    const blob = blobAt(key);
    if (!encryption) checkExpectedSize(storedSize, blob.size);
    else if (encryption.context[DECODED] !== blob.key) {
      // Reporting it as done could leave Lockbox's ciphertext inside, under a key that is about to be thrown away.
      throw new AcsError(
        'unsupported',
        `The blob ${quote(blob.key)} is an ACS file that was never decoded. If Lockbox's ciphertext is inside, first migrate that object with toPlaintext. If not, leave its row out.`,
      );
    }
  }
  return { expectedSize, addContext: true, decode: (body, { key }) => decode(verified(body, blobAt(key))) };
}

/** The row's content type, unless no store would take it. Users chose it, and a bad one must not stop a migration. */
function objectType({ contentType = '' }: StoredBlob): string | undefined {
  return contentType.length <= MAX_TEXT_LENGTH && essenceOf(contentType) ? contentType : undefined;
}

/** The row's new columns, or `undefined` if it is right. This also repairs a row that an interrupted run left stale. */
async function changesAfter(
  settings: Settings,
  blob: StoredBlob,
  result: MigrateResult,
  { decode, dryRun, signal }: DecodeOptions & Pick<MigrateOptions, 'dryRun' | 'signal'>,
): Promise<BlobChanges | undefined> {
  if (result.status === 'skipped' && result.reason === 'deleted') throw notFound(blob.objectKey);
  if (result.status === 'skipped' && result.reason === 'plaintext') refuseUndecoded(blob);
  if (dryRun || (result.status !== 'migrated' && result.status !== 'current')) return undefined;

  let content = { byte_size: blob.size, checksum: blob.checksum };
  if (decode) {
    const { body } = await settings.files.get(blob.objectKey, { context: { [DECODED]: blob.key }, signal });
    content = await digestOf(outputOf(body));
  }
  const metadata = await metadataFor(settings, blob, signal);
  const sameContent = content.byte_size === blob.size && content.checksum === blob.checksum;
  return sameContent && metadata === writeMetadata(blob.metadata) ? undefined : { ...content, metadata };
}
