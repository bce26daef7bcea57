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

const MAX_TEXT = 256 * 1024;

/** How to show each kind of file. Text is fetched and shown as text, so that even HTML cannot run. */
const PREVIEWS = [
  [/^image\//i, ({ key }, src) => element('img', { src, alt: printable(key) })],
  [/^video\//i, (_file, src) => element('video', { src, controls: true, playsInline: true })],
  [/^audio\//i, (_file, src) => element('audio', { src, controls: true })],
  [/^application\/pdf$/i, ({ key }, src) => element('iframe', { src, title: printable(key) })],
  [/^text\/|^application\/(json|xml|(x-)?yaml)\b/i, textOf],
];

const previewFor = ({ contentType = '' }) => PREVIEWS.find(([type]) => type.test(contentType))?.[1];

export const canPreview = (file) => previewFor(file) !== undefined;

export async function preview(file, src) {
  const content = await previewFor(file)(file, src);
  content.onerror = () => content.replaceWith('This file cannot be shown here.');
  show(file.key, content);
}

async function textOf({ size }, src) {
  const isLong = size > MAX_TEXT;
  const response = await fetch(src, { headers: isLong ? { range: `bytes=0-${MAX_TEXT - 1}` } : {} });
  if (!response.ok) throw new Error('This file cannot be opened. Inspect it to see why.');
  const bytes = new Uint8Array(await response.arrayBuffer());
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes) + (isLong ? '\n\n… Download the file to see the rest.' : '');
  return element('pre', { className: 'text', tabIndex: 0, textContent: text });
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
  const { encryption, size, storedSize, firstBytes, problem } = await call('GET', pathTo('/stored', key));
  const facts = {
    Opens: problem ? `No. ${problem}` : 'Yes',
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
