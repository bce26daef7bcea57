import { AcsError } from '@acs/crypto';
import type { Cancellable } from '@acs/storage/driver';
import { HEADER_NAME, withStorageErrors } from '@acs/storage/internal';
import { append } from './append.js';
import { checkSize, create } from './create.js';
import { complete, discard, sweep } from './finish.js';
import { resolveSettings, type Settings, uploadSettings } from './settings.js';
import { Session } from './state/session.js';
import type { UploadStatus, Uploads, UploadsOptions } from './types.js';

export { OffsetConflict } from './state/session.js';
export type { CreateOptions, UploadStatus, UploadStore, Uploads, UploadsOptions } from './types.js';

/**
 * Takes a file as plaintext chunks of any size, over any number of requests, and encrypts them into the store's own
 * upload in parts. The result is an ordinary object, of version 2 unless `format` is 1.
 *
 * @example
 * ```ts
 * const uploads = createUploads({ storage: files });
 * const { id } = await uploads.create('video.mp4', { size });
 * await uploads.append(id, 0, chunk);
 * await uploads.complete(id);
 * ```
 */
export function createUploads(options: UploadsOptions): Uploads {
  const settings = resolveSettings(options);
  const run = <T>({ signal }: Cancellable, work: (call: Cancellable) => Promise<T>): Promise<T> =>
    withStorageErrors('Working on the upload', signal, () => work({ signal }));
  return uploadSettings.attach<Uploads>(settings, {
    create: (key, given = {}) => run(given, () => create(settings, key, given)),
    append: (id, offset, source, given = {}) => run(given, (call) => append(settings, id, offset, source, call)),
    status: (id, given = {}) => run(given, (call) => status(settings, id, call)),
    setSize: (id, size, given = {}) => run(given, (call) => setSize(settings, id, size, call)),
    complete: (id, given = {}) => run(given, (call) => complete(settings, id, call)),
    abort: (id, given = {}) => run(given, async (call) => void (await discard(settings, id, call))),
    sweep: (given = {}) => run(given, (call) => sweep(settings, call)),
  });
}

async function status(settings: Settings, id: string, call: Cancellable): Promise<UploadStatus> {
  const { key, state } = await Session.open(settings, id, call);
  const { upload, offset, size, createdAt, phase } = state;
  const { [HEADER_NAME]: _header, ...metadata } = upload.metadata;
  return { key, offset, size, metadata, createdAt: new Date(createdAt), done: phase === 'done' };
}

async function setSize(settings: Settings, id: string, size: number, call: Cancellable): Promise<void> {
  checkSize(settings, size);
  const session = await Session.open(settings, id, call);
  const { offset, size: declared } = session.state;
  if (declared === size) return;
  if (declared !== undefined)
    throw new AcsError('invalid_argument', `The upload's size is already declared as ${declared}.`);
  if (size < offset) throw new AcsError('invalid_argument', `The upload already has ${offset} bytes.`);
  await session.update({ size }, call);
}
