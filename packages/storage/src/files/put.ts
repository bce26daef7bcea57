import { AcsError, type Context, type Source } from '@acs/crypto';
import { ByteReader, encryptOutput, peekHeader, pulling, readerOf } from '@acs/crypto/internal';
import { hasMagic, storedSize } from '@acs/format';
import { checkInteger } from '@acs/format/errors';
import type { WriteOptions } from '../driver/types.js';
import { checkKey } from '../object-keys.js';
import { conditionFor, contextToWrite, type Settings } from '../settings.js';
import type { FileInfo, PutOptions } from '../types.js';
import { checkAttributes } from './attributes.js';
import { uploadOf } from './request.js';
import { describeFile, placeHeader } from './stored-file.js';

/** The most that is read between two reports of progress. */
const STEP = 1024 * 1024;

export async function put(
  settings: Settings,
  key: string,
  source: Source | Request,
  options: PutOptions,
): Promise<FileInfo> {
  const upload = uploadOf(source);
  const input = new ByteReader(upload.source, options.signal);
  try {
    checkKey(key);
    const { signal, onProgress, maxSize } = options;
    const { contentType, metadata } = checkAttributes(options.contentType ?? upload.contentType, options.metadata);
    const context = contextToWrite(settings, key, options.context);
    const { ifAbsent } = conditionFor(settings, options.ifAbsent);
    const size = options.size === undefined ? (upload.size ?? input.size) : checkInteger(options.size, 'size');
    if (maxSize !== undefined) checkMaxSize(size ?? 0, checkInteger(maxSize, 'maxSize'));
    return await writeFile(settings, key, input, {
      contentType,
      metadata,
      ...(ifAbsent && { ifAbsent }),
      size,
      maxSize,
      context,
      signal,
      onProgress,
    });
  } finally {
    input.close();
  }
}

/** How to write a file. `size` is that of its plaintext. */
export interface FileOptions extends WriteOptions, Pick<PutOptions, 'onProgress' | 'maxSize'> {
  context: Context;
}

/** Encrypts and stores what `input` holds. The options have been checked, and the caller closes `input`. */
export async function writeFile(
  settings: Settings,
  key: string,
  input: ByteReader,
  options: FileOptions,
): Promise<FileInfo> {
  const { context, onProgress, size, maxSize = Infinity, metadata: given, ...write } = options;
  // Content that looks like an ACS file is always encrypted. Otherwise someone could upload stolen ciphertext, and
  // download it decrypted.
  const encrypt = settings.encryptUploads || hasMagic(await input.peek(4));
  if (!encrypt && Object.keys(context).length > 0) {
    throw new AcsError(
      'invalid_argument',
      'Plaintext cannot hold a context. Leave it out while encryptUploads is false.',
    );
  }
  let loaded = 0;
  async function next(): Promise<Uint8Array | undefined> {
    const chunk = await input.next(STEP);
    loaded += chunk?.length ?? 0;
    checkMaxSize(loaded, maxSize);
    if (loaded > (size ?? loaded))
      throw new AcsError('invalid_argument', `The source holds more than the declared ${size} bytes.`);
    if (!chunk && loaded < (size ?? 0))
      throw new AcsError('truncated', `The source ended after ${loaded} of the declared ${size} bytes.`);
    if (chunk || loaded === 0) onProgress?.({ loaded, total: size });
    return encrypt ? chunk : chunk?.slice();
  }

  const { signal } = write;
  const body = encrypt
    ? readerOf(await encryptOutput(settings.cipher, pulling(next), { context, signal }), signal)
    : new ByteReader(pulling(next), signal);
  try {
    const header = encrypt ? await peekHeader(body) : undefined;
    const detached = header?.version === 2 && settings.header === 'metadata';
    const { start, metadata } = placeHeader(settings.driver, await body.take(header?.length ?? 0), detached, given);
    body.putBack(start);
    const stored = (length: number): number =>
      header ? storedSize(header, length) - header.length + start.length : length;
    const written = await settings.driver.write(key, body, {
      size: size === undefined ? undefined : stored(size),
      metadata,
      ...write,
    });
    const { version, lastModified } = written;
    const object = { version, lastModified, size: stored(loaded), contentType: write.contentType, metadata };
    return describeFile({ key, object, header, detached });
  } finally {
    body.close();
  }
}

function checkMaxSize(size: number, maxSize: number): void {
  if (size > maxSize) throw new AcsError('limit_exceeded', `The file has more than the ${maxSize} bytes of maxSize.`);
}
