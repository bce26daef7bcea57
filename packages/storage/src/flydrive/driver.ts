import { PassThrough, pipeline, Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { AcsError, type Source } from '@acs/crypto';
import { ByteReader, ignore } from '@acs/crypto/internal';
import { checkInteger, quote } from '@acs/format/errors';
import type { DriverContract, SignedURLOptions, WriteOptions } from 'flydrive/types';
import type { Storage } from '../types.js';
import { folderPrefix, listPage } from './list.js';

/** Builds addresses of your own routes that serve files. What `createLinks` of `@acs/http` returns fits as it is. */
export interface FlydriveLinks {
  /** Answers `getUrl`. */
  url?(key: string): string | Promise<string>;
  /** Answers `getSignedUrl`, and gets that call's options with `expiresIn` turned into seconds. */
  sign?(key: string, options: SignedURLOptions & { expiresInSeconds: number }): string | Promise<string>;
}

/** Options of `flydriveDriver`. */
export interface FlydriveOptions {
  links?: FlydriveLinks;
  /** Returns the type of a file that is written without one, as `lookup` of the mime-types package does. */
  contentType?: (key: string) => string | false | null | undefined;
}

/**
 * A FlyDrive driver whose files are encrypted.
 *
 * @example
 * ```ts
 * const disk = new Disk(flydriveDriver(files, { links }));
 * await disk.put('notes/today.txt', 'hello');
 * ```
 */
export function flydriveDriver(files: Storage, { links, contentType: typeOf }: FlydriveOptions = {}): DriverContract {
  if (typeof files?.head !== 'function') throw new AcsError('invalid_argument', 'files must come from createStorage.');

  async function put(key: string, source: Source, options: WriteOptions = {}): Promise<void> {
    const { visibility, contentType = typeOf?.(key) || undefined, contentLength, metadata, signal } = options;
    checkPrivate(visibility);
    await files.put(key, source, { contentType, size: contentLength, metadata, signal });
  }

  async function copy(from: string, to: string, { visibility, signal }: WriteOptions = {}): Promise<void> {
    checkPrivate(visibility);
    await (from === to ? files.head(from, { signal }) : files.copy(from, to, { signal }));
  }

  /** The size of a framed version 1 file, which is known only by decrypting it. */
  async function measure(key: string): Promise<number> {
    let size = 0;
    for await (const { length } of new ByteReader((await files.get(key)).body)) size += length;
    return size;
  }

  const driver: DriverContract = {
    exists: (key) => files.exists(key),
    get: async (key) => (await files.get(key)).text(),
    getBytes: async (key) => (await files.get(key)).bytes(),
    getStream: async (key) => Readable.fromWeb((await files.get(key)).body as ReadableStream),
    async getMetaData(key) {
      const { size, contentType, etag, lastModified } = await files.head(key);
      return { contentLength: size ?? (await measure(key)), contentType, etag, lastModified };
    },
    getVisibility: async () => 'private',
    setVisibility: async (_key, visibility) => checkPrivate(visibility),
    getUrl: async (key) => (links?.url ? links.url(key) : refuseLink('url')),
    getSignedUrl: async (key, { expiresIn = '30 mins', ...rest } = {}) =>
      links?.sign ? links.sign(key, { expiresInSeconds: toSeconds(expiresIn), ...rest }) : refuseLink('sign'),
    async getSignedUploadUrl() {
      throw new AcsError(
        'unsupported',
        'A direct upload to the bucket would be stored as plaintext. Send it through your server, with @acs/uploads or @acs/http/multer.',
      );
    },
    put,
    async putStream(key, contents, options) {
      // FlyDrive's other drivers take streams of text too, which this turns into bytes.
      const bytes = pipeline(contents, new PassThrough({ writableObjectMode: true, highWaterMark: 1 }), ignore);
      await put(key, bytes, options).finally(() => bytes.destroy());
    },
    copy,
    async move(from, to, options) {
      await copy(from, to, options);
      if (from !== to) await files.delete(from);
    },
    delete: (key) => files.delete(key),
    async deleteAll(folder) {
      for await (const { key } of files.list({ prefix: folderPrefix(folder) })) await files.delete(key);
    },
    listAll: (folder, options) => listPage(files, driver, folder, options),
  };
  return driver;
}

function checkPrivate(visibility: string = 'private'): void {
  if (visibility === 'private') return;
  throw new AcsError(
    'unsupported',
    'A public object would hand out ciphertext. Keep it private, and serve it from a route with @acs/http.',
  );
}

function refuseLink(builder: keyof FlydriveLinks): never {
  throw new AcsError(
    'unsupported',
    `The bucket's own URL would hand out ciphertext. Give flydriveDriver links.${builder}, to address a route that decrypts.`,
  );
}

const SECONDS_IN: [RegExp, number][] = [
  [/^(s|secs?|seconds?)?$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
  [/^(w|weeks?)$/, 604_800],
  [/^(y|yrs?|years?)$/, 31_557_600],
];

function toSeconds(duration: string | number): number {
  const [, count, unit = ''] = /^\s*(\d*\.?\d+)\s*([a-z]*)\s*$/.exec(String(duration).toLowerCase()) ?? [];
  const seconds = SECONDS_IN.find(([names]) => names.test(unit))?.[1];
  if (count && seconds) return checkInteger(Math.round(Number(count) * seconds), 'expiresIn', 1);
  throw new AcsError(
    'invalid_argument',
    `expiresIn must be seconds or a time such as "30 mins", not ${quote(String(duration))}.`,
  );
}
