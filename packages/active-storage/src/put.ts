import type { Source } from '@acs/crypto';
import { ByteReader, isBlob, toStream } from '@acs/crypto/internal';
import { checkInteger } from '@acs/format/errors';
import { isSafeToShow } from '@acs/http/internal';
import { checkAttributes, locateFile, prepareRead } from '@acs/storage/internal';
import { digesting, digestOf } from './checksum.js';
import { metadataOf, metadataOfStored } from './gem-metadata.js';
import { newKey, objectKey } from './keys.js';
import { readMetadata } from './metadata.js';
import { MAX_TEXT_LENGTH } from './row.js';
import { invalid, type Settings } from './settings.js';
import type { NewBlobRow, PutBlobOptions, RowOptions } from './types.js';

/** Rails fails to purge a blob that has no type. */
const BINARY = 'application/octet-stream';

/** Stores a file under a new blob key, and returns its row. */
export async function put(settings: Settings, source: Source, options: PutBlobOptions): Promise<NewBlobRow> {
  const input = new ByteReader(source, options?.signal);
  try {
    // Checked first, since a file whose row cannot be inserted would be left behind.
    const labels = nameAndTypeOf(options, isBlob(source) ? source.type : undefined);
    const members = readMetadata(options.metadata ?? null);
    const { context, size = input.size, signal, onProgress } = options;
    const key = newKey();
    // A bucket's own URL serves an unencrypted object with its content type, so a browser could run it as a page.
    const keepsType = settings.storage.encryptUploads || isSafeToShow(labels.content_type);
    const content = { byte_size: 0, checksum: '' };
    const { encryption } = await settings.files.put(
      objectKey(settings, key),
      toStream(digesting(input, (found) => Object.assign(content, found))),
      { contentType: keepsType ? labels.content_type : BINARY, context, size, signal, onProgress },
    );
    const metadata = metadataOf(members, encryption, settings.kmsKeyId);
    return newRow(settings, { key, ...labels, metadata, ...content });
  } finally {
    input.close();
  }
}

/** Reads a file that is already stored, and returns a row for it. */
export async function rowFor(settings: Settings, key: string, options: RowOptions): Promise<NewBlobRow> {
  const { storage } = settings;
  const { context, size, signal } = options ?? {};
  checkInteger(size ?? 0, 'size');
  const file = await locateFile(storage.driver, objectKey(settings, key), signal);
  const { info, open } = prepareRead(storage, file, { context, expectedSize: size, signal });
  const labels = nameAndTypeOf(options, info.contentType);
  const metadata = await metadataOfStored(settings, readMetadata(options.metadata ?? null), file.header, signal);
  const opened = await open();
  const content = await digestOf(await opened.read().finally(opened.close));
  return newRow(settings, { key, ...labels, metadata, ...content });
}

type NameAndType = Pick<NewBlobRow, 'filename' | 'content_type'>;

/** Checks that PostgreSQL, MySQL and SQLite would all take the name and the type. */
function nameAndTypeOf(options: RowOptions, ownType: string | undefined): NameAndType {
  const filename = options?.filename;
  const fits = (text: string): boolean => text.length <= 2 * MAX_TEXT_LENGTH && [...text].length <= MAX_TEXT_LENGTH;
  if (typeof filename !== 'string' || filename === '' || !fits(filename) || /[\0\p{Cs}]/u.test(filename))
    throw invalid(`filename must be 1 to ${MAX_TEXT_LENGTH} characters, with no NUL or half a surrogate pair.`);
  const { contentType = BINARY } = checkAttributes(options.contentType ?? ownType);
  if (!fits(contentType)) throw invalid(`A blob's contentType may have at most ${MAX_TEXT_LENGTH} characters.`);
  return { filename, content_type: contentType };
}

function newRow(settings: Settings, columns: Omit<NewBlobRow, 'service_name' | 'created_at'>): NewBlobRow {
  const now = new Date().toISOString().replace('T', ' ').replace('Z', '');
  return { ...columns, service_name: settings.serviceName, created_at: now };
}
