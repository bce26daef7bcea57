import { call, pathTo } from './api.js';
import { inspect, preview, share } from './dialogs.js';
import { $, attempt, formatKeys, formatSize, fromTemplate, printable } from './dom.js';
import { followRotation } from './rotation.js';
import { upload } from './upload.js';

let session;
let files = [];

async function refresh() {
  files = await call('GET', '/files');
  $('#files').replaceChildren(...files.map(fileRow));
  $('#count').textContent = files.length || 'none yet';
}

function fileRow(file) {
  const { key, size, storedSize, contentType, encryption } = file;
  const url = pathTo(session.viewPath, key);
  const row = fromTemplate('#file-row');
  const keys = encryption ? `key ${formatKeys(encryption)}` : 'not a readable encrypted file';
  $('strong', row).textContent = printable(key);
  $('small', row).textContent = `${formatSize(size ?? storedSize)} · ${printable(keys)}`;
  Object.assign($('a', row), { href: url, download: printable(key.split('/').pop()) });
  $('[name=preview]', row).hidden = !/^(image|video)\//.test(contentType);
  for (const [name, action] of Object.entries({ preview, share, inspect, remove })) {
    $(`[name=${name}]`, row).onclick = () => attempt(() => action(file, url));
  }
  for (const control of $('.actions', row).children) control.ariaLabel = `${control.textContent} ${printable(key)}`;
  return row;
}

async function remove({ key }) {
  if (!confirm(`Delete ${printable(key)}?`)) return;
  await call('DELETE', pathTo('/files', key));
  await refresh();
  $('#files-title').focus();
}

function uploadAll(chosen) {
  for (const file of chosen) {
    const taken = files.some(({ key }) => key === file.name);
    if (!taken || confirm(`Replace ${printable(file.name)}?`)) attempt(() => upload(file, session, refresh));
  }
}

$('#drop input').onchange = ({ target }) => {
  uploadAll(target.files);
  target.value = '';
};

for (const type of ['dragover', 'dragleave', 'drop']) {
  addEventListener(type, (event) => {
    event.preventDefault();
    $('#drop').classList.toggle('over', type === 'dragover');
    if (type === 'drop' && session) uploadAll(event.dataTransfer.files);
  });
}

$('#rotation button').onclick = () =>
  attempt(async () => {
    await call('POST', '/rotation');
    await followRotation();
    await refresh();
  });

attempt(async () => {
  session = await call('POST', '/session');
  $('#rotation p').textContent = session.makesKeys
    ? 'Make a new development key, and move every file to it.'
    : 'Move every file from the previous keys to the configured one.';
  $('main').hidden = false;
  await refresh();
  await followRotation();
});
