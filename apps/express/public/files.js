// The list of files: one page of one folder.

import { call, pathTo } from './api.js';
import { canPreview, inspect, preview, share } from './dialogs.js';
import { $, attempt, element, formatCount, formatDate, formatSize, fromTemplate, printable } from './dom.js';
import { folderLink } from './navigation.js';

let viewPath;
let folder = '';
/** Where each page up to this one starts. */
let starts = [''];
let page;
let latestRequest = 0;
const selected = new Set();
/** The object key of each checkbox. It is kept out of the document, since it may hold control characters. */
const keysOfBoxes = new WeakMap();

export const currentFolder = () => folder;

export async function showFiles(session, query) {
  viewPath = session.viewPath;
  folder = query.get('folder') ?? '';
  $('#search').value = '';
  showPath();
  if (!page && folder === '') showPage(await call('GET', '/first-page'));
  await turnTo(['']);
}

function turnTo(newStarts) {
  starts = newStarts;
  selected.clear();
  return refresh();
}

/** Lists the current page again. */
export async function refresh() {
  const request = ++latestRequest;
  const query = new URLSearchParams({ prefix: folder + $('#search').value, after: starts.at(-1) });
  const fresh = await call('GET', `/files?${query}`);
  if (request !== latestRequest) return;
  if (fresh.entries.length === 0 && starts.length > 1) return turnTo(starts.slice(0, -1));
  showPage(fresh);
}

function showPath() {
  const names = folder.split('/').slice(0, -1);
  const links = ['Files', ...names].map((name, depth) => {
    const href = folderLink(
      names
        .slice(0, depth)
        .map((one) => `${one}/`)
        .join(''),
    );
    return element(depth === names.length ? 'span' : 'a', { href, textContent: printable(name) });
  });
  $('#files-title').replaceChildren(...links.flatMap((link, depth) => (depth === 0 ? link : [' / ', link])));
}

function showPage(fresh) {
  const shown = { ...fresh, folder };
  // Drawing the same rows again would take the focus from one of them.
  if (JSON.stringify(shown) !== JSON.stringify(page))
    $('#files').replaceChildren(...fresh.entries.map((entry) => (entry.folder ? folderRow(entry) : fileRow(entry))));
  page = shown;
  for (const key of selected) if (!keysOnPage().includes(key)) selected.delete(key);
  $('#pages').hidden = starts.length === 1 && !page.next;
  $('#pages [name=previous]').disabled = starts.length === 1;
  $('#pages [name=next]').disabled = !page.next;
  showSelection();
}

const keysOnPage = () => page.entries.flatMap(({ key }) => key ?? []);

function showSelection() {
  const total = keysOnPage().length;
  for (const box of document.querySelectorAll('#files input')) box.checked = selected.has(keysOfBoxes.get(box));
  const isAll = total > 0 && selected.size === total;
  Object.assign($('#selection input'), {
    checked: isAll,
    indeterminate: selected.size > 0 && !isAll,
    disabled: total === 0,
  });
  $('#selection .actions').hidden = selected.size === 0;
  $('#count').textContent = selected.size > 0 ? `${selected.size} selected` : describePage(total);
}

function describePage(files) {
  const folders = page.entries.length - files;
  if (page.entries.length === 0) return $('#search').value ? 'No name here starts with that.' : 'No files yet.';
  const counts = [folders > 0 && formatCount(folders, 'folder'), files > 0 && formatCount(files, 'file')];
  return `${$('#pages').hidden ? '' : `Page ${starts.length}: `}${counts.filter(Boolean).join(' and ')}`;
}

function folderRow(entry) {
  const row = fromTemplate('#folder-row');
  Object.assign($('a', row), {
    href: folderLink(entry.folder),
    textContent: printable(entry.folder.slice(folder.length)),
  });
  return row;
}

function fileRow(file) {
  const { key, size, storedSize, lastModified, problem } = file;
  const url = pathTo(viewPath, key);
  const name = printable(key.slice(folder.length));
  const row = fromTemplate('#file-row');
  const box = Object.assign($('input', row), { ariaLabel: `Select ${name}` });
  keysOfBoxes.set(box, key);
  box.onchange = () => {
    selected[box.checked ? 'add' : 'delete'](key);
    showSelection();
  };
  $('strong', row).textContent = name;
  $('small', row).textContent = `${formatSize(size ?? storedSize)} · ${formatDate(lastModified)}`;
  $('small.danger', row).textContent = problem ? `Cannot be opened. ${problem}` : '';
  Object.assign($('a', row), { href: url, download: printable(key.split('/').pop()) });
  for (const control of row.querySelectorAll('a, [name=share]')) control.hidden = Boolean(problem);
  $('[name=preview]', row).hidden = Boolean(problem) || !canPreview(file);
  for (const [action, run] of Object.entries({ preview, share, inspect, remove: () => remove([key]) }))
    $(`[name=${action}]`, row).onclick = () => attempt(() => run(file, url));
  for (const control of $('.actions', row).children) control.ariaLabel = `${control.textContent} ${name}`;
  return row;
}

async function remove(keys) {
  if (!confirm(`Delete ${keys.length === 1 ? printable(keys[0]) : formatCount(keys.length, 'file')}?`)) return;
  try {
    for (const key of keys) await call('DELETE', pathTo('/files', key));
  } finally {
    await refresh();
  }
  $('#files-title').focus();
}

$('#selection input').onchange = ({ target }) => {
  for (const key of keysOnPage()) selected[target.checked ? 'add' : 'delete'](key);
  showSelection();
};
$('#selection [name=remove]').onclick = () => attempt(() => remove([...selected]));
$('#selection [name=download]').onclick = async () => {
  for (const link of document.querySelectorAll('#files li:has(:checked) a:not([hidden])')) {
    link.click();
    // Browsers drop downloads that start at the same moment.
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
};

let typing;
$('#search').oninput = () => {
  clearTimeout(typing);
  typing = setTimeout(() => attempt(() => turnTo([''])), 150);
};

for (const [name, startsOf] of [
  ['next', () => [...starts, page.next]],
  ['previous', () => starts.slice(0, -1)],
]) {
  $(`#pages [name=${name}]`).onclick = () =>
    attempt(async () => {
      if (name === 'next' ? starts.at(-1) === page.next : starts.length === 1) return;
      await turnTo(startsOf());
      $('#files-title').focus();
    });
}
