import { directTransfer, unfinishedDirect } from './direct-transfer.js';
import { $, attempt, element, formatSize, fromTemplate, printable } from './dom.js';
import { tusTransfer, unfinishedTus } from './tus-transfer.js';

/** The rows of uploads that were left unfinished before the page was loaded. */
const unfinished = new Map();

function addRow(key) {
  const row = fromTemplate('#upload-row');
  const [bar, note, toggle, cancel] = ['progress', 'small', '[name=toggle]', '[name=cancel]'].map((selector) =>
    $(selector, row),
  );
  $('strong', row).textContent = printable(key);
  bar.ariaLabel = printable(key);
  $('#uploads').append(row);
  return { row, bar, note, toggle, cancel };
}

/**
 * Uploads a file, in a row of its own, and resolves when it first stops for any reason. The same file chosen again, even after
 * a reload, carries on where it stopped.
 */
export async function upload(file, key, { direct }, onStored) {
  let onStopped;
  const hasStopped = new Promise((resolve) => {
    onStopped = resolve;
  });
  const transfer = await (direct ? directTransfer : tusTransfer)(file, key, {
    onProgress(sent, total) {
      bar.value = sent / (total || 1);
      note.textContent = `${formatSize(sent)} of ${formatSize(total)}`;
    },
    onError: stopped,
    onSuccess() {
      row.remove();
      onStored();
      onStopped();
    },
  });
  unfinished.get(`${file.size} ${key}`)?.remove();
  const { row, bar, note, toggle, cancel } = addRow(key);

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
    onStopped();
  }

  cancel.onclick = () => {
    row.remove();
    $('#drop input').focus();
    // If the server cannot be told, the upload expires.
    transfer.cancel().catch(() => {});
    onStopped();
  };

  start();
  await hasStopped;
}

/** Shows this browser's unfinished uploads. A page cannot keep a file over a reload, so the user chooses it again. */
export async function showUnfinished({ direct }, onChosen) {
  for (const { key, size, sent, discard } of await (direct ? unfinishedDirect() : unfinishedTus())) {
    const { row, bar, note, toggle, cancel } = addRow(key);
    unfinished.set(`${size} ${key}`, row);
    Object.assign(bar, { value: (sent ?? 0) / (size || 1), hidden: sent === undefined });
    const progress = sent === undefined ? formatSize(size) : `${formatSize(sent)} of ${formatSize(size)}`;
    note.textContent = `Unfinished, ${progress}. Choose the file again to go on.`;
    toggle.textContent = 'Choose file';
    const input = element('input', { type: 'file' });
    toggle.onclick = () => input.click();
    input.onchange = () =>
      attempt(() => {
        const [file] = input.files;
        input.value = '';
        if (file.size !== size || !`/${key}`.endsWith(`/${file.name}`))
          throw new Error(`That is not ${printable(key)}.`);
        onChosen(file, key);
      });
    cancel.onclick = () => attempt(() => discard().then(() => row.remove()));
  }
}
