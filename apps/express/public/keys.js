// Which master keys protect what, and rotating to the current one.

import { call, follow } from './api.js';
import { $, attempt, element, formatCount, formatSize, fromTemplate, printable } from './dom.js';

const ROLES = { current: 'Current key', previous: 'Previous key', missing: 'The app lacks this key' };

export async function showKeys({ makesKeys }) {
  $('#rotation p').textContent = makesKeys
    ? 'Make a new development key, and move every file and tenant to it.'
    : 'Move every file and tenant from the previous keys to the configured one.';
  await follow('/rotation', showRotation);
  await audit();
}

async function audit() {
  // One that is under way may have begun before the latest change.
  await follow('/audit', ({ state, done }) => state === 'running' && showCounting(done));
  await call('POST', '/audit').catch((error) => error.status === 409 || Promise.reject(error));
  const result = await follow('/audit', ({ done }) => showCounting(done));
  const { keys = [], doubts = [] } = result;
  const most = Math.max(1, ...keys.map(({ files, tenants }) => files + tenants));
  $('#keys').replaceChildren(...keys.map((key) => keyRow(key, most)));
  $('#verdict').textContent = verdictOf(result);
  $('#doubts').replaceChildren(...doubts.map((doubt) => element('li', { textContent: printable(doubt) })));
}

function showCounting(done) {
  $('#verdict').textContent = `Reading the header of every file: ${done.toLocaleString()} so far…`;
}

function keyRow({ provider, keyId, role, files, bytes, tenants }, most) {
  const row = fromTemplate('#key-row');
  const name = printable(`${provider} ${keyId}`);
  $('strong', row).textContent = name;
  Object.assign($('progress', row), { max: most, value: files + tenants, ariaLabel: `The share of ${name}` });
  $('small', row).textContent =
    `${formatCount(files, 'file')}, ${formatSize(bytes)}${tenants ? `, and ${formatCount(tenants, 'tenant')}` : ''}`;
  Object.assign($('.badge', row), { textContent: ROLES[role], className: `badge ${role}` });
  return row;
}

function verdictOf({ state, keys, plaintext, doubts }) {
  if (state !== 'finished') return "The audit stopped early. See the app's log.";
  const has = (role) => keys.some((key) => key.role === role);
  const sentences = [
    has('missing') && 'Some files are under a key that the app does not have.',
    has('previous') && 'A previous key is still needed. Rotate before you retire it.',
    plaintext > 0 && `Not encrypted: ${formatCount(plaintext, 'file')}.`,
    doubts.length > 0 && 'These counts may be incomplete:',
  ].filter(Boolean);
  if (sentences.length > 0) return sentences.join(' ');
  return keys.length > 0 ? 'Everything in the store is under the current key.' : 'Nothing is stored yet.';
}

function showRotation({ state, total, done, rotated, failed }) {
  const isRunning = state === 'running';
  Object.assign($('#rotation progress'), { hidden: !isRunning, max: total || 1, value: done });
  $('#rotation strong').textContent = {
    idle: '',
    running: `Rotating: ${done} of ${total}`,
    stopped: "The rotation stopped early. See the app's log.",
    finished: `Rotated ${rotated} of ${done}.${failed ? ` ${failed} failed: see the app's log.` : ''}`,
  }[state];
}

$('#audit').onclick = () => attempt(audit);
$('#rotation button').onclick = () =>
  attempt(async () => {
    await call('POST', '/rotation');
    await follow('/rotation', showRotation);
    await audit();
  });
