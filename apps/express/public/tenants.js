// Tenants, their files, and erasing one.

import { call, pathTo } from './api.js';
import { $, attempt, element, formatDate, formatSize, fromTemplate, printable } from './dom.js';

let viewPath;
/** Why a copy of an erased tenant's key may remain, by its name. */
const doubts = new Map();

export function showTenants(session) {
  viewPath = session.viewPath;
  return refresh();
}

async function refresh() {
  const tenants = await call('GET', '/tenants');
  $('#tenants').replaceChildren(...(await Promise.all(tenants.map(tenantCard))));
}

async function tenantCard({ name, state, erasedAt }) {
  const { entries, next } = await call('GET', `/tenant-files?${new URLSearchParams({ prefix: `${name}/` })}`);
  const card = fromTemplate('#tenant');
  card.ariaLabel = printable(name);
  $('h3', card).textContent = printable(name);
  $('small', card).textContent = describe(name, state, erasedAt);
  $('.actions', card).hidden = state === 'erased';
  $('ul', card).append(...entries.map((entry) => fileRow(entry, name)));
  if (next)
    $('ul', card).append(
      element('li', { className: 'row note', textContent: `Only the first ${entries.length} are shown.` }),
    );
  $('input', card).onchange = ({ target }) => attempt(() => add(name, [...target.files]));
  $('button', card).onclick = () => attempt(() => erase(name));
  return card;
}

function describe(name, state, erasedAt) {
  if (state === 'active') return 'Has a key of its own.';
  if (state !== 'erased') return `Its key is ${state}.`;
  const erased = `Erased on ${formatDate(erasedAt)}. Its files are still in the store, and its key is gone.`;
  return [erased, ...(doubts.get(name) ?? [])].map(printable).join(' ');
}

function fileRow({ key, folder, storedSize, problem }, tenant) {
  const name = printable((key ?? folder).slice(tenant.length + 1));
  const about = element('div', { className: 'about' });
  about.append(element('strong', { textContent: name }));
  if (key) about.append(element('small', { textContent: `${formatSize(storedSize)} of ciphertext` }));
  if (problem) about.append(element('small', { className: 'danger', textContent: `Cannot be opened. ${problem}` }));
  const row = element('li', { className: 'row' });
  row.append(about);
  const link = {
    href: `${pathTo(viewPath, key)}?tenant`,
    download: name,
    textContent: 'Download',
    className: 'button',
  };
  if (key && !problem) row.append(element('a', { ...link, ariaLabel: `Download ${name}` }));
  return row;
}

async function add(tenant, files) {
  try {
    for (const file of files) await call('PUT', pathTo('/tenant-files', `${tenant}/${file.name}`), file);
  } finally {
    await refresh();
  }
}

async function erase(name) {
  const typed = prompt(`Nobody will be able to read the files of ${printable(name)} again. Type its name to erase it.`);
  if (typed === null) return;
  if (typed.trim() !== name) throw new Error('That is not its name, so nothing was erased.');
  doubts.set(name, (await call('DELETE', pathTo('/tenants', name))).doubts);
  await refresh();
}

$('#new-tenant').onsubmit = (event) => {
  event.preventDefault();
  attempt(async () => {
    await call('PUT', pathTo('/tenants', event.target.tenant.value.trim().toLowerCase()));
    event.target.reset();
    await refresh();
  });
};
