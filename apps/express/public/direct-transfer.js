import { call } from './api.js';

/** The uploads that have a row in this page. Another file with the same name and size must not take one over. */
const active = new Set();

/** Encrypts a file in the page, and sends it straight to the bucket. */
export async function directTransfer(file, key, { onProgress, onError, onSuccess }) {
  const { upload } = await import('/direct.js');
  // Only the upload's id is kept for after a reload. A ticket holds the file's key.
  const item = `acs-direct ${file.size} ${key}`;
  let id = active.has(localStorage.getItem(item)) ? null : localStorage.getItem(item);
  active.add(id);
  const renew = () => call('POST', `/direct/${id}/resume`);
  let controller;
  let running;

  async function getTicket() {
    try {
      if (id) return await renew();
    } catch (error) {
      // It has expired, or is finished already.
      if (![404, 409].includes(error.status)) throw error;
    }
    const ticket = await call('POST', '/direct', { key, size: file.size, contentType: file.type });
    id = ticket.id;
    active.add(id);
    localStorage.setItem(item, id);
    return ticket;
  }

  function forget() {
    if (localStorage.getItem(item) === id) localStorage.removeItem(item);
    id = null;
  }

  async function discard() {
    const path = id && `/direct/${id}`;
    forget();
    if (path) await call('DELETE', path);
  }

  async function send(signal, mayRestart = true) {
    const ticket = await getTicket();
    try {
      await upload(ticket, file, { signal, renew, onProgress: ({ loaded, total }) => onProgress(loaded, total) });
    } catch (error) {
      // The earlier upload was of another file with this name and size, or the bucket no longer has it.
      if (!mayRestart || !['conflict', 'not_found'].includes(error.code)) throw error;
      await discard();
      return send(signal, false);
    }
    await call('POST', `/direct/${id}/finish`);
    forget();
  }

  function start() {
    controller = new AbortController();
    const { signal } = controller;
    running = send(signal).then(onSuccess, (error) => signal.aborted || onError(error.message));
  }

  function pause() {
    controller.abort();
    return running;
  }

  return { start, pause, cancel: () => pause().then(discard) };
}

/** The uploads that this browser began, and that the server still has. */
export async function unfinishedDirect() {
  const found = Object.entries(localStorage).map(async ([item, id]) => {
    const [, size, key] = /^acs-direct (\d+) (.*)$/s.exec(item) ?? [];
    if (!key) return [];
    const forget = () => localStorage.removeItem(item);
    const isOver = await call('POST', `/direct/${id}/resume`).then(
      () => false,
      ({ status }) => [404, 409].includes(status),
    );
    if (isOver) forget();
    return isOver ? [] : { key, size: Number(size), discard: () => call('DELETE', `/direct/${id}`).then(forget) };
  });
  return (await Promise.all(found)).flat();
}
