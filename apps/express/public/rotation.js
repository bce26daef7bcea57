import { call } from './api.js';
import { $ } from './dom.js';

/** Shows a rotation's progress until it ends. */
export async function followRotation() {
  for (;;) {
    const progress = await call('GET', '/rotation');
    const running = progress.state === 'running';
    Object.assign($('#rotation progress'), { hidden: !running, max: progress.total || 1, value: progress.done });
    $('#rotation small').textContent = describe(progress);
    if (!running) return;
    await new Promise((resolve) => setTimeout(resolve, 250));
  }
}

function describe({ state, total, done, rotated, failed }) {
  if (state === 'idle') return '';
  if (state === 'running') return `Rotating: ${done} of ${total}`;
  if (state === 'stopped') return "The rotation stopped early. See the app's log.";
  return `Rotated ${rotated} of ${done}.${failed ? ` ${failed} failed: see the app's log.` : ''}`;
}
