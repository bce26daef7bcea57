// File names and headers are untrusted text, so nothing on this page is ever parsed as HTML.

export const $ = (selector, within = document) => within.querySelector(selector);

export const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

export const fromTemplate = (id) => document.importNode($(id).content.firstElementChild, true);

/** Escapes control characters and the marks that reorder text, with which one name could pass for another. */
export const printable = (text) =>
  text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Runs an action, and shows what went wrong. */
export async function attempt(action) {
  $('#problem').textContent = '';
  try {
    await action();
  } catch (error) {
    showError(error);
  }
}

export function showError({ message }) {
  $('dialog').close();
  $('#problem').textContent = message;
}

export function formatSize(bytes) {
  const power = Math.min(Math.floor(Math.log2(bytes || 1) / 10), 4);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}

export const formatKeys = ({ keys }) => keys.map(({ provider, keyId }) => `${provider} ${keyId}`).join(', ');

export const formatDate = (date) =>
  new Date(date).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const formatCount = (count, thing) => `${count.toLocaleString()} ${thing}${count === 1 ? '' : 's'}`;
