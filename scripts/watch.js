// `npm run test:watch`: when a package's source or tests change, builds the code and runs that package's tests.
// Vitest's own watch mode would not do, since the tests import the built packages.

import { spawnSync } from 'node:child_process';
import { existsSync, watch } from 'node:fs';
import { join, relative } from 'node:path';
import { root, workspaces } from './build/workspaces.js';

/** An editor saves in several steps, and a formatter may follow. */
const SETTLE_TIME = 150;

const changed = new Set();
let timer;

function node(...args) {
  const { status, signal } = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
  if (signal) process.exit(1);
  return status === 0;
}

function rerun() {
  const folders = [...changed];
  changed.clear();
  if (node('scripts/build/run.js', '--no-types'))
    node('node_modules/vitest/vitest.mjs', 'run', '--passWithNoTests', ...folders, ...process.argv.slice(2));
  console.log('Waiting for a change.');
}

for (const { folder } of workspaces) {
  for (const part of ['src', 'test'].map((name) => join(folder, name)).filter(existsSync)) {
    watch(part, { recursive: true }, () => {
      changed.add(`${relative(root, folder)}/`);
      clearTimeout(timer);
      timer = setTimeout(rerun, SETTLE_TIME);
    });
  }
}
console.log('Waiting for a change.');
