// Loaded into the command, to send it a signal at a chosen step of its work on a disk store.
// INTERRUPT is the signal, `before` or `after`, `lock` or `install`, and which of those steps it is.

import { once } from 'node:events';
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';

const [signal, side, step, count] = process.env.INTERRUPT.split(' ');
const { rename } = fs;
let left = Number(count);
let delivered;

function interrupt() {
  delivered = once(process, signal === 'SIGKILL' ? 'exit' : signal);
  // Keeps the event loop alive until the signal arrives.
  const timer = setInterval(() => {}, 1000);
  void delivered.then(() => clearInterval(timer));
  process.kill(process.pid, signal);
}

fs.rename = async (from, to) => {
  const isStep = step === 'lock' ? to.includes('/.acs/fs/locks/') : !to.includes('/.acs/');
  const chosen = isStep && --left === 0;
  if (chosen && side === 'before') interrupt();
  await delivered;
  await rename(from, to);
  if (chosen && side === 'after') interrupt();
};
syncBuiltinESMExports();
