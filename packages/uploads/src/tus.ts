/**
 * A data store for the tus server, which encrypts each upload.
 *
 * @module
 */

import type { Readable } from 'node:stream';
import { DataStore, ERRORS, type Locker, Upload } from '@tus/server';
import { NOTES } from './create.js';
import { uploadSettings } from './settings.js';
import { Session } from './state/session.js';
import { withSafeErrors } from './tus/errors.js';
import { tusLocker } from './tus/locker.js';
import type { CreateOptions, Uploads } from './types.js';

/** Where and how a finished upload is stored. */
export interface TusTarget extends Pick<CreateOptions, 'contentType' | 'metadata' | 'context' | 'ifAbsent'> {
  key: string;
}

/** Options of `tusOptions`. */
export interface TusOptions {
  /**
   * Decides about each new upload, and may throw `{ status_code, body }` to refuse it. By default the key is the
   * upload's id. Unless it returns a `contentType`, that is the client's `filetype`, if valid.
   */
  target?: (upload: Upload) => TusTarget | Promise<TusTarget>;
  /** Is called with each failure, whose details the client does not see. */
  onError?: (error: unknown) => unknown;
}

const MEDIA_TYPE = /^[\w!#$&^.+-]{1,127}\/[\w!#$&^.+-]{1,127}( *;[ -~]{0,255})?$/;

/**
 * The data store and locker with which `@tus/server` encrypts what it receives.
 *
 * @example
 * ```ts
 * const server = new Server({ path: '/uploads', ...tusOptions(uploads) });
 * ```
 */
export function tusOptions(uploads: Uploads, options: TusOptions = {}): { datastore: DataStore; locker: Locker } {
  const settings = uploadSettings.of(uploads);
  const { target = ({ id }): TusTarget => ({ key: id }), onError } = options;
  const runSafely = withSafeErrors(onError);

  async function begin(upload: Upload): Promise<Upload> {
    const { id, size, metadata: notes } = upload;
    const filetype = notes?.filetype?.trim() ?? '';
    const { key, ...given } = await target(upload);
    const contentType = MEDIA_TYPE.test(filetype) ? filetype : undefined;
    const creating = { contentType, ...given, id, size, [NOTES]: notes };
    await uploads.create(key, creating);
    // The server goes on with the object that it passed.
    return Object.assign(upload, await describe(id));
  }

  /** A client treats the full offset as success. So until the file exists, it is asked for the last byte again. */
  async function describe(id: string): Promise<Upload> {
    const { offset, size, done, createdAt } = await uploads.status(id);
    const { key, state } = await Session.open(settings, id, {});
    const unstored = offset === size && !done;
    if (unstored && size === 0) await uploads.complete(id);
    return new Upload({
      id,
      size,
      offset: unstored && size > 0 ? offset - 1 : offset,
      metadata: state.notes,
      creation_date: createdAt.toISOString(),
      storage: { type: 'acs', path: key },
    });
  }

  async function write(body: Readable, id: string, start: number): Promise<number> {
    // If a failure here destroyed the body, the server would answer 400 for that, and the client would give up.
    const { offset } = await uploads
      .append(id, start, body.iterator({ destroyOnReturn: false }))
      .catch((error: unknown) => Promise.reject(body.errored ? ERRORS.ABORTED : error));
    // The body also ends normally when its request is aborted, so only the size tells that the file is whole.
    if (offset === (await uploads.status(id)).size) await uploads.complete(id);
    return offset;
  }

  async function terminate(id: string): Promise<void> {
    await uploads.status(id);
    await uploads.abort(id);
  }

  const methods: Partial<DataStore> = {
    extensions: ['creation', 'creation-with-upload', 'creation-defer-length', 'termination', 'expiration'],
    create: (upload) => runSafely(() => begin(upload)),
    getUpload: (id) => runSafely(() => describe(id)),
    write: (body, id, offset) => runSafely(() => write(body, id, offset)),
    declareUploadLength: (id, size) => runSafely(() => uploads.setSize(id, size)),
    remove: (id) => runSafely(() => terminate(id)),
    deleteExpired: () => uploads.sweep(),
    getExpiration: () => settings.ttl,
  };
  return { datastore: Object.assign(new DataStore(), methods), locker: tusLocker(settings, runSafely) };
}
