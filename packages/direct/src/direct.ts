import { sweepDirectUploads } from '@acs/storage/driver';
import { withStorageErrors } from '@acs/storage/internal';
import { startDownload } from './server/download.js';
import { finishUpload } from './server/finish.js';
import { abortUpload, resumeUpload, startUpload } from './server/start.js';
import { resolveSettings, UPLOAD_LIFE } from './settings.js';
import type { Direct, DirectOptions } from './types.js';

/**
 * Lets browsers upload to a bucket and download from it, with the encryption done in the page.
 *
 * @example
 * ```ts
 * const direct = createDirect({ storage: files });
 * const ticket = await direct.startUpload('videos/intro.mp4', { size }); // the page calls upload(ticket, file)
 * const info = await direct.finishUpload(ticket.id);
 * ```
 */
export function createDirect(options: DirectOptions): Direct {
  const settings = resolveSettings(options);
  return {
    startUpload: (key, call) =>
      withStorageErrors('Starting the upload', call?.signal, () => startUpload(settings, key, call ?? {})),
    resumeUpload: (id, call = {}) =>
      withStorageErrors('Resuming the upload', call.signal, () => resumeUpload(settings, id, call)),
    finishUpload: (id, call = {}) =>
      withStorageErrors('Finishing the upload', call.signal, () => finishUpload(settings, id, call)),
    abortUpload: (id, call = {}) =>
      withStorageErrors('Aborting the upload', call.signal, () => abortUpload(settings, id, call)),
    sweep: ({ signal } = {}) =>
      withStorageErrors('Sweeping the uploads', signal, () =>
        sweepDirectUploads(settings.whole.driver, { before: new Date(Date.now() - UPLOAD_LIFE), signal }),
      ),
    startDownload: (key, call) =>
      withStorageErrors('Starting the download', call?.signal, () => startDownload(settings, key, call ?? {})),
  };
}
