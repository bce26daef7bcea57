const token = new URLSearchParams(location.hash.slice(1)).get('token') ?? '';
const [picker, status, list] = ['input', '[role=status]', 'ul'].map((selector) => document.querySelector(selector));

async function call(method, key, body) {
  const path = key === undefined ? '/files' : `/files/${encodeURIComponent(key)}`;
  const response = await fetch(path, { method, body, headers: { authorization: `Bearer ${token}` } });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/** Runs an action, and then shows the files or what went wrong. */
async function act(action) {
  status.textContent = 'Working…';
  try {
    await action?.();
    list.replaceChildren(...(await (await call('GET')).json()).map(row));
    status.textContent = list.children.length > 0 ? '' : 'No files yet.';
  } catch (error) {
    status.textContent = error.message;
  }
}

async function download(key) {
  const href = URL.createObjectURL(await (await call('GET', key)).blob());
  Object.assign(document.createElement('a'), { href, download: key }).click();
  URL.revokeObjectURL(href);
}

function row({ key }) {
  const button = (textContent, action) =>
    Object.assign(document.createElement('button'), { textContent, onclick: () => act(action) });
  const item = document.createElement('li');
  item.append(
    key,
    ' ',
    button('Download', () => download(key)),
    ' ',
    button('Delete', () => call('DELETE', key)),
  );
  return item;
}

picker.onchange = () =>
  act(async () => {
    for (const file of picker.files) await call('PUT', file.name, file);
    picker.value = '';
  });
act();
