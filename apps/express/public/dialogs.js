import { call, pathTo } from './api.js';
import { $, attempt, element, formatKeys, fromTemplate, printable } from './dom.js';

const dialog = $('dialog');
// Removing a video stops it.
dialog.onclose = () => dialog.open || $('div', dialog).replaceChildren();

function show(title, content) {
  $('h2', dialog).textContent = printable(title);
  $('div', dialog).replaceChildren(content);
  dialog.showModal();
}

export function preview({ key, contentType }, src) {
  const media = contentType.startsWith('image/')
    ? element('img', { src, alt: printable(key) })
    : element('video', { src, controls: true, playsInline: true });
  media.onerror = () => media.replaceWith('This file cannot be shown here.');
  show(key, media);
}

export async function share({ key }) {
  const form = fromTemplate('#share');
  const lifetime = $('select', form);
  const link = $('input', form);
  async function sign() {
    link.value = '';
    link.value = (await call('POST', pathTo('/links', key), { expiresInSeconds: Number(lifetime.value) })).url;
  }
  lifetime.onchange = () => attempt(sign);
  $('button', form).onclick = async () => {
    link.select();
    const copied = await navigator.clipboard?.writeText(link.value).then(
      () => true,
      () => false,
    );
    $('small', form).textContent = copied ? 'Copied.' : 'Copy the selected link.';
  };
  await sign();
  show(key, form);
}

export async function inspect({ key }) {
  const { encryption, size, storedSize, firstBytes } = await call('GET', pathTo('/stored', key));
  const facts = {
    Format: encryption ? `Version ${encryption.version}` : 'Not encrypted',
    ...(encryption && { Keys: formatKeys(encryption), Context: JSON.stringify(encryption.context) }),
    Plaintext: size === undefined ? 'Unknown' : `${size.toLocaleString()} bytes`,
    Stored: `${storedSize.toLocaleString()} bytes`,
  };
  const view = fromTemplate('#stored');
  for (const [name, value] of Object.entries(facts)) {
    $('dl', view).append(element('dt', { textContent: name }), element('dd', { textContent: printable(value) }));
  }
  $('pre', view).textContent = (firstBytes.match(/.{1,32}/g) ?? []).map(dumpLine).join('\n');
  show(key, view);
}

function dumpLine(hex, line) {
  const pairs = hex.match(/../g);
  const text = String.fromCharCode(...pairs.map((pair) => Number.parseInt(pair, 16))).replace(/[^ -~]/g, '.');
  return `${(line * 16).toString(16).padStart(4, '0')}  ${pairs.join(' ').padEnd(47)}  ${text}`;
}
