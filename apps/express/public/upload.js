import { headers } from './api.js';
import { $, attempt, formatSize, fromTemplate, printable } from './dom.js';

/** Uploads a file, in a row of its own. The same file chosen again, even after a reload, carries on where it stopped. */
export async function upload(file, onStored) {
  const row = fromTemplate('#upload-row');
  const [bar, note, toggle] = ['progress', 'small', '[name=toggle]'].map((selector) => $(selector, row));
  $('strong', row).textContent = printable(file.name);
  bar.ariaLabel = printable(file.name);

  const transfer = new tus.Upload(file, {
    endpoint: '/uploads',
    headers,
    metadata: { filename: file.name, filetype: file.type },
    chunkSize: 8 * 1024 * 1024,
    removeFingerprintOnSuccess: true,
    onProgress(sent, total) {
      bar.value = sent / (total || 1);
      note.textContent = `${formatSize(sent)} of ${formatSize(total)}`;
    },
    onError: (error) => stopped(error.originalResponse?.getBody() || 'The connection was lost.'),
    onSuccess() {
      row.remove();
      attempt(onStored);
    },
  });

  function start() {
    note.textContent = 'Starting…';
    toggle.textContent = 'Pause';
    toggle.onclick = () => transfer.abort().then(() => stopped('Paused.'));
    transfer.start();
  }

  function stopped(reason) {
    note.textContent = reason;
    toggle.textContent = 'Resume';
    toggle.onclick = start;
  }

  $('[name=cancel]', row).onclick = () => {
    row.remove();
    $('#drop input').focus();
    // If the server cannot be told, the upload expires.
    transfer.abort(true).catch(() => {});
  };

  const [earlier] = await transfer.findPreviousUploads();
  if (earlier) transfer.resumeFromPreviousUpload(earlier);
  $('#uploads').append(row);
  start();
}
