import { headers } from './api.js';

/** Sends a file to the app, which encrypts it. */
export async function tusTransfer(file, key, { onProgress, onError, onSuccess }) {
  const transfer = new tus.Upload(file, {
    endpoint: '/uploads',
    headers,
    metadata: { filename: key, filetype: file.type },
    // The same file may be on its way to two folders.
    fingerprint: async () => ['tus-br', key, file.type, file.size, file.lastModified, '/uploads'].join('-'),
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

/** The uploads that this browser began, and that the server still has. */
export async function unfinishedTus() {
  const { urlStorage } = tus.defaultOptions;
  const found = (await urlStorage.findAllUploads()).map(async ({ uploadUrl, urlStorageKey, size, metadata }) => {
    const ask = (method) => fetch(uploadUrl, { method, headers: { ...headers, 'tus-resumable': '1.0.0' } });
    const forget = () => urlStorage.removeUpload(urlStorageKey);
    // Another program may once have used this address, and the token goes to this app alone.
    if (!uploadUrl?.startsWith(`${location.origin}/uploads/`) && !uploadUrl?.startsWith('/uploads/')) return [];
    const answer = await ask('HEAD');
    const sent = Number(answer.headers.get('upload-offset'));
    const isOver = [404, 410].includes(answer.status) || (answer.ok && sent === size);
    if (isOver) await forget();
    return isOver ? [] : { key: metadata.filename, size, sent, discard: () => ask('DELETE').then(forget) };
  });
  return (await Promise.all(found)).flat();
}
