import { type Cancellable, sweepDirectUploads } from '@acs/storage/driver';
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
    startUpload: (key, call) => run('Starting the upload', call, (given) => startUpload(settings, key, given)),
    resumeUpload: (id, call) => run('Resuming the upload', call, (given) => resumeUpload(settings, id, given)),
    finishUpload: (id, call) => run('Finishing the upload', call, (given) => finishUpload(settings, id, given)),
    abortUpload: (id, call) => run('Aborting the upload', call, (given) => abortUpload(settings, id, given)),
    sweep: (call) =>
      run('Sweeping the uploads', call, ({ signal }) =>
        sweepDirectUploads(settings.whole.driver, { before: new Date(Date.now() - UPLOAD_LIFE), signal }),
      ),
    startDownload: (key, call) => run('Starting the download', call, (given) => startDownload(settings, key, given)),
  };
}

/** Runs a call with its options, or with none, and gives its failure a code. */
function run<Call extends Cancellable, T>(
  doing: string,
  call: Call | undefined,
  work: (call: Call) => Promise<T>,
): Promise<T> {
  return withStorageErrors(doing, call?.signal, () => work(Object(call)));
}
