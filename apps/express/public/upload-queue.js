// Takes the files and folders that are chosen or dropped, and uploads a few at a time.

import { headers, pathTo } from './api.js';
import { $, attempt, formatCount, printable, showError } from './dom.js';
import { currentFolder, refresh } from './files.js';
import { showUnfinished, upload } from './upload.js';

const AT_ONCE = 3;
const waiting = [];
let running = 0;
let refreshing;

export async function acceptUploads(session) {
  function add(chosen) {
    // One answer about replacing holds for all that was chosen together.
    const batch = { size: chosen.length };
    for (const one of chosen) waiting.push({ ...one, batch });
    startMore(session);
  }

  for (const input of document.querySelectorAll('#drop input')) {
    input.onchange = () => {
      add(Array.from(input.files, (file) => ({ file, key: currentFolder() + (file.webkitRelativePath || file.name) })));
      input.value = '';
    };
  }

  for (const type of ['dragover', 'dragleave', 'drop']) {
    addEventListener(type, (event) => {
      event.preventDefault();
      $('#drop').classList.toggle('over', type === 'dragover');
      if (type === 'drop' && !$('#files-view').hidden)
        attempt(async () => add(await dropped(event.dataTransfer, currentFolder())));
    });
  }

  await showUnfinished(session, (file, key) => add([{ file, key }]));
}

/** The items can be read only during the event, so all are taken before the first wait. */
async function dropped({ items }, folder) {
  const taken = [...items]
    .filter(({ kind }) => kind === 'file')
    .map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
  const found = taken.map(([entry, file]) =>
    entry?.isDirectory ? filesIn(entry, folder) : { file, key: folder + file.name },
  );
  const files = (await Promise.all(found)).flat();
  if (taken.length > 0 && files.length === 0) throw new Error('That folder has no files in it.');
  return files;
}

async function filesIn(entry, folder) {
  const key = folder + entry.name;
  if (entry.isFile) return [{ key, file: await new Promise((resolve, reject) => entry.file(resolve, reject)) }];
  const reader = entry.createReader();
  const found = [];
  // Each call gives only some of the entries.
  for (;;) {
    const entries = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return found.flat();
    for (const inner of entries) found.push(await filesIn(inner, `${key}/`));
  }
}

function startMore(session) {
  while (running < AT_ONCE && waiting.length > 0) {
    running++;
    send(waiting.shift(), session)
      .catch(showError)
      .finally(() => {
        running--;
        startMore(session);
      });
  }
  $('#waiting').textContent = waiting.length > 0 ? `${formatCount(waiting.length, 'more file')} waiting` : '';
}

async function send({ file, key, batch }, session) {
  // If the server cannot be reached, the upload's own row says so.
  const status = await fetch(pathTo('/stored', key), { method: 'HEAD', headers }).then(
    ({ status }) => status,
    () => 404,
  );
  // A file that cannot be read gives 500, and is still there.
  if (status === 200 || status === 500) {
    batch.replaces ??= confirm(`Replace ${printable(key)}${batch.size > 1 ? ', and any others that exist' : ''}?`);
    if (!batch.replaces) return;
  }
  await upload(file, key, session, refreshSoon);
}

/** Many small files finish in quick succession, and the list is fetched once for several of them. */
function refreshSoon() {
  if (refreshing) return;
  refreshing = setTimeout(
    () => {
      refreshing = undefined;
      refresh().catch(showError);
    },
    waiting.length > 0 ? 1000 : 50,
  );
}
