import { headers } from './api.js';

/** Sends a file to the app, which encrypts it. */
export async function tusTransfer(file, { onProgress, onError, onSuccess }) {
  const transfer = new tus.Upload(file, {
    endpoint: '/uploads',
    headers,
    metadata: { filename: file.name, filetype: file.type },
    chunkSize: 8 * 1024 * 1024,
    removeFingerprintOnSuccess: true,
    onProgress,
    onError: (error) => onError(error.originalResponse?.getBody() || 'The connection was lost.'),
    onSuccess,
  });
  const [earlier] = await transfer.findPreviousUploads();
  if (earlier) transfer.resumeFromPreviousUpload(earlier);
  return { start: () => transfer.start(), pause: () => transfer.abort(), cancel: () => transfer.abort(true) };
}
