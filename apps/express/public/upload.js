import { directTransfer } from './direct-transfer.js';
import { $, attempt, formatSize, fromTemplate, printable } from './dom.js';
import { tusTransfer } from './tus-transfer.js';

/** Uploads a file, in a row of its own. The same file chosen again, even after a reload, carries on where it stopped. */
export async function upload(file, { direct }, onStored) {
  const row = fromTemplate('#upload-row');
  const [bar, note, toggle] = ['progress', 'small', '[name=toggle]'].map((selector) => $(selector, row));
  $('strong', row).textContent = printable(file.name);
  bar.ariaLabel = printable(file.name);

  const transfer = await (direct ? directTransfer : tusTransfer)(file, {
    onProgress(sent, total) {
      bar.value = sent / (total || 1);
      note.textContent = `${formatSize(sent)} of ${formatSize(total)}`;
    },
    onError: stopped,
    onSuccess() {
      row.remove();
      attempt(onStored);
    },
  });

  function start() {
    note.textContent = 'Starting…';
    toggle.textContent = 'Pause';
    toggle.onclick = () => transfer.pause().then(() => stopped('Paused.'));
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
    transfer.cancel().catch(() => {});
  };

  $('#uploads').append(row);
  start();
}
