import { AcsError, type Cipher, type Context } from '@acs/crypto';
import { cipherSettings, openWithDataKey } from '@acs/crypto/internal';
import type { Storage, StorageDriver } from '@acs/storage';
import { notFound } from '@acs/storage/driver';
import { describeFile, exportFileKey, settingsOf, startReading, withStorageErrors } from '@acs/storage/internal';
import { defaultFilename, type FindCall, type Found } from './find-file.js';
import { type Grant, openToken, sealToken } from './key-link-token.js';
import { checkBaseUrl, expiryOf, MAX_URL_LENGTH } from './link-url.js';
import { checkRequest } from './request.js';
import { type ServeOptions, serveFound } from './serve-file.js';
import { statusOnly } from './status.js';

const PARAMETER = 'token';
const MAX_SECONDS = 7 * 24 * 3600;

/** Options of `createKeyLinks`. */
export interface KeyLinksOptions {
  /** The address of the route that calls `serve`: a URL, or a path such as `/share`. */
  url: string | URL;
  /** A cipher with the link key, which is used for nothing else. Its `previousKeys` open older links. */
  cipher: Cipher;
}

/** What a key link grants. Its holder can read none of this in the link. */
export interface KeyLinkOptions {
  /** At most 604,800, which is 7 days. */
  expiresInSeconds: number;
  /** The name that a browser saves the file under: the last part of the key by default. */
  filename?: string;
  /** Pairs that the file must have, beside the storage's own. */
  context?: Context;
  signal?: AbortSignal;
}

/** Expiring links that carry one file's data key, for a server that has the bucket but no master key. */
export interface KeyLinks {
  /** Unwraps a file's data key, and makes a link that lets anyone who has it read the file's present content. */
  sign(files: Storage, key: string, options: KeyLinkOptions): Promise<string>;
  /**
   * Answers a request for a link as `serveFile` does, without a master key. A link that is forged, changed or expired
   * gets 403, and one whose file was replaced or deleted gets 404.
   */
  serve(
    request: Request,
    driver: StorageDriver,
    options?: Pick<ServeOptions, 'download' | 'inlinePdf' | 'cacheControl' | 'onError'>,
  ): Promise<Response>;
}

/**
 * Makes and serves key links.
 *
 * @example
 * ```ts
 * const links = createKeyLinks({ url: 'https://files.example.com/', cipher: createCipher({ keys: envKey('LINK_KEY') }) });
 * const link = await links.sign(files, 'videos/intro.mp4', { expiresInSeconds: 600 }); // in the application
 * const response = await links.serve(request, r2Driver({ bucket: env.BUCKET })); // in the Worker
 * ```
 */
export function createKeyLinks(options: KeyLinksOptions): KeyLinks {
  const base = checkBaseUrl(options?.url);
  const { cipher } = options;
  if (!cipherSettings.has(cipher)) throw new AcsError('invalid_argument', 'cipher must come from createCipher.');
  if (cipherSettings.of(cipher).format !== 2)
    throw new AcsError('unsupported', "A key link is a version 2 file. Leave out the link cipher's format option.");

  return {
    sign: (files, key, link) =>
      withStorageErrors('Making the link', link?.signal, async () => {
        const settings = settingsOf(files);
        const expires = expiryOf(link?.expiresInSeconds, MAX_SECONDS);
        if (typeof (link.filename ?? '') !== 'string')
          throw new AcsError('invalid_argument', 'filename must be a string.');
        const { dataKey } = await exportFileKey(settings, key, link);
        const grant = { key: settings.prefix + key, expires, filename: link.filename ?? defaultFilename(key), dataKey };
        const token = await sealToken(cipher, grant, link.signal).finally(() => dataKey.fill(0));
        return `${base}?${PARAMETER}=${token}`;
      }),

    async serve(request, driver, serving = {}) {
      if (typeof driver?.read !== 'function')
        throw new AcsError(
          'invalid_argument',
          'serve takes a driver, such as r2Driver({ bucket }), and not a storage.',
        );
      checkRequest(request);
      if (request.url.length > MAX_URL_LENGTH) return statusOnly(414);
      const [token, another] = new URL(request.url).searchParams.getAll(PARAMETER);
      let grant: Grant | undefined;
      try {
        if (token && another === undefined) grant = await openToken(cipher, token, request.signal);
      } catch (error) {
        return serveFound(request, serving, () => Promise.reject(error));
      }
      try {
        const valid = grant && Date.now() < grant.expires * 1000 ? grant : undefined;
        return valid ? await serveFound(request, serving, (call) => findLinked(driver, valid, call)) : statusOnly(403);
      } finally {
        grant?.dataKey.fill(0);
      }
    },
  };
}

/** The key is checked at once, so that not even a `HEAD` or a 304 tells of other content at the same object key. */
async function findLinked(driver: StorageDriver, { key, filename, dataKey }: Grant, call: FindCall): Promise<Found> {
  const file = await startReading(driver, key, call);
  try {
    const opened = file.header && (await openWithDataKey(file.header, dataKey, file.source, call.signal));
    if (!opened) throw notFound(key);
    function release(): void {
      opened?.close();
      file.release();
    }
    const { etag, lastModified, contentType } = describeFile(file);
    return { info: { etag, lastModified, contentType }, filename, open: async () => opened, release };
  } catch (error) {
    file.release();
    throw error;
  }
}
